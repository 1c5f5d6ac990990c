/* A trace, read into memory. */
#ifndef CHRONON_HARNESS_CAUSALITY_TRACE_H
#define CHRONON_HARNESS_CAUSALITY_TRACE_H

#include "harness/causality/clocks/history.h"
#include "harness/causality/instants.h"
#include <chronon/text.h>

#define TRACE_MAX_LINE (1U << 24)

typedef struct {
    causal_history history; /* at least one event */
    instant_list instants;
    uint32_t first_wrong;    /* by the run's audit; NO_EVENT if it had none or found none */
    const char *stop_reason; /* a constant */
} trace;

/* Returns NULL, or a message with `name` and the line, which the caller frees. Release the trace
 * either way. */
char *trace_read(trace *run, chronon_text *file, const char *name);
void trace_release(trace *run);

/* An event's simulated time, without loss. */
const char *trace_time(const trace *run, uint32_t event);

typedef struct {
    char text[40];
} short_time;

/* The same, or if that is long, a ~ and the digits that identify the nearest double. */
short_time trace_short_time(const trace *run, uint32_t event);

#endif
