/* The tables of one experiment. Each has a row for each point that has something to show. */
#ifndef CHRONON_HARNESS_REPORT_TABLES_H
#define CHRONON_HARNESS_REPORT_TABLES_H

#include "harness/report/sheet.h"
#include "harness/stats/experiment_summary.h"

/* A wide table also has the intervals of the ratios. `only` may be NULL, for every part. */
sheet tables_timings(const summary_experiment *experiment, bool wide, const result_part *only);
sheet tables_kernel(const summary_experiment *experiment);
sheet tables_counters(const summary_experiment *experiment);
sheet tables_audit(const summary_experiment *experiment, const result_part *only);

/* An audited count, or a time given as a decimal or as p/q of any length; else NAN. */
double tables_audit_number(const summary_point *point, const char *column);
/* Inversions, false ties, split ties and absorbed delays together; NAN if it was not audited. */
double tables_order_errors(const summary_point *point);

/* What the columns of a table of timings mean. */
const char *tables_legend(const sheet *timings);

/* Prints every experiment's timings and audit. */
void tables_print(const summary *all, const result_part *only, FILE *stream);

#endif
