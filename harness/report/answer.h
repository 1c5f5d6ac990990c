/* The sentences that open a report: whether the representation of time changed the model's result,
 * and what exact time cost. */
#ifndef CHRONON_HARNESS_REPORT_ANSWER_H
#define CHRONON_HARNESS_REPORT_ANSWER_H

#include "harness/stats/experiment_summary.h"

/* One sentence on each line. To be freed. */
char *answer_for(const summary_experiment *experiment);

#endif
