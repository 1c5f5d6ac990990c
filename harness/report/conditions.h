/* Warns when runs that a report compares were not made under the same conditions. */
#ifndef CHRONON_HARNESS_REPORT_CONDITIONS_H
#define CHRONON_HARNESS_REPORT_CONDITIONS_H

#include "harness/stats/experiment_summary.h"

/* Core latencies further apart than this factor count as different. */
#define CONDITIONS_LATENCY_FACTOR 1.5

/* Each returns a warning to be freed, or NULL. */

/* Of runs with as many threads whose cores were not equally far apart. */
char *conditions_core_latency(const summary_experiment *experiment);
/* Of runs that different calls of `chronon matrix` made. */
char *conditions_sittings(const summary_experiment *experiment);

#endif
