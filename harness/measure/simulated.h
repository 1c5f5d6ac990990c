/* Counters that need no PMU: the program starts itself again under Valgrind's Callgrind, which
 * counts instructions and simulates caches and a branch predictor. */
#ifndef CHRONON_HARNESS_MEASURE_SIMULATED_H
#define CHRONON_HARNESS_MEASURE_SIMULATED_H

#include "harness/measure/counters.h"
#include "harness/measure/request.h"

/* Why this request's counters cannot be simulated, to be freed; NULL if they can. */
char *simulated_refusal(const run_request *request);
/* Why this build on this machine cannot simulate any, to be freed; NULL if it can. */
char *simulated_obstacle(void);

/* Replaces the process by the same command under Callgrind, in which this call returns the
 * descriptor of Callgrind's profile. Returns -1, having said why, if Valgrind did not start. */
int simulated_enter(void);
/* On the worker, at each end of the timed region. */
void simulated_toggle(void);
/* Fills in the totals. False, having said why, if there are none. */
bool simulated_read(int profile, counter_set *set);

#endif
