/* DTime (Vicino, Dalle and Wainer 2014, section 4.3): count × quantum × 2^exponent seconds. Where
 * two quanta meet, the result is stated on the global quantum, so all times converge on it. */
#ifndef CHRONON_TIME_TYPES_DTIME_H
#define CHRONON_TIME_TYPES_DTIME_H

#include "base/hints.h"
#include "time/exact/context.h"
#include "time/exact/dtime_wide.h"
#include "time/exact/word.h"
#include "time/types/dtime_split.h"

#define TIME_NAME "dtime"
#define TIME_SUMMARY "an unbounded count of one global quantum, on which threads agree"
#define DTIME_NAMED(name) dtime_##name

/* As a signed word, `form` is positive for an inline time, 0 for a wide one, and negative for a
 * split one, in which it is a packed pointer to the dtime_split. */
typedef struct {
    union {
        uint64_t count;
        wide_time *wide; /* NULL is infinity */
    };
    union {
        const interned_unit *unit;
        uint64_t form;
    };
} sim_time;

typedef struct {
    sim_time time;
    declared_unit *declared; /* NULL if it is 0 */
} time_unit;

/* Zero has a unit of its own, which belongs to no context. */
extern const interned_unit dtime_zero_unit;
double dtime_key_slowly(sim_time t);
double dtime_key_of_split(sim_time t);
time_unit dtime_declare(time_context *context, mpq_srcptr seconds);
sim_time dtime_advance_by_unit(time_context *context, sim_time now, uint64_t count,
                               const time_unit *unit);

static inline bool dtime_is_inline(const sim_time *t)
{
    return LIKELY((int64_t)t->form > 0);
}

static inline dtime_split *dtime_split_of(const sim_time *t)
{
    return (int64_t)t->form < 0 ? (dtime_split *)refcount_unpack(t->form) : NULL;
}

static inline refcount_head *dtime_block(const sim_time *t)
{
    return t->form != 0 ? refcount_unpack(t->form) : (refcount_head *)t->wide;
}

static inline bool dtime_alike(const sim_time *a, const sim_time *b)
{
    return LIKELY(a->form == b->form && a->form != 0);
}

static inline sim_time dtime_with(const sim_time *t, uint64_t count)
{
    return (sim_time){.count = count, .form = t->form};
}

#include "time/types/dtime_family.h"

static inline sim_time time_zero(void)
{
    return (sim_time){.count = 0, .unit = &dtime_zero_unit};
}

static inline double time_key(const sim_time *t)
{
    if (!dtime_is_inline(t))
        return t->form != 0 ? dtime_key_of_split(*t) : dtime_key_slowly(*t);
    const interned_unit *unit = t->unit;
    if (LIKELY(t->count < unit->key_limit))
        return (double)(int64_t)t->count * unit->top / unit->bottom;
    uint64_t top;
    if (__builtin_mul_overflow(t->count, unit->quantum->top, &top))
        return dtime_key_slowly(*t);
    return word_wide_quotient(top, unit->quantum->bottom) * power_of_two(unit->exponent);
}

static inline bool time_to_words(const time_context *context, const sim_time *t, time_words *out)
{
    (void)context;
    if (!dtime_is_inline(t))
        return false;
    const word_quantum *q = t->unit->quantum;
    *out = (time_words){0, q ? q->bottom : 1, t->unit->exponent};
    return !q || !__builtin_mul_overflow(t->count, q->top, &out->top);
}

static inline void time_unit_init(time_context *context, time_unit *unit, mpq_srcptr seconds)
{
    *unit =
        mpq_sgn(seconds) == 0 ? (time_unit){time_zero(), NULL} : dtime_declare(context, seconds);
}

static inline void time_unit_release(time_unit *unit)
{
    time_release(&unit->time);
}

static inline time_status time_advance(time_context *context, sim_time *out, const sim_time *now,
                                       uint64_t count, const time_unit *unit)
{
    uint64_t due;
    if (dtime_advance_quickly(&due, now, count, &unit->time)) {
        *out = dtime_with(now, due);
        return TIME_OK;
    }
    dtime_split *split = dtime_split_of(now);
    if (split && split->unit == unit->declared &&
        !__builtin_add_overflow(now->count, count, &due) && !refcount_is_crowded(&split->head)) {
        refcount_retain(&split->head);
        *out = dtime_with(now, due);
    } else {
        sim_time slow = dtime_advance_by_unit(context, dtime_with(now, now->count), count, unit);
        *out = dtime_with(&slow, slow.count);
    }
    return TIME_OK;
}

#endif
