/* One run of a matrix, in a process of its own. */
#ifndef CHRONON_HARNESS_MATRIX_LAUNCH_H
#define CHRONON_HARNESS_MATRIX_LAUNCH_H

#include "harness/matrix/matrix.h"

#include <jansson.h>

#define LAUNCH_PAUSED "paused"

typedef struct {
    const char *status; /* ok, overflow, error, timeout, crash, interrupted or paused */
    char *reason;       /* NULL if it is ok */
    json_t *record;     /* NULL if the run printed none */
} launch_outcome;

/* False, with errno set, if no process started. `on_wait` is as in a spawn_request. */
bool launch_point(const matrix_point *point, bool audit, bool (*on_wait)(void *user), void *user,
                  launch_outcome *outcome);
void launch_release(launch_outcome *outcome);

#endif
