/* Makes the runs of a schedule one after another, and shows their progress. */
#ifndef CHRONON_HARNESS_MATRIX_RUNNER_H
#define CHRONON_HARNESS_MATRIX_RUNNER_H

#include "harness/matrix/identity.h"
#include "harness/matrix/schedule.h"

/* Carries out the schedule, and stores each run as it ends. A run that fails is a row like any
 * other. False, with the reason on standard error, if it had to stop early. */
bool runner_run(const matrix *self, const matrix_schedule *schedule,
                const matrix_identity *identity, store *results);

#endif
