/* Spreads any number of points over as many figures as keep them legible. */
#ifndef CHRONON_HARNESS_REPORT_CHARTS_H
#define CHRONON_HARNESS_REPORT_CHARTS_H

#include "harness/report/gallery.h"
#include "harness/stats/experiment_summary.h"

typedef struct {
    const summary_experiment *experiment;
    gallery_series series; /* its parts are counted here */
    const char *value_label;
    double reference;
    /* One for each point. A point with none is left out, unless it failed and `show_gaps` is set.
     */
    const estimate *values;
    bool show_gaps;
    bool log_from_zero; /* for lines whose values span many powers of ten, or are 0 */
} chart;

void chart_bars(gallery *out, const chart *what);
/* Lines over the values of a setting, if two or more of them are numbers. */
void chart_lines(gallery *out, const chart *what, const char *setting);
/* Each representation's value over `places`, which has a number from 0 up for each point. */
void chart_points_over(gallery *out, const chart *what, const double *places, const char *label);

#endif
