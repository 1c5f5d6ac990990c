#include "harness/plot/figure.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/base/spawn.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define GNUPLOT_TIMEOUT_S 120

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

static bool file_ends_with(const char *path, const char *ending, bool whole)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    size_t length = strlen(ending);
    size_t span = length + 8; /* blank lines may follow */
    char *tail = memory_new(span, 1);
    bool placed = whole || fseek(file, -(long)span, SEEK_END) == 0;
    size_t got = placed ? fread(tail, 1, span, file) : 0;
    bool found = memmem(tail, got, ending, length) && (!whole || got == length);
    free(tail);
    fclose(file);
    return found;
}

void plot_remove(const char *folder, const char *name)
{
    static const char *const types[] = {"svg", "pdf", "gp"};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        char *path = memory_format("%s/%s.%s", folder, name, types[i]);
        unlink(path);
        free(path);
    }
}

static plot_outcome draw(const char *folder, const char *name, bool pdf)
{
    char *script = memory_format("./%s.gp", name);
    char *path = memory_format("%s/%s.%s", folder, name, pdf ? "pdf" : "svg");
    const char *argv[] = {"gnuplot", "-d", "-e", pdf ? "pdf = 1" : "svg = 1", script, NULL};
    spawn_request request = {
        .argv = argv, .folder = folder, .input = "", .timeout_s = GNUPLOT_TIMEOUT_S};
    spawn_result run = {0};
    plot_outcome outcome = PLOT_FAILED;
    if (!spawn_run(&request, &run)) {
        if (errno == ENOENT)
            outcome = PLOT_NO_GNUPLOT;
        else
            message_failure("cannot start gnuplot: %s", strerror(errno));
    } else if (run.status == 0 && file_ends_with(path, pdf ? "%%EOF" : "</svg>", false)) {
        outcome = PLOT_DRAWN;
    } else {
        /* gnuplot does not notice a full disk. */
        message_failure("gnuplot could not draw %s (status %d): %s", path, run.status,
                        *run.err ? run.err : "the file is incomplete; is the disk full?");
        unlink(path);
    }
    spawn_release(&run);
    free(script);
    free(path);
    return outcome;
}

static bool store_script(const plot *figure, const char *folder, const char *name)
{
    memory_stream builder;
    plot_script_write(figure, name, memory_stream_open(&builder));
    char *script = memory_stream_close(&builder);
    char *path = memory_format("%s/%s.gp", folder, name);
    bool stored = file_ends_with(path, script, true);
    if (!stored) {
        /* Drawings of other data must not outlive their script. */
        plot_remove(folder, name);
        stored = file_write(path, script, strlen(script));
    }
    free(path);
    free(script);
    return stored;
}

plot_outcome plot_write(const plot *figure, const char *folder, const char *name, bool pdf)
{
    bool has_value = false;
    for (size_t i = 0; i < figure->mark_count; i++)
        has_value |= !figure->marks[i].words;
    if (!has_value)
        return PLOT_EMPTY;
    if (!store_script(figure, folder, name))
        return PLOT_FAILED;
    plot_outcome outcome = draw(folder, name, false);
    return outcome == PLOT_DRAWN && pdf ? draw(folder, name, true) : outcome;
}
