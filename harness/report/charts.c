#include "harness/report/charts.h"

#include "harness/base/memory.h"
#include "harness/report/naming.h"
#include "harness/stats/grouping.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_BARS 48         /* in one figure */
#define MAX_BARS_TOGETHER 6 /* that a key can still tell apart */
#define MAX_LINES 8
#define LOG_SPAN 50 /* values further apart than this factor get a log axis */

/* The points that are drawn, sorted by representation and by everything else. */
typedef struct {
    grouping times, rests;
    size_t *time_of; /* for each point, the number of its group in `times` */
    bool log;
} sorted_points;

static bool is_drawn(const chart *what, size_t index)
{
    const summary_point *point = &what->experiment->points[index];
    return what->values[index].count > 0 || (what->show_gaps && point->part && point->ok == 0);
}

static sorted_points sort_points(const chart *what, const char *except)
{
    const summary_experiment *experiment = what->experiment;
    sorted_points sorted = {.time_of = memory_new(experiment->point_count, sizeof(size_t))};
    double least = NAN;
    double most = NAN;
    for (size_t i = 0; i < experiment->point_count; i++) {
        const summary_point *point = &experiment->points[i];
        /* All are numbered, so that a representation has one colour in every figure. */
        sorted.time_of[i] =
            grouping_add(&sorted.times, name_point(experiment, point, NAME_TIME, except), i);
        if (!is_drawn(what, i))
            continue;
        grouping_add(&sorted.rests, name_point(experiment, point, NAME_REST, except), i);
        least = fmin(least, what->values[i].median);
        most = fmax(most, what->values[i].median);
    }
    sorted.log = least > 0 && most > LOG_SPAN * least;
    if (isnan(most))
        grouping_release(&sorted.rests);
    return sorted;
}

static void release_points(sorted_points *sorted)
{
    grouping_release(&sorted->times);
    grouping_release(&sorted->rests);
    free(sorted->time_of);
}

/* Splits `count` things evenly into parts of at most `most`, and returns the size of a part. */
static size_t split(gallery_series *series, size_t count, size_t most)
{
    most = most > 0 ? most : 1;
    series->parts = (count + most - 1) / most;
    return count > 0 ? (count + series->parts - 1) / series->parts : 1;
}

static plot *begin_part(const chart *what, const gallery_series *series, size_t part,
                        const char *detail, plot_options options)
{
    char *title = gallery_title(series, part, detail);
    options.title = title;
    options.y_label = what->value_label;
    options.reference = what->reference;
    plot *figure = plot_new(&options);
    free(title);
    return figure;
}

static void add_bar(plot *figure, const chart *what, size_t index, const char *series,
                    const char *category)
{
    const summary_point *point = &what->experiment->points[index];
    estimate value = what->values[index];
    if (value.count > 0)
        plot_add_bar(figure, series, category, value.median, value.low, value.high);
    else
        plot_add_gap(figure, series, category,
                     point->failed > 0 ? point_failure(point, "status") : "missing");
}

static void add_bars_of(plot *figure, const chart *what, const sorted_points *sorted,
                        const group *rest, bool by_time, bool alone)
{
    for (size_t m = 0; m < rest->count; m++) {
        size_t index = rest->members[m];
        const char *time = sorted->times.groups[sorted->time_of[index]].key;
        if (by_time) {
            add_bar(figure, what, index, alone ? "" : rest->key, time);
        } else {
            plot_set_look(figure, time, (unsigned)sorted->time_of[index]);
            add_bar(figure, what, index, time, rest->key);
        }
    }
}

/* A few representations are told apart by colour. Many stand on the axis, by name. */
void chart_bars(gallery *out, const chart *what)
{
    sorted_points sorted = sort_points(what, NULL);
    size_t rests = sorted.rests.count;
    bool by_time = sorted.times.count > MAX_BARS_TOGETHER || rests == 1;
    size_t most = MAX_BARS / sorted.times.count;
    gallery_series series = what->series;
    size_t step = split(&series, rests, by_time && most > 4 ? 4 : most);
    for (size_t part = 0; part < gallery_parts(&series); part++) {
        const group *first = &sorted.rests.groups[part * step];
        bool alone = by_time && step == 1;
        plot *figure = begin_part(what, &series, part, alone ? first->key : "",
                                  (plot_options){.style = PLOT_BARS, .log_y = sorted.log});
        for (size_t g = part * step; g < rests && g < (part + 1) * step; g++)
            add_bars_of(figure, what, &sorted, &sorted.rests.groups[g], by_time, alone);
        gallery_add(out, &series, part, figure);
    }
    release_points(&sorted);
}

static double place_of(const summary_point *point, const char *setting)
{
    const char *value = point_setting(point, setting);
    char *end = NULL;
    double place = strtod(value, &end);
    return !*end && end > value && isfinite(place) && place >= 0 ? place : NAN;
}

/* Whether the setting makes an x axis, and if so which kind. */
static bool choose_x(const chart *what, const char *setting, size_t least, plot_options *options)
{
    grouping places = {0};
    bool numeric = true;
    double low = NAN;
    double high = NAN;
    for (size_t i = 0; i < what->experiment->point_count; i++) {
        const summary_point *point = &what->experiment->points[i];
        if (what->values[i].count == 0 || !*point_setting(point, setting))
            continue;
        double place = place_of(point, setting);
        numeric &= !isnan(place);
        low = fmin(low, place);
        high = fmax(high, place);
        grouping_add(&places, memory_text(point_setting(point, setting)), i);
    }
    bool enough = numeric && places.count >= least;
    grouping_release(&places);
    options->log_x = low > 0 && high >= 16 * low;
    return enough;
}

static void add_line(plot *figure, const chart *what, const group *line, const char *setting)
{
    for (size_t m = 0; m < line->count; m++) {
        estimate value = what->values[line->members[m]];
        plot_add_point(figure, line->key,
                       place_of(&what->experiment->points[line->members[m]], setting), value.median,
                       value.low, value.high);
    }
}

void chart_lines(gallery *out, const chart *what, const char *setting, size_t least)
{
    plot_options options = {.style = PLOT_LINES, .x_label = setting, .ticks_at_x = true};
    if (!choose_x(what, setting, least, &options))
        return;
    const summary_experiment *experiment = what->experiment;
    sorted_points sorted = sort_points(what, setting);
    options.log_y = sorted.log;
    grouping lines = {0};
    for (size_t g = 0; g < sorted.rests.count; g++)
        for (size_t m = 0; m < sorted.rests.groups[g].count; m++) {
            size_t index = sorted.rests.groups[g].members[m];
            grouping_add(&lines,
                         name_point(experiment, &experiment->points[index], NAME_ALL, setting),
                         index);
        }
    gallery_series series = what->series;
    size_t times = sorted.times.count;
    size_t step = split(&series, lines.count, MAX_LINES);
    /* Where they fit, lines that differ only in representation stay in one figure. */
    bool whole = times > 0 && times <= MAX_LINES && lines.count == times * sorted.rests.count;
    if (whole)
        step = times * split(&series, lines.count / times, MAX_LINES / times);
    for (size_t part = 0; part < gallery_parts(&series); part++) {
        plot *figure = begin_part(what, &series, part, "", options);
        for (size_t g = part * step; g < lines.count && g < (part + 1) * step; g++) {
            const group *line = &lines.groups[g];
            /* The colour then tells the representation, and the dash the rest. */
            if (whole && times > 1)
                plot_set_look(
                    figure, line->key,
                    (unsigned)(sorted.time_of[line->members[0]] + 8 * (g % step / times)));
            add_line(figure, what, line, setting);
        }
        gallery_add(out, &series, part, figure);
    }
    grouping_release(&lines);
    release_points(&sorted);
}

void chart_points_over(gallery *out, const chart *what, const double *places, const char *label)
{
    sorted_points sorted = sort_points(what, NULL);
    plot_options options = {
        .style = PLOT_POINTS, .x_label = label, .log_x_from_zero = true, .log_y = sorted.log};
    gallery_series series = what->series;
    series.parts = sorted.rests.count;
    for (size_t part = 0; part < sorted.rests.count && part < GALLERY_MAX_PARTS; part++) {
        const group *rest = &sorted.rests.groups[part];
        plot *figure = begin_part(what, &series, part, rest->key, options);
        for (size_t m = 0; m < rest->count; m++) {
            size_t index = rest->members[m];
            const char *time = sorted.times.groups[sorted.time_of[index]].key;
            estimate value = what->values[index];
            plot_set_look(figure, time, (unsigned)sorted.time_of[index]);
            plot_add_point(figure, time, places[index], value.median, value.low, value.high);
            plot_add_label(figure, places[index], value.median, time);
        }
        gallery_add(out, &series, part, figure);
    }
    release_points(&sorted);
}
