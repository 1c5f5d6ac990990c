/* Says in one line what held a parallel run back, and what to try. */
#ifndef CHRONON_HARNESS_CLI_BOTTLENECK_H
#define CHRONON_HARNESS_CLI_BOTTLENECK_H

#include "harness/measure/record.h"

/* To be freed. */
char *bottleneck_describe(const run_request *request, const run_record *record);

#endif
