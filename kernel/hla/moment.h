/* A time that a federate may come to stand at, with its promise from there on. Working out the
 * promise when the time is first named means that granting does no arithmetic, and cannot fail. */
#ifndef CHRONON_HLA_MOMENT_H
#define CHRONON_HLA_MOMENT_H

#include "time/public/value.h"

#include <chronon/hla.h>

typedef struct {
    chronon_time time;
    chronon_time promise; /* time + lookahead: it sends nothing earlier */
} hla_moment;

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
static inline chronon_hla_status hla_moment_init(hla_moment *moment, const chronon_time *time,
                                                 const chronon_time *lookahead)
{
    const chronon_timebase *base = lookahead->base;
    moment->promise.base = base;
    if (base->descriptor->add(base->context, &moment->promise.storage, &time->storage,
                              &lookahead->storage) == TIME_OVERFLOW)
        return CHRONON_HLA_OVERFLOW;
    if (!hla_before(time, &moment->promise) && !chronon_time_is_infinite(time)) {
        hla_time_release(&moment->promise);
        return CHRONON_HLA_ABSORBED;
    }
    hla_time_copy(&moment->time, base, time);
    return CHRONON_HLA_OK;
}

static inline void hla_moment_copy(hla_moment *out, const hla_moment *moment)
{
    hla_time_copy(&out->time, moment->time.base, &moment->time);
    hla_time_copy(&out->promise, moment->time.base, &moment->promise);
}

static inline void hla_moment_release(hla_moment *moment)
{
    hla_time_release(&moment->time);
    hla_time_release(&moment->promise);
}

#endif
