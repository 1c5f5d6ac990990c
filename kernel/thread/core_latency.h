/* Measures how long a cache line takes from one thread's CPU to another's. Of N threads, thread i
 * passes lines to and fro with thread N - 1 - i, and all pairs do so at once. */
#ifndef CHRONON_THREAD_CORE_LATENCY_H
#define CHRONON_THREAD_CORE_LATENCY_H

#include <stdint.h>

typedef struct latency_probe latency_probe;

/* NULL if memory is short. */
latency_probe *latency_probe_create(uint32_t threads);
/* By every thread, once it is on its CPU. It gives up if its partner does not get to run. */
void latency_probe_take_part(latency_probe *probe, uint32_t thread);
/* Frees the probe. Returns the mean over the pairs of their median one-way time in nanoseconds, or
 * NaN if a pair gave up or the probe is NULL. */
double latency_probe_finish(latency_probe *probe);

#endif
