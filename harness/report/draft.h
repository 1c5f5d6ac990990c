/* A kind of figure in the making: its words, and a value for each point. It can be drawn as bars
 * and as lines, with captions that say what the error bars are. */
#ifndef CHRONON_HARNESS_REPORT_DRAFT_H
#define CHRONON_HARNESS_REPORT_DRAFT_H

#include "harness/report/charts.h"

typedef enum {
    DRAFT_OF_REPEATS, /* medians of timed runs */
    DRAFT_OF_HISTORY, /* one figure, which every run of that history would give */
    DRAFT_NOISELESS,  /* one figure, which every run of that configuration would give */
    DRAFT_OF_SEEDS    /* means; the points are already merged over the seeds */
} draft_source;

typedef struct {
    chart what;
    estimate *values; /* at first, none */
    draft_source source;
    char *caption;
} draft;

/* The texts must outlast it. */
draft draft_begin(const summary_experiment *experiment, const char *kind, const char *title,
                  const char *value_label);
void draft_release(draft *figure);

/* `meaning` opens the caption. */
const chart *draft_captioned(draft *figure, const char *meaning);
/* Lines over one setting, with the seeds merged. */
void draft_lines(gallery *out, const draft *figure, const char *meaning, const char *setting);
/* A point for each representation, over the values of `places`, with the seeds merged in both. */
void draft_points(gallery *out, const draft *figure, const draft *places, const char *meaning);
/* As draft_lines, over each setting that has several numbers, but `except` (or NULL), as "KIND by
 * NAME".
 */
void draft_sweeps(gallery *out, const draft *figure, const char *meaning, const char *except);

#endif
