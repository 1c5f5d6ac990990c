/* What dtime and fdtime share: a word that counts units, or else a wide_time. The including header
 * defines sim_time with the members `count` and `wide`, COUNTED(name) to name its slow paths,
 * counted_is_inline, counted_with, and counted_alike, which tells that two times are inline and
 * have one unit. */
#ifndef CHRONON_TIME_TYPES_DTIME_FAMILY_H
#define CHRONON_TIME_TYPES_DTIME_FAMILY_H

#define TIME_RANGE "any fraction that fits in memory"
#define TIME_EXACT 1
#define TIME_USES_TICK 0
#define TIME_OWNS_MEMORY 1
#define TIME_COUNTS_STEPS 0
#define TIME_KEY_ERROR 0x1p-51
#define TIME_UNIT_IS_TIME

typedef sim_time time_unit;

#include "time/contract.h"

sim_time COUNTED(from_exact)(time_context *context, mpq_srcptr seconds);
void COUNTED(to_exact)(mpq_ptr seconds, sim_time t);
/* t + count × unit */
sim_time COUNTED(advance_slowly)(time_context *context, sim_time t, uint64_t count, sim_time unit);
sim_time COUNTED(difference)(time_context *context, sim_time later, sim_time earlier);
int COUNTED(compare_slowly)(sim_time a, sim_time b);

static inline sim_time time_infinity(void)
{
    return (sim_time){.wide = NULL};
}

static inline bool time_is_infinite(const sim_time *t)
{
    return !counted_is_inline(t) && !t->wide;
}

static inline sim_time time_copy(const sim_time *t)
{
    if (!counted_is_inline(t) && t->wide)
        shared_retain(&t->wide->head);
    return *t;
}

static inline void time_release(sim_time *t)
{
    if (!counted_is_inline(t) && t->wide)
        wide_release(t->wide);
}

static inline int time_compare(const sim_time *a, const sim_time *b)
{
    return counted_alike(a, b) ? ORDER_OF(a->count, b->count) : COUNTED(compare_slowly)(*a, *b);
}

static inline bool time_before(const sim_time *a, const sim_time *b)
{
    return counted_alike(a, b) ? a->count < b->count : COUNTED(compare_slowly)(*a, *b) < 0;
}

static inline bool time_equal(const sim_time *a, const sim_time *b)
{
    return counted_alike(a, b) ? a->count == b->count : COUNTED(compare_slowly)(*a, *b) == 0;
}

static inline time_status time_advance(time_context *context, sim_time *out, const sim_time *now,
                                       uint64_t count, const time_unit *unit)
{
    uint64_t delay, due;
    if (LIKELY(counted_alike(now, unit) && !__builtin_mul_overflow(count, unit->count, &delay) &&
               !__builtin_add_overflow(now->count, delay, &due))) {
        *out = counted_with(now, due);
    } else {
        sim_time slow =
            COUNTED(advance_slowly)(context, counted_with(now, now->count), count, *unit);
        *out = counted_with(&slow, slow.count);
    }
    return TIME_OK;
}

static inline time_status time_add(time_context *context, sim_time *out, const sim_time *t,
                                   const sim_time *length)
{
    return time_advance(context, out, t, 1, length);
}

static inline time_status time_subtract(time_context *context, sim_time *out, const sim_time *later,
                                        const sim_time *earlier)
{
    *out = *later;
    if (counted_alike(later, earlier))
        out->count -= earlier->count;
    else if (!time_is_infinite(later))
        *out = COUNTED(difference)(context, *later, *earlier);
    return TIME_OK;
}

static inline time_status time_from_exact(time_context *context, sim_time *out, mpq_srcptr seconds)
{
    *out = mpq_sgn(seconds) == 0 ? time_zero() : COUNTED(from_exact)(context, seconds);
    return TIME_OK;
}

static inline void time_to_exact(const time_context *context, mpq_ptr seconds, const sim_time *t)
{
    (void)context;
    COUNTED(to_exact)(seconds, *t);
}

static inline size_t time_owned_bytes(const sim_time *t)
{
    return !counted_is_inline(t) && t->wide ? wide_bytes(t->wide) : 0;
}

#endif
