/* The handlers of a classic DEVS model: they run an atomic, or pass an event to its arbiter. */
#ifndef CHRONON_DEVS_CLASSIC_ATOMIC_H
#define CHRONON_DEVS_CLASSIC_ATOMIC_H

#include <chronon/model.h>

void classic_start(chronon_lp *lp, void *state);
void classic_handle(chronon_lp *lp, void *state, const void *payload);
void classic_finish(chronon_lp *lp, void *state);

#endif
