#include "time/descriptor.h"
#include "time/reading.h"

_Static_assert(sizeof(sim_time) <= sizeof(time_storage), "time_storage must hold any time");
_Static_assert(sizeof(time_unit) <= sizeof(time_storage), "time_storage must hold any unit");

static void any_zero(void *out)
{
    *(sim_time *)out = time_zero();
}

static void any_infinity(void *out)
{
    *(sim_time *)out = time_infinity();
}

static bool any_is_infinite(const void *t)
{
    return time_is_infinite(t);
}

static void any_copy(void *out, const void *t)
{
    *(sim_time *)out = time_copy(t);
}

static void any_release(void *t)
{
    time_release(t);
}

static int any_compare(const void *a, const void *b)
{
    return time_compare(a, b);
}

static bool any_before(const void *a, const void *b)
{
    return time_before(a, b);
}

static bool any_equal(const void *a, const void *b)
{
    return time_equal(a, b);
}

static bool any_same_instant(const void *a, const void *b)
{
    return time_same_instant(a, b);
}

static double any_key(const void *t)
{
    return time_key(t);
}

static void any_unit_init(time_context *context, void *unit, mpq_srcptr seconds)
{
    time_unit_init(context, unit, seconds);
}

static void any_unit_release(void *unit)
{
    time_unit_release(unit);
}

static time_status any_advance(time_context *context, void *out, const void *now, uint64_t count,
                               const void *unit)
{
    return time_advance(context, out, now, count, unit);
}

static time_status any_first(time_context *context, void *out, uint64_t count, const void *unit)
{
    return time_first(context, out, count, unit);
}

static time_status any_add(time_context *context, void *out, const void *t, const void *length)
{
    return time_add(context, out, t, length);
}

static time_status any_accumulate(time_context *context, void *sum, const void *term)
{
    return time_accumulate(context, sum, term);
}

static time_status any_subtract(time_context *context, void *out, const void *later,
                                const void *earlier)
{
    return time_subtract(context, out, later, earlier);
}

static time_status any_from_exact(time_context *context, void *out, mpq_srcptr seconds)
{
    return time_from_exact(context, out, seconds);
}

static time_status any_limit(time_context *context, void *out, mpq_srcptr seconds)
{
    return time_limit(context, out, seconds);
}

static void any_to_exact(const time_context *context, mpq_ptr seconds, const void *t)
{
    time_to_exact(context, seconds, t);
}

static size_t any_owned_bytes(const void *t)
{
    return time_owned_bytes(t);
}

static bool any_to_words(const time_context *context, const void *t, time_words *out)
{
    return time_to_words(context, t, out);
}

static double any_seconds(const time_context *context, const void *t)
{
    return time_seconds(context, t);
}

static uint64_t any_count(const time_context *context, const void *t, mpq_srcptr unit)
{
    time_ruler ruler;
    time_ruler_init(context, &ruler, unit);
    return time_count(context, t, &ruler);
}

static int any_compare_delay(time_context *context, const void *t, uint64_t count,
                             mpq_srcptr seconds)
{
    time_ruler ruler;
    time_unit unit;
    time_ruler_init(context, &ruler, seconds);
    time_unit_init(context, &unit, seconds);
    int order = time_compare_delay(context, t, count, &unit, &ruler);
    time_unit_release(&unit);
    return order;
}

#ifdef TIME_DISCRETE
static time_status any_successor(time_context *context, void *out, const void *t)
{
    return time_successor(context, out, t);
}
#endif

#if TIME_COUNTS_STEPS
static time_status any_from_tuple(time_context *context, void *out, const time_tuple *tuple)
{
    (void)context;
    *(sim_time *)out = time_from_tuple(tuple);
    return TIME_OK;
}

static void any_to_tuple(const time_context *context, time_tuple *tuple, const void *t)
{
    (void)context;
    tuple->counters = TIME_COUNTERS;
    time_to_tuple(tuple, t);
}
#else
#define TIME_COUNTERS 0
#define TIME_MIN_REALS 1
#define TIME_MAX_REALS 1

static time_status any_from_tuple(time_context *context, void *out, const time_tuple *tuple)
{
    return time_from_exact(context, out, tuple->real[0]);
}

static void any_to_tuple(const time_context *context, time_tuple *tuple, const void *t)
{
    time_to_exact(context, tuple_append(tuple), t);
}
#endif

const time_descriptor TYPED(time_descriptor) = {
    .type.name = TIME_NAME,
    .type.summary = TIME_SUMMARY,
    .type.range = TIME_RANGE,
    .type.size = sizeof(sim_time),
    .type.exact = TIME_EXACT,
    .type.uses_tick = TIME_USES_TICK,
    .type.counters = TIME_COUNTERS,
#ifdef TIME_DISCRETE
    .type.has_successor = true,
    .successor = any_successor,
#endif
    .min_reals = TIME_MIN_REALS,
    .max_reals = TIME_MAX_REALS,
    .key_error = TIME_KEY_ERROR,
    .zero = any_zero,
    .infinity = any_infinity,
    .is_infinite = any_is_infinite,
    .copy = any_copy,
    .release = any_release,
    .compare = any_compare,
    .before = any_before,
    .equal = any_equal,
    .same_instant = any_same_instant,
    .key = any_key,
    .unit_init = any_unit_init,
    .unit_release = any_unit_release,
    .advance = any_advance,
    .first = any_first,
    .add = any_add,
    .accumulate = any_accumulate,
    .subtract = any_subtract,
    .from_exact = any_from_exact,
    .limit = any_limit,
    .to_exact = any_to_exact,
    .owned_bytes = any_owned_bytes,
    .to_words = any_to_words,
    .seconds = any_seconds,
    .count = any_count,
    .compare_delay = any_compare_delay,
    .from_tuple = any_from_tuple,
    .to_tuple = any_to_tuple,
    .largest = time_largest,
};
