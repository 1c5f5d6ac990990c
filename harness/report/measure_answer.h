/* The opening sentences on the model's measures: which representations changed them, and how much.
 */
#ifndef CHRONON_HARNESS_REPORT_MEASURE_ANSWER_H
#define CHRONON_HARNESS_REPORT_MEASURE_ANSWER_H

#include "harness/stats/experiment_summary.h"

#include <stdio.h>

/* One sentence on each line. The experiment has an exact reference. */
void measure_answer_write(const summary_experiment *experiment, FILE *out);

#endif
