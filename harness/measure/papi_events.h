/* PAPI itself, and the names of its events. */
#ifndef CHRONON_HARNESS_MEASURE_PAPI_EVENTS_H
#define CHRONON_HARNESS_MEASURE_PAPI_EVENTS_H

#include "harness/measure/perf_event.h"

#define EVENTS_CPU_COMPONENT 0
#define EVENTS_DIRECT (-1) /* in place of a component: PAPI does not count this one */
/* Beside PAPI's errors, which are negative: a multiplexed event that counted nothing. */
#define EVENTS_NO_TURN 1

typedef struct {
    int component, code;
    perf_event perf;
} event_source;

/* The one spelling of an event, to be freed: "task-clock" gives "perf::TASK-CLOCK". */
char *events_spell(const char *typed);
/* The name with both of its modes, user and kernel, if it has either; to be freed. ":k" becomes
 * ":u=0:k=1", since PAPI overrides a mode that is not written in full. */
char *events_state_modes(const char *name);
/* Returns PAPI's status. */
int events_find(const char *name, event_source *source);
/* Whether a name that was not found is wrong, rather than beyond this machine's PAPI to judge. */
bool events_can_judge(const char *name);
/* The known name nearest to `name`, to be freed; NULL if there is none. */
char *events_nearest(const char *name);

bool events_is_cycles(const char *name);
bool events_is_instructions(const char *name);

/* Why an event could not be counted, and what to do about it; to be freed. */
char *events_explain(const char *name, int error);

#endif
