/* The committed history as the engine describes it to the observer, in no representation's terms.
 */
#ifndef CHRONON_OBSERVE_HISTORY_H
#define CHRONON_OBSERVE_HISTORY_H

#include "observe/seconds.h"

#include <chronon/run.h>

typedef struct {
    uint64_t seq, count;
    chronon_unit unit;
    bool queued;   /* false if it falls beyond the end, and so will never commit */
    bool absorbed; /* it is due at its parent's real time although count × unit is positive */
} observed_send;

/* Outputs lie end to end, each as one of these bytes and then a C string. */
enum {
    OUTPUT_WHOLE = 'w',
    OUTPUT_PART = 'p'
};

typedef struct {
    bool is_start;  /* an LP's start: no event, but it has sends and may have outputs */
    bool is_finish; /* its finish hook: outputs alone */
    uint32_t lp, sender, microstep;
    int32_t priority;
    uint64_t seq;
    exact_seconds time; /* the real part, as the representation holds it */
    uint64_t wall_begin_ns, wall_end_ns;
    const observed_send *sends; /* only if observer_wants_every_event */
    size_t send_count;
    const char *outputs;
    size_t output_bytes;
} observed_event;

typedef struct {
    const chronon_options *options;
    uint32_t lps, unit_count;
    const mpq_srcptr *units;
    mpq_srcptr end; /* exactly as it was asked for; NULL if there is none */
    /* What the representation makes of count × unit; false if it cannot hold that. */
    bool (*represent_delay)(void *run, exact_seconds *delay, uint64_t count, chronon_unit unit);
    void *run;
} observer_source;

#endif
