/* The report's section on the four series, with the paper's Figures 1 to 8. */
#include "harness/base/number.h"
#include "harness/paper/data/wording.h"
#include "harness/paper/page/sections.h"
#include "harness/paper/sums/series.h"

#include <stdio.h>

enum {
    MOST_SIZES = 12,
    TEXT_SIZE = 512
};

static const char *const levels[] = {"O0", "O2"};

/* More lines than these could not be told apart; the figure after each pair has every type. */
static const struct {
    const char *type, *label;
} lines[] = {
    {"native-float", "native float"},
    {"int64", "int64 (Integer)"},
    {"boost-rational", "Boost (Rational)"},
    {"dtime", "dtime"},
    {"fdtime", "fdtime"},
    {"double", "double"},
    {"rational", "rational"},
    {"gmp-mpq", "GMP"},
    {"flint-fmpq", "FLINT"},
};

static void draw_sweep(canvas *out, series_id id, unsigned level)
{
    const series_kind *kind = &series_kinds[id];
    unsigned number = 2 * id + level + 1;
    char title[TEXT_SIZE];
    snprintf(title, sizeof title, "Figure %u: %s at -%s", number, kind->name, levels[level]);
    plot *figure = plot_new(&(plot_options){PLOT_LINES, title, "N", "CPU time per addition (ns)",
                                            .log_x = true, .log_y = true});
    for (unsigned line = 0; line < sizeof lines / sizeof *lines; line++) {
        timing_key key = {PART_SERIES, kind->name, levels[level], lines[line].type, 0};
        while ((key.n = evidence_next_n(out->data, key, key.n)) != 0) {
            estimate time = timing_estimate(evidence_find(out->data, key));
            plot_add_point(figure, lines[line].label, (double)key.n, time.median, time.low,
                           time.high);
            plot_set_look(figure, lines[line].label, line);
        }
    }
    char name[TEXT_SIZE];
    snprintf(name, sizeof name, "figure-%u-%s-%s", number, kind->name, levels[level]);
    canvas_show(out, figure, name,
                "A level line means that the time for the sum is proportional to N. A line ends "
                "where its type can no longer hold the sum.");
}

static void draw_every_type(canvas *out, const char *series_name)
{
    timing_key key = {PART_SERIES, series_name, NULL, NULL, 0};
    key.n = evidence_largest_n(out->data, key);
    char text[TEXT_SIZE];
    snprintf(text, sizeof text, "Every type on %s, N = %s", series_name,
             number_grouped(key.n).text);
    plot *figure = plot_new(
        &(plot_options){PLOT_BARS, text, .y_label = "CPU time per addition (ns)", .log_y = true});
    for (size_t i = 0; i < out->data->count; i++) {
        const timing *row = &out->data->timings[i];
        snprintf(text, sizeof text, "-%s", row->variant);
        if (timing_matches(row, key))
            canvas_bar(figure, text, row, timing_estimate(row));
    }
    snprintf(text, sizeof text, "types-%s", series_name);
    canvas_show(out, figure, text, "Every type at the largest N that was timed.");
}

static void put_sum(canvas *out, const timing *row)
{
    if (!row) {
        html_cell(out->page, HTML_QUIET, "%s", "");
    } else if (row->rounds == 0) {
        html_cell(out->page, row->status == OUTCOME_OK ? HTML_NUMBER : HTML_QUIET, "%s%s",
                  row->status == OUTCOME_OK ? "not timed, " : "", words_timing_result(row).text);
    } else {
        html_cell(out->page, HTML_NUMBER, "%s ns, %s",
                  number_rounded(timing_estimate(row).median).text, words_timing_result(row).text);
    }
}

/* The sizes in the order measured, timed or not. */
static size_t list_sizes(const evidence *data, timing_key key, uint64_t *sizes)
{
    size_t count = 0;
    for (size_t i = 0; i < data->count && count < MOST_SIZES; i++) {
        key.n = data->timings[i].n;
        if (timing_matches(&data->timings[i], key) && evidence_find(data, key) == &data->timings[i])
            sizes[count++] = key.n;
    }
    return count;
}

static void put_table(canvas *out, const char *series_name, const char *level)
{
    const timing_key all = {PART_SERIES, series_name, level, NULL, 0};
    uint64_t sizes[MOST_SIZES];
    size_t count = list_sizes(out->data, all, sizes);
    words titles[MOST_SIZES];
    const char *headers[MOST_SIZES + 1] = {"Type"};
    for (size_t i = 0; i < count; i++) {
        snprintf(titles[i].text, sizeof titles[i].text, "N = %s", number_grouped(sizes[i]).text);
        headers[i + 1] = titles[i].text;
    }
    char summary[TEXT_SIZE];
    snprintf(summary, sizeof summary, "Time per addition and relative error: %s at -%s",
             series_name, level);
    html_fold_begin(out->page, summary);
    html_table_begin(out->page, headers, count + 1);
    size_t position = 0;
    for (timing_key key = all; (key.type = canvas_next_type(out, all, &position)) != NULL;) {
        html_cell(out->page, HTML_CODE, "%s", key.type);
        for (size_t i = 0; i < count; i++) {
            key.n = sizes[i];
            put_sum(out, evidence_find(out->data, key));
        }
    }
    html_table_end(out->page);
    html_fold_end(out->page);
}

void section_series(canvas *out)
{
    html_heading(out->page, 2, "The four series");
    html_paragraph(
        out->page, HTML_PLAIN,
        "One C loop adds terms that were made beforehand, and Google Benchmark times "
        "it. The loop, the representations and Boost are compiled at -O0 and at -O2; "
        "GMP and FLINT are the system's optimised builds at both levels. The sum that "
        "the timed loop leaves is held against the exact one. Integer time counts the "
        "largest tick that divides every term, and a sum that does not fit in such "
        "ticks is not representable. dtime is timed after its global quantum has been agreed.");
    for (series_id id = 0; id < SERIES_COUNT; id++) {
        const series_kind *kind = &series_kinds[id];
        if (!evidence_find(out->data, (timing_key){.part = PART_SERIES, .task = kind->name}))
            continue;
        char heading[TEXT_SIZE];
        snprintf(heading, sizeof heading, "%s: %s", kind->name, kind->summary);
        html_heading(out->page, 3, heading);
        for (unsigned level = 0; level < 2; level++) {
            draw_sweep(out, id, level);
            put_table(out, kind->name, levels[level]);
        }
        draw_every_type(out, kind->name);
    }
}
