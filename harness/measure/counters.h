/* The counters that a run is asked for. Each worker thread keeps its own, and they are summed. */
#ifndef CHRONON_HARNESS_MEASURE_COUNTERS_H
#define CHRONON_HARNESS_MEASURE_COUNTERS_H

#include "harness/measure/papi_events.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNTERS_MAX 32

/* The places of the counters in a simulated set. */
enum {
    SIMULATED_INSTRUCTIONS,
    SIMULATED_L1_MISSES,
    SIMULATED_CACHE_MISSES,
    SIMULATED_BRANCH_MISSES,
    COUNTERS_SIMULATED
};

typedef struct {
    char *name;
    bool readable;
    int error; /* PAPI's, if it is not readable */
    event_source source;
    long long total;
} counter_state;

typedef struct {
    counter_state each[COUNTERS_MAX];
    size_t count;
    bool multiplexed;
    bool simulated; /* Callgrind counts them all, and none is readable until it has */
} counter_set;

/* One worker's counters. */
typedef struct {
    int event_sets[COUNTERS_MAX]; /* for each component, at the index of its first counter */
    perf_counter direct[COUNTERS_MAX];
    long long values[COUNTERS_MAX];
    int errors[COUNTERS_MAX];
    bool took_turns;
} counter_tally;

/* Takes names with commas between, "none", or NULL or "default" for the usual four, and tries each
 * for real; or "simulated" alone. Returns NULL, or what is wrong with the list, to be freed. An
 * event that PAPI knows and this machine cannot count is no error. Release the set either way. */
char *counters_open(counter_set *set, const char *list);
void counters_release(counter_set *set);
/* Whether a list, which may be NULL, has "simulated". */
bool counters_are_simulated(const char *list);

/* Both on the worker itself. Events that do not belong to a thread, such as a socket's energy, are
 * counted by worker 0 alone. */
void counters_start(const counter_set *set, uint32_t thread, counter_tally *tally);
void counters_stop(const counter_set *set, counter_tally *tally);
/* After the workers have ended. A counter that failed on any of them is no longer readable. */
void counters_add(counter_set *set, const counter_tally *tally);

/* NaN unless cycles and instructions were both counted. */
double counters_ipc(const counter_set *set);
/* One line on which counters cannot be read, why, and what to do; NULL if all can. Free it. */
char *counters_explain(const counter_set *set);

#endif
