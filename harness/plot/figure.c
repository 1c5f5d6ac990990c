#include "harness/plot/figure.h"

#include "harness/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static char *copy_or_empty(const char *text)
{
    return memory_text(text ? text : "");
}

plot *plot_new(const plot_options *options)
{
    plot *figure = memory_new(1, sizeof *figure);
    figure->options = *options;
    figure->options.title = copy_or_empty(options->title);
    figure->options.x_label = copy_or_empty(options->x_label);
    figure->options.y_label = copy_or_empty(options->y_label);
    return figure;
}

void plot_free(plot *figure)
{
    if (!figure)
        return;
    for (size_t i = 0; i < figure->series_count; i++)
        free(figure->series[i].name);
    for (size_t i = 0; i < figure->category_count; i++)
        free(figure->categories[i]);
    for (size_t i = 0; i < figure->mark_count; i++)
        free(figure->marks[i].words);
    free((char *)figure->options.title);
    free((char *)figure->options.x_label);
    free((char *)figure->options.y_label);
    free(figure->series);
    free(figure->categories);
    free(figure->marks);
    free(figure);
}

static size_t series_index(plot *figure, const char *name)
{
    size_t count = figure->series_count;
    for (size_t i = 0; i < count; i++)
        if (strcmp(figure->series[i].name, name ? name : "") == 0)
            return i;
    figure->series = memory_grow(figure->series, count, sizeof *figure->series);
    figure->series[count] = (plot_series){copy_or_empty(name), (unsigned)count};
    return figure->series_count++;
}

static double category_index(plot *figure, const char *name)
{
    size_t count = figure->category_count;
    for (size_t i = 0; i < count; i++)
        if (strcmp(figure->categories[i], name) == 0)
            return (double)i;
    figure->categories = memory_grow(figure->categories, count, sizeof *figure->categories);
    figure->categories[count] = memory_text(name);
    return (double)figure->category_count++;
}

static void add_mark(plot *figure, plot_mark mark)
{
    figure->marks = memory_grow(figure->marks, figure->mark_count, sizeof *figure->marks);
    figure->marks[figure->mark_count++] = mark;
}

static bool fits_axis(double value, bool log)
{
    return isfinite(value) && (!log || value > 0);
}

static bool has_place(const plot_options *options, double x, double y)
{
    return fits_axis(y, options->log_y) &&
           (options->style == PLOT_BARS ||
            (fits_axis(x, options->log_x) && (!options->log_x_from_zero || x >= 0)));
}

void plot_add_point(plot *figure, const char *series, double x, double y, double low, double high)
{
    bool log = figure->options.log_y;
    if (!has_place(&figure->options, x, y))
        return;
    if (!fits_axis(low, log) || !fits_axis(high, log))
        low = high = y;
    add_mark(figure, (plot_mark){series_index(figure, series), x, y, low, high, NULL});
}

void plot_add_bar(plot *figure, const char *series, const char *category, double y, double low,
                  double high)
{
    if (fits_axis(y, figure->options.log_y))
        plot_add_point(figure, series, category_index(figure, category), y, low, high);
}

void plot_add_gap(plot *figure, const char *series, const char *category, const char *words)
{
    add_mark(figure, (plot_mark){.series = series_index(figure, series),
                                 .x = category_index(figure, category),
                                 .words = memory_text(words)});
}

void plot_add_label(plot *figure, double x, double y, const char *words)
{
    if (has_place(&figure->options, x, y))
        add_mark(figure, (plot_mark){0, x, y, y, y, memory_text(words)});
}

void plot_set_look(plot *figure, const char *series, unsigned look)
{
    size_t index = series_index(figure, series);
    figure->series[index].look = look;
}
