/* The summary of one run on a terminal. */
#ifndef CHRONON_HARNESS_CLI_RUN_PRINTOUT_H
#define CHRONON_HARNESS_CLI_RUN_PRINTOUT_H

#include "harness/measure/record.h"

/* One run, for people. Figures that do not apply to it are left out. */
void summary_print(FILE *stream, const run_request *request, const run_record *record);

#endif
