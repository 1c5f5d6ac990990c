/* A logical time that a federate may be granted, with the earliest time that it could then send
 * for. Adding the lookahead when the time is first named means that granting does no arithmetic,
 * and cannot fail. */
#ifndef CHRONON_HLA_LOGICAL_TIME_H
#define CHRONON_HLA_LOGICAL_TIME_H

#include "time/public/value.h"

#include <chronon/hla.h>

typedef struct {
    chronon_time time;
    chronon_time earliest_send; /* time + lookahead */
} hla_logical_time;

/* The caller has checked that all these times are of one timebase. */
static inline bool hla_before(const chronon_time *a, const chronon_time *b)
{
    return a->base->descriptor->before(&a->storage, &b->storage);
}

static inline void hla_time_copy(chronon_time *out, const chronon_timebase *base,
                                 const chronon_time *t)
{
    out->base = base;
    base->descriptor->copy(&out->storage, &t->storage);
}

static inline void hla_time_release(chronon_time *t)
{
    t->base->descriptor->release(&t->storage);
}

/* On failure there is nothing to release. */
static inline chronon_hla_status
hla_logical_time_init(hla_logical_time *at, const chronon_time *time, const chronon_time *lookahead)
{
    const chronon_timebase *base = lookahead->base;
    at->earliest_send.base = base;
    if (base->descriptor->add(base->context, &at->earliest_send.storage, &time->storage,
                              &lookahead->storage) == TIME_OVERFLOW)
        return CHRONON_HLA_OVERFLOW;
    if (!hla_before(time, &at->earliest_send) && !chronon_time_is_infinite(time)) {
        hla_time_release(&at->earliest_send);
        return CHRONON_HLA_ABSORBED;
    }
    hla_time_copy(&at->time, base, time);
    return CHRONON_HLA_OK;
}

static inline void hla_logical_time_copy(hla_logical_time *out, const hla_logical_time *at)
{
    hla_time_copy(&out->time, at->time.base, &at->time);
    hla_time_copy(&out->earliest_send, at->time.base, &at->earliest_send);
}

static inline void hla_logical_time_release(hla_logical_time *at)
{
    hla_time_release(&at->time);
    hla_time_release(&at->earliest_send);
}

#endif
