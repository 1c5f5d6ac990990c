/* What a report prints to the terminal: the answers, and then each experiment's main tables. */
#ifndef CHRONON_HARNESS_REPORT_PRINTOUT_H
#define CHRONON_HARNESS_REPORT_PRINTOUT_H

#include "harness/stats/experiment_summary.h"

#include <stdio.h>

void printout_answers(const summary *all, FILE *stream);
/* `only` is the part whose timings are shown, or NULL for all. */
void printout_tables(const summary *all, const result_part *only, FILE *stream);

#endif
