/* The sections of the report: the verdicts, and one for each part with its figures. */
#ifndef CHRONON_HARNESS_PAPER_PAGE_SECTIONS_H
#define CHRONON_HARNESS_PAPER_PAGE_SECTIONS_H

#include "harness/paper/claims/rule.h"
#include "harness/plot/plot.h"
#include "harness/plot/plot_folder.h"
#include "harness/report/html.h"

typedef struct {
    const evidence *data;
    plot_folder folder;
    html *page;
    bool lacks_gnuplot, failed;
} canvas;

/* Draws the figure as NAME.svg, puts it on the page, and frees it. */
void canvas_show(canvas *out, plot *figure, const char *name, const char *caption);
/* A timing's bar, or the reason why it has none. */
void canvas_bar(plot *figure, const char *group, const timing *row, estimate value);
/* A timing's cell; `row` may be NULL. */
void canvas_cell(canvas *out, const timing *row, estimate value, const char *unit);

/* Walks the types that have a timing which matches, each once, in the order measured. Start with
 * `position` at 0; NULL ends the walk. */
const char *canvas_next_type(const canvas *out, timing_key key, size_t *position);

void section_claims(html *page, const judgements *beforehand, const judgements *in_loop);
void section_targets(html *page, const judgements *targets);
void section_series(canvas *out);
void section_operations(canvas *out);
void section_counter(canvas *out);
void section_simulation(canvas *out);

#endif
