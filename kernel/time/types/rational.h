/* Time as an exact fraction of any length; exact/ratio.h does the arithmetic. */
#ifndef CHRONON_TIME_TYPES_RATIONAL_H
#define CHRONON_TIME_TYPES_RATIONAL_H

#include "time/exact/ratio.h"

#define TIME_NAME "rational"
#define TIME_SUMMARY "an exact fraction: two words inline, and GMP beyond that"
#define TIME_RANGE "any fraction that fits in memory"
#define TIME_EXACT 1
#define TIME_USES_TICK 0
#define TIME_OWNS_MEMORY 1
#define TIME_COUNTS_STEPS 0
#define TIME_KEY_ERROR 0x1p-51
#define TIME_PREFETCHES
#define TIME_ACCUMULATES
#define TIME_UNIT_IS_TIME

typedef ratio sim_time;
typedef ratio time_unit;

#include "time/contract.h"

static inline sim_time time_zero(void)
{
    return ratio_zero();
}

static inline sim_time time_infinity(void)
{
    return ratio_infinity();
}

static inline bool time_is_infinite(const sim_time *t)
{
    return ratio_is_infinite(*t);
}

static inline sim_time time_copy(const sim_time *t)
{
    return ratio_copy(*t);
}

static inline void time_release(sim_time *t)
{
    ratio_release(*t);
}

static inline int time_compare(const sim_time *a, const sim_time *b)
{
    return ratio_compare(*a, *b);
}

static inline bool time_before(const sim_time *a, const sim_time *b)
{
    return ratio_before(*a, *b);
}

static inline bool time_equal(const sim_time *a, const sim_time *b)
{
    return ratio_equal(*a, *b);
}

static inline double time_key(const sim_time *t)
{
    return ratio_key(*t);
}

HOT_INLINE time_status time_advance(time_context *context, sim_time *out, const sim_time *now,
                                    uint64_t count, const time_unit *unit)
{
    *out = ratio_advance(context, *now, count, *unit);
    return TIME_OK;
}

static inline time_status time_add(time_context *context, sim_time *out, const sim_time *t,
                                   const sim_time *length)
{
    (void)context;
    *out = ratio_add(*t, *length);
    return TIME_OK;
}

static inline time_status time_accumulate(time_context *context, sim_time *sum,
                                          const sim_time *term)
{
    (void)context;
    *sum = ratio_accumulate(*sum, *term);
    return TIME_OK;
}

static inline time_status time_subtract(time_context *context, sim_time *out, const sim_time *later,
                                        const sim_time *earlier)
{
    (void)context;
    *out = ratio_subtract(*later, *earlier);
    return TIME_OK;
}

static inline time_status time_from_exact(time_context *context, sim_time *out, mpq_srcptr seconds)
{
    (void)context;
    *out = ratio_from_exact(seconds);
    return TIME_OK;
}

static inline void time_to_exact(const time_context *context, mpq_ptr seconds, const sim_time *t)
{
    (void)context;
    ratio_to_exact(seconds, *t);
}

static inline bool time_to_words(const time_context *context, const sim_time *t, time_words *out)
{
    (void)context;
    return ratio_to_words(*t, out);
}

static inline size_t time_owned_bytes(const sim_time *t)
{
    return ratio_owned_bytes(*t);
}

static inline void time_prefetch(const sim_time *t)
{
    ratio_prefetch(*t);
}

#endif
