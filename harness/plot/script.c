#include "harness/plot/script.h"

#include "harness/base/memory.h"
#include "harness/plot/labels.h"
#include "harness/plot/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WIDTH 760.0
#define RIGHT 24.0 /* margin */
#define LINE 19.0
#define CHARACTER 6.9 /* a generous mean */
#define BAR 14.0
#define TITLE_CHARACTERS 84
#define CATEGORY_CHARACTERS 36
#define KEY_CHARACTERS 84

/* Okabe and Ito's palette. Yellow, the faintest on white, comes last. */
static const char *const colours[] = {"#0072B2", "#E69F00", "#009E73", "#D55E00",
                                      "#56B4E9", "#CC79A7", "#000000", "#F0E442"};
/* Filled shapes, then open ones. Their number and the colours' have no factor in common. */
static const int shapes[] = {7, 5, 9, 13, 11, 15, 3, 5, 6, 4, 8, 12, 10, 14, 1, 4, 2};

typedef struct {
    const plot *figure;
    FILE *script;
    double height, left, top, bottom; /* the margins */
    double row;                       /* the height of a category */
    size_t key_columns, key_rows;
    double key_width; /* of a column */
} layout;

static bool has_bars(const plot *figure)
{
    return figure->options.style == PLOT_BARS;
}

static size_t count_values(const plot *figure, size_t series)
{
    size_t count = 0;
    for (size_t i = 0; i < figure->mark_count; i++)
        count += figure->marks[i].series == series && !figure->marks[i].words;
    return count;
}

static void quote_wrapped(FILE *script, const char *text, size_t width, size_t lines)
{
    char *wrapped = plot_text_wrap(text, width, lines);
    plot_text_quote(script, wrapped);
    free(wrapped);
}

static plot_text_size measure_wrapped(const char *text, size_t width, size_t lines)
{
    char *wrapped = plot_text_wrap(text, width, lines);
    plot_text_size size = plot_text_measure(wrapped);
    free(wrapped);
    return size;
}

static void lay_out_key(layout *page)
{
    size_t entries = 0;
    double widest = 0;
    for (size_t i = 0; i < page->figure->series_count; i++) {
        size_t width = measure_wrapped(page->figure->series[i].name, KEY_CHARACTERS, 1).width;
        if (width > 0 && count_values(page->figure, i) > 0) {
            entries++;
            widest = fmax(widest, (double)width);
        }
    }
    page->key_width = widest * CHARACTER + 72;
    size_t most_columns = (size_t)fmax(1, (WIDTH - 30) / page->key_width);
    page->key_rows = (entries + most_columns - 1) / most_columns;
    page->key_columns = entries ? (entries + page->key_rows - 1) / page->key_rows : 1;
}

static layout lay_out(const plot *figure, FILE *script)
{
    layout page = {.figure = figure, .script = script, .left = 84, .bottom = 60};
    lay_out_key(&page);
    size_t title_lines = measure_wrapped(figure->options.title, TITLE_CHARACTERS, 3).lines;
    page.top = 20 + (double)title_lines * 21 + (double)page.key_rows * LINE;
    double body = 330;
    if (has_bars(figure)) {
        page.left = 30;
        page.row = fmax(22, (double)figure->series_count * BAR + 10);
        for (size_t i = 0; i < figure->category_count; i++) {
            plot_text_size size = measure_wrapped(figure->categories[i], CATEGORY_CHARACTERS, 4);
            page.left = fmax(page.left, (double)size.width * CHARACTER + 34);
            page.row = fmax(page.row, (double)size.lines * LINE + 6);
        }
        page.left += *figure->options.x_label ? LINE : 0;
        body = page.row * (double)figure->category_count;
    }
    page.height = round(page.top + body + page.bottom);
    return page;
}

static void write_output(const layout *page, const char *name, const char *type)
{
    char *file = memory_format("./%s.%s", name, type);
    fputs("    set output ", page->script);
    plot_text_quote(page->script, file);
    fputc('\n', page->script);
    free(file);
}

static void write_terminal(const layout *page, const char *name)
{
    fputs(PLOT_SCRIPT_OPENING "\nset encoding utf8\nif (exists(\"pdf\")) {\n", page->script);
    fprintf(page->script,
            "    set terminal pdfcairo noenhanced size %.2fin,%.2fin font \"Helvetica,13\""
            " fontscale 0.54\n    dot = 1.05\n",
            WIDTH / 100, page->height / 100);
    write_output(page, name, "pdf");
    fprintf(page->script,
            "} else {\n    set terminal svg noenhanced size %.0f,%.0f font \"Helvetica,13\""
            " background \"#ffffff\"\n    dot = 0.85\n",
            WIDTH, page->height);
    write_output(page, name, "svg");
    fputs("}\n", page->script);
}

static void write_heading(const layout *page, const char *text, double x, double y, const char *how)
{
    fputs("set label ", page->script);
    quote_wrapped(page->script, text, TITLE_CHARACTERS, 3);
    fprintf(page->script, " at screen %.4f,%.4f center %s\n", x / WIDTH, y / page->height, how);
}

static void write_frame(const layout *page)
{
    const plot_options *options = &page->figure->options;
    bool bars = has_bars(page->figure);
    double top = page->height - page->top;
    fprintf(page->script,
            "set lmargin at screen %.4f\nset rmargin at screen %.4f\n"
            "set tmargin at screen %.4f\nset bmargin at screen %.4f\n"
            "set border 3 lc \"#555555\"\nset tics nomirror out scale 0.5 textcolor \"#222222\"\n"
            "set grid %s back lt 1 lw 0.6 lc \"#dddddd\"\n",
            page->left / WIDTH, 1 - RIGHT / WIDTH, top / page->height, page->bottom / page->height,
            bars ? "xtics" : "xtics ytics");
    write_heading(page, options->title, WIDTH / 2, page->height - 17, "font \",15\"");
    write_heading(page, bars ? options->y_label : options->x_label,
                  (page->left + WIDTH - RIGHT) / 2, 15, "");
    write_heading(page, bars ? options->x_label : options->y_label, 13, (top + page->bottom) / 2,
                  "rotate by 90");
}

static int compare_marks(const void *a, const void *b)
{
    const plot_mark *first = a;
    const plot_mark *second = b;
    if (first->x != second->x)
        return first->x < second->x ? -1 : 1;
    return (first->y > second->y) - (first->y < second->y);
}

static plot_range write_value_axis(const layout *page, const plot_mark *marks)
{
    const plot_options *options = &page->figure->options;
    bool bars = has_bars(page->figure);
    double line = options->reference != 0 ? options->reference : NAN;
    plot_scale scale = options->log_y ? AXIS_LOG : AXIS_LINEAR;
    plot_axis axis = {.name = bars ? 'x' : 'y',
                      .scale = options->log_y_from_zero ? AXIS_LOG_FROM_ZERO : scale,
                      .least = line,
                      .most = line,
                      .before = 0.06,
                      .after = bars ? 0.14 : 0.07};
    for (size_t i = 0; i < page->figure->mark_count; i++) {
        if (bars && marks[i].words)
            continue;
        double low = fmin(marks[i].low, marks[i].y);
        if (options->log_y_from_zero && low <= 0)
            low = marks[i].y > 0 ? marks[i].y : NAN;
        axis.least = fmin(axis.least, low);
        axis.most = fmax(axis.most, fmax(marks[i].high, marks[i].y));
    }
    /* Where values have both signs, 0 is what they are held against. */
    if (isnan(line) && axis.least < 0)
        line = 0;
    plot_range range = plot_axis_write(&axis, page->script);
    if (!isnan(line))
        fprintf(page->script,
                bars ? "set arrow from first %.9g, graph 0 to first %.9g, graph 1 %s\n"
                     : "set arrow from graph 0, first %.9g to graph 1, first %.9g %s\n",
                line, line, "nohead front dt 2 lc \"#444444\"");
    return range;
}

static plot_range write_x_axis(const layout *page, const plot_mark *marks)
{
    const plot_options *options = &page->figure->options;
    size_t count = page->figure->mark_count;
    double *places = memory_new(count, sizeof *places);
    for (size_t i = 0; i < count; i++)
        places[i] = marks[i].x;
    size_t first = 0;
    while (options->log_x_from_zero && first + 1 < count && places[first] == 0)
        first++;
    plot_scale scale = options->log_x ? AXIS_LOG : AXIS_LINEAR;
    plot_axis axis = {.name = 'x',
                      .scale = options->log_x_from_zero ? AXIS_LOG_FROM_ZERO : scale,
                      .least = places[first],
                      .most = places[count - 1],
                      .before = 0.04,
                      .after = 0.04,
                      .ticks = options->ticks_at_x ? places : NULL,
                      .tick_count = count};
    plot_range range = plot_axis_write(&axis, page->script);
    free(places);
    return range;
}

/* As labels, because gnuplot cuts a tick's text short. */
static void write_category_axis(const layout *page)
{
    fprintf(page->script, "set yrange [%.1f:-0.5]\nunset ytics\n",
            (double)page->figure->category_count - 0.5);
    for (size_t i = 0; i < page->figure->category_count; i++) {
        char *text = plot_text_wrap(page->figure->categories[i], CATEGORY_CHARACTERS, 4);
        double above = fmax(0, (double)plot_text_measure(text).lines - 1) * LINE / 2;
        fputs("set label ", page->script);
        plot_text_quote(page->script, text);
        fprintf(page->script, " at graph 0, first %.4f right offset -1,0\n",
                (double)i - above / page->row);
        free(text);
        /* Points have no bar to lead the eye from their name. */
        if (page->figure->options.log_y && i % 2 == 1)
            fprintf(page->script,
                    "set object rect from graph 0, first %.1f to graph 1, first %.1f behind"
                    " fc \"#f3f4f6\" fs solid noborder\n",
                    (double)i - 0.5, (double)i + 0.5);
    }
}

/* Where a bar lies on the category axis. */
static double bar_place(const layout *page, const plot_mark *mark)
{
    double middle = ((double)page->figure->series_count - 1) / 2;
    return mark->x + ((double)mark->series - middle) * BAR / page->row;
}

/* Its value, or the words that stand in its place. */
static void write_bar_label(const layout *page, const plot_mark *mark)
{
    /* Written out in full, 9999 must not become 10000. */
    int digits = fabs(mark->y) >= 1e3 && fabs(mark->y) < 1e5 ? 1 + (int)log10(fabs(mark->y)) : 3;
    fputs("set label ", page->script);
    quote_wrapped(page->script, mark->words ? mark->words : plot_axis_number(mark->y, digits).text,
                  60, 1);
    if (mark->words)
        fputs(" at graph 0", page->script);
    else
        fprintf(page->script, " at %.9g", fmax(fmax(mark->high, mark->y), 0));
    fprintf(page->script, ", first %.4f offset 0.8,0 " PLOT_SMALL_PRINT "\n",
            bar_place(page, mark));
}

static void write_data(const layout *page, const plot_mark *marks, size_t series)
{
    fprintf(page->script, "\n# %s, value, low, high\n$data%zu << END\n",
            has_bars(page->figure) ? "place" : "x", series);
    for (size_t i = 0; i < page->figure->mark_count; i++)
        if (marks[i].series == series && !marks[i].words)
            fprintf(page->script, "%.9g %.9g %.9g %.9g\n",
                    has_bars(page->figure) ? bar_place(page, &marks[i]) : marks[i].x, marks[i].y,
                    marks[i].low, marks[i].high);
    fputs("END\n", page->script);
}

/* The key is placed entry by entry, as gnuplot cannot measure text in an SVG. */
static void write_title(const layout *page, const char *name, size_t *entry)
{
    if (!*name) {
        fputs(" notitle", page->script);
        return;
    }
    size_t row = *entry / page->key_columns;
    double x = (WIDTH - page->key_width * (double)page->key_columns) / 2 + 50 +
               page->key_width * (double)(*entry % page->key_columns);
    double y = page->height - page->top + 15 + LINE * (double)(page->key_rows - 1 - row);
    fputs(" title ", page->script);
    quote_wrapped(page->script, name, KEY_CHARACTERS, 1);
    fprintf(page->script, " at screen %.4f, screen %.4f", x / WIDTH, y / page->height);
    ++*entry;
}

static void write_series(const layout *page, size_t index, size_t *entry)
{
    const plot *figure = page->figure;
    unsigned look = figure->series[index].look;
    unsigned lap = look / 8;
    const char *colour = colours[look % 8];
    bool solid = has_bars(figure) && !figure->options.log_y;
    if (solid)
        fprintf(page->script,
                "$data%zu using 2:1:(0):2:($1 - %.4f):($1 + %.4f) with boxxyerror"
                " fs solid %.2f border lc \"%s\" fc \"%s\"",
                index, 0.42 * BAR / page->row, 0.42 * BAR / page->row,
                (look % 8 == 6 ? 0.55 : 1) / (1 + 2.5 * lap), colour, colour);
    else
        fprintf(page->script, "$data%zu using %s with %s pt %d ps dot lc \"%s\"", index,
                has_bars(figure) ? "2:1" : "1:2",
                figure->options.style == PLOT_LINES ? "linespoints lw 1.6" : "points",
                shapes[look % (sizeof shapes / sizeof *shapes)], colour);
    if (figure->options.style == PLOT_LINES)
        fprintf(page->script, " dt %u", lap % 5 + 1);
    write_title(page, figure->series[index].name, entry);
    /* gnuplot's own error bars blank out the point in their middle. */
    fprintf(page->script,
            ", \\\n     $data%zu using %s with vectors heads size screen 0.004,90 fixed lc \"%s\""
            " notitle",
            index,
            has_bars(figure) ? "($3 < $4 ? $3 : NaN):1:($4 - $3):(0)"
                             : "1:($3 < $4 ? $3 : NaN):(0):($4 - $3)",
            solid ? "#222222" : colour);
}

void plot_script_write(const plot *figure, const char *name, FILE *script)
{
    size_t count = figure->mark_count;
    plot_mark *marks = memory_new(count, sizeof *marks);
    memcpy(marks, figure->marks, count * sizeof *marks);
    qsort(marks, count, sizeof *marks, compare_marks);

    layout page = lay_out(figure, script);
    write_terminal(&page, name);
    write_frame(&page);
    plot_range values = write_value_axis(&page, marks);
    if (has_bars(figure)) {
        write_category_axis(&page);
        for (size_t i = 0; i < count; i++)
            write_bar_label(&page, &marks[i]);
    } else {
        plot_area area = {write_x_axis(&page, marks), values, WIDTH - page.left - RIGHT,
                          page.height - page.top - page.bottom};
        plot_labels_write(figure, &area, script);
    }
    for (size_t i = 0; i < figure->series_count; i++)
        if (count_values(figure, i) > 0)
            write_data(&page, marks, i);

    fputs("\nset key Left reverse samplen 2\n", script);
    const char *joint = "plot ";
    for (size_t i = 0, entry = 0; i < figure->series_count; i++) {
        if (count_values(figure, i) == 0)
            continue;
        fputs(joint, script);
        write_series(&page, i, &entry);
        joint = ", \\\n     ";
    }
    fputs("\nunset output\n", script);
    free(marks);
}
