/* Says in one line what held a parallel run back, and what to try. */
#ifndef CHRONON_HARNESS_CLI_BOTTLENECK_H
#define CHRONON_HARNESS_CLI_BOTTLENECK_H

#include "harness/measure/record.h"

/* For a timed run that committed events, and had `cpus` to run on. To be freed. */
char *bottleneck_describe(const run_request *request, const run_record *record, uint32_t cpus);

#endif
