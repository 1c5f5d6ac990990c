#include "harness/report/charts.h"

#include "harness/base/memory.h"
#include "harness/report/naming.h"
#include "harness/stats/grouping.h"
#include "harness/stats/setting_number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_BARS 48         /* in one figure */
#define MAX_BARS_TOGETHER 6 /* that a key can still tell apart */
#define MAX_LINES 8
#define MAX_DASHES 4
#define LOG_SPAN 50          /* values further apart than this factor get a log axis */
#define LOG_SPAN_OF_RATIOS 8 /* sooner for lines of ratios, which would crowd round 1 */

/* The points that are drawn, sorted by representation and by everything else. */
typedef struct {
    grouping times, rests;
    size_t *time_of;       /* for each point, the number of its group in `times` */
    double least, highest; /* of the values, and of their error bars */
    bool log;              /* for bars and points */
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
        least = fmin(least, what->values[i].low <= 0 ? 0 : what->values[i].median);
        most = fmax(most, what->values[i].median);
        sorted.highest = fmax(sorted.highest, fmax(most, what->values[i].high));
    }
    sorted.least = least;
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
    return setting_number_read(point_setting(point, setting)).value;
}

/* Its name in the key, which tells why it has gaps. */
static char *name_line(const chart *what, const group *line)
{
    for (size_t m = 0; m < line->count; m++) {
        const summary_point *point = &what->experiment->points[line->members[m]];
        if (what->values[line->members[m]].count == 0 && point->ok == 0 && point->failed > 0)
            return memory_format("%s (%s where absent)", line->key, point_failure(point, "status"));
    }
    return memory_text(line->key);
}

/* For each line, its points that have a value. A configuration that does not take the
 * setting, as `sequential` takes no threads, makes no line. */
static grouping find_lines(const chart *what, const char *setting)
{
    const summary_experiment *experiment = what->experiment;
    grouping all = {0};
    for (size_t i = 0; i < experiment->point_count; i++)
        if (!isnan(place_of(&experiment->points[i], setting)))
            grouping_add(&all, name_point(experiment, &experiment->points[i], NAME_ALL, setting),
                         i);
    grouping lines = {0};
    for (size_t g = 0; g < all.count; g++) {
        const group *line = &all.groups[g];
        char *name = name_line(what, line);
        for (size_t m = 0; m < line->count && line->count > 1; m++)
            if (what->values[line->members[m]].count > 0)
                grouping_add(&lines, memory_text(name), line->members[m]);
        free(name);
    }
    grouping_release(&all);
    return lines;
}

/* Chooses the x axis, and returns its label, to be freed. */
static char *choose_x(const chart *what, const grouping *lines, const char *setting,
                      plot_options *options)
{
    const char *unit = NULL;
    double low = NAN;
    double least_positive = NAN;
    double high = NAN;
    for (size_t g = 0; g < lines->count; g++)
        for (size_t m = 0; m < lines->groups[g].count; m++) {
            setting_number place = setting_number_read(
                point_setting(&what->experiment->points[lines->groups[g].members[m]], setting));
            unit = unit ? unit : place.unit;
            low = fmin(low, place.value);
            least_positive = place.value > 0 ? fmin(least_positive, place.value) : least_positive;
            high = fmax(high, place.value);
        }
    options->log_x = low > 0 && high >= 16 * low;
    options->log_x_from_zero = low == 0 && high >= 100 * least_positive;
    return unit ? memory_format("%s (%s)", setting, unit) : memory_text(setting);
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

/* The lines, in sets that agree in the `shared` parts of their names. */
static grouping find_sets(const chart *what, const grouping *lines, name_parts shared,
                          const char *setting)
{
    grouping sets = {0};
    for (size_t i = 0; i < lines->count; i++) {
        const summary_point *first = &what->experiment->points[lines->groups[i].members[0]];
        grouping_add(&sets, name_point(what->experiment, first, shared, setting), i);
    }
    return sets;
}

typedef struct {
    size_t line, part;
    unsigned look;
} line_place;

/* With a few representations, the colour tells which one and the dash tells the set. */
static void place_by_time(line_place *places, const grouping *lines, const grouping *sets,
                          const sorted_points *sorted, gallery_series *series)
{
    size_t widest = 1;
    for (size_t s = 0; s < sets->count; s++)
        widest = sets->groups[s].count > widest ? sets->groups[s].count : widest;
    size_t step = split(series, sets->count, widest > 1 ? MAX_LINES / widest : MAX_DASHES);
    for (size_t s = 0; s < sets->count; s++)
        for (size_t m = 0; m < sets->groups[s].count; m++) {
            size_t line = sets->groups[s].members[m];
            size_t time = sorted->time_of[lines->groups[line].members[0]];
            *places++ = (line_place){line, s / step, (unsigned)(time + 8 * (s % step))};
        }
}

/* Otherwise each line has a colour of its own, and no figure mixes two of these sets. */
static void place_by_line(line_place *places, const grouping *sets, gallery_series *series)
{
    size_t parts = 0;
    for (size_t g = 0; g < sets->count; g++) {
        const group *set = &sets->groups[g];
        size_t step = split(series, set->count, MAX_LINES);
        for (size_t m = 0; m < set->count; m++)
            *places++ = (line_place){set->members[m], parts + m / step, (unsigned)(m % step)};
        parts += series->parts;
    }
    series->parts = parts;
}

void chart_lines(gallery *out, const chart *what, const char *setting)
{
    grouping lines = find_lines(what, setting);
    if (lines.count == 0)
        return;
    sorted_points sorted = sort_points(what, setting);
    grouping sets =
        find_sets(what, &lines, sorted.times.count > 1 ? NAME_REST : NAME_TIME, setting);
    bool log =
        sorted.least > 0 &&
        sorted.highest > (what->reference > 0 ? LOG_SPAN_OF_RATIOS : LOG_SPAN) * sorted.least;
    plot_options options = {.style = PLOT_LINES,
                            .ticks_at_x = true,
                            .log_y = log && !what->log_from_zero,
                            .log_y_from_zero = what->log_from_zero};
    char *label = choose_x(what, &lines, setting, &options);
    options.x_label = label;
    gallery_series series = what->series;
    line_place *places = memory_new(lines.count, sizeof *places);
    if (sorted.times.count > 1 && sorted.times.count <= MAX_LINES)
        place_by_time(places, &lines, &sets, &sorted, &series);
    else
        place_by_line(places, &sets, &series);
    for (size_t part = 0, next = 0; part < gallery_parts(&series); part++) {
        plot *figure = begin_part(what, &series, part, "", options);
        for (; next < lines.count && places[next].part == part; next++) {
            const group *line = &lines.groups[places[next].line];
            plot_set_look(figure, line->key, places[next].look);
            add_line(figure, what, line, setting);
        }
        gallery_add(out, &series, part, figure);
    }
    free(places);
    free(label);
    release_points(&sorted);
    grouping_release(&sets);
    grouping_release(&lines);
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
