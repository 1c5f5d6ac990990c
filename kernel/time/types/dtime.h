/* DTime (Vicino, Dalle and Wainer 2014, section 4.3): count × quantum × 2^exponent seconds. Where
 * two quanta meet, the result is stated on the global quantum, so all times converge on it. */
#ifndef CHRONON_TIME_TYPES_DTIME_H
#define CHRONON_TIME_TYPES_DTIME_H

#include "base/hints.h"
#include "time/exact/dtime_wide.h"
#include "time/exact/word.h"

#define TIME_NAME "dtime"
#define TIME_SUMMARY "an unbounded count of one global quantum, on which threads agree"
#define COUNTED(name) global_counted_##name

typedef struct {
    union {
        uint64_t count;
        wide_time *wide; /* if there is no unit; NULL is infinity */
    };
    const interned_unit *unit;
} sim_time;

/* Zero has a unit of its own, which belongs to no context. */
extern const interned_unit global_counted_zero_unit;
double global_counted_key_slowly(sim_time t);

static inline bool counted_is_inline(const sim_time *t)
{
    return LIKELY(t->unit != NULL);
}

static inline bool counted_alike(const sim_time *a, const sim_time *b)
{
    return LIKELY(a->unit == b->unit) && counted_is_inline(a);
}

static inline sim_time counted_with(const sim_time *t, uint64_t count)
{
    return (sim_time){.count = count, .unit = t->unit};
}

#include "time/types/dtime_family.h"

static inline sim_time time_zero(void)
{
    return (sim_time){.count = 0, .unit = &global_counted_zero_unit};
}

static inline double time_key(const sim_time *t)
{
    if (!counted_is_inline(t))
        return global_counted_key_slowly(*t);
    const interned_unit *unit = t->unit;
    if (LIKELY(t->count < unit->key_limit))
        return (double)(int64_t)t->count * unit->top / unit->bottom;
    uint64_t top;
    if (__builtin_mul_overflow(t->count, unit->quantum->top, &top))
        return global_counted_key_slowly(*t);
    return word_wide_quotient(top, unit->quantum->bottom) * power_of_two(unit->exponent);
}

static inline bool time_to_words(const time_context *context, const sim_time *t, time_words *out)
{
    (void)context;
    if (!counted_is_inline(t))
        return false;
    const word_quantum *q = t->unit->quantum;
    *out = (time_words){0, q ? q->bottom : 1, t->unit->exponent};
    return !q || !__builtin_mul_overflow(t->count, q->top, &out->top);
}

#endif
