/* The slow paths of dtime and fdtime, for dtime.c and fdtime.c, which say how their units meet. */
#ifndef CHRONON_TIME_TYPES_DTIME_FAMILY_WIDE_H
#define CHRONON_TIME_TYPES_DTIME_FAMILY_WIDE_H

#include <math.h>

typedef struct {
    mpz_t count;
    mpq_t quantum;
    mp_limb_t words[3];
} view_storage;

/* Of an inline time. */
static multiple inline_view(view_storage *storage, const sim_time *t);
/* Restates two inline times that are not 0 in one unit, if all of it fits. */
static bool inline_align(time_context *context, sim_time *a, sim_time *b);
/* False if it does not fit. */
static bool inline_from_wide(sim_time *t, const wide_time *wide);
/* A quantum that divides those of both times. The caller releases it. */
static quantum *common_quantum(time_context *context, const sim_time *const times[2], mpq_srcptr a,
                               mpq_srcptr b);

static multiple view_of(view_storage *storage, const sim_time *t)
{
    return counted_is_inline(t) ? inline_view(storage, t) : wide_view(t->wide);
}

static bool is_zero(const sim_time *t)
{
    return counted_is_inline(t) && t->count == 0;
}

/* Takes over `wide`. */
static sim_time settle(wide_time *wide)
{
    sim_time t = time_zero();
    if (mpz_sgn(wide->count) != 0 && !inline_from_wide(&t, wide))
        return (sim_time){.wide = wide};
    wide_release(wide);
    return t;
}

static bool both_align(time_context *context, sim_time *a, sim_time *b)
{
    return counted_is_inline(a) && counted_is_inline(b) && inline_align(context, a, b);
}

void COUNTED(to_exact)(mpq_ptr seconds, sim_time t)
{
    view_storage storage;
    if (is_zero(&t))
        mpq_set_ui(seconds, 0, 1);
    else
        multiple_to_exact(seconds, view_of(&storage, &t));
}

/* a ± count × b, where b is not 0. */
static OUT_OF_LINE sim_time combine_widely(time_context *context, integer_operation *operation,
                                           sim_time a, uint64_t count, sim_time b)
{
    const sim_time *times[] = {is_zero(&a) ? &b : &a, &b};
    view_storage storage[2];
    multiple left = view_of(&storage[0], times[0]), right = view_of(&storage[1], &b);
    mpz_t nothing, product;
    mpz_inits(nothing, product, NULL);
    if (is_zero(&a))
        left.count = nothing;
    if (count != 1) {
        mpz_mul_ui(product, right.count, count);
        right.count = product;
    }
    bool shared = !counted_is_inline(&b) && left.quantum == right.quantum;
    quantum *common = shared ? quantum_retain(b.wide->quantum)
                             : common_quantum(context, times, left.quantum, right.quantum);
    wide_time *result = wide_combine(operation, left, right, common);
    mpz_clears(nothing, product, NULL);
    return settle(result);
}

sim_time COUNTED(advance_slowly)(time_context *context, sim_time t, uint64_t count, sim_time unit)
{
    if (time_is_infinite(&t) || time_is_infinite(&unit))
        return time_infinity();
    if (count == 0 || is_zero(&unit))
        return time_copy(&t);
    sim_time sum = t, delay = unit;
    if (counted_is_inline(&unit) && !__builtin_mul_overflow(count, unit.count, &delay.count)) {
        if (is_zero(&t))
            return delay;
        if (both_align(context, &sum, &delay) &&
            !__builtin_add_overflow(sum.count, delay.count, &sum.count))
            return sum;
    }
    return combine_widely(context, mpz_add, t, count, unit);
}

sim_time COUNTED(difference)(time_context *context, sim_time later, sim_time earlier)
{
    if (is_zero(&earlier))
        return time_copy(&later);
    sim_time a = later, b = earlier;
    if (!both_align(context, &a, &b))
        return combine_widely(context, mpz_sub, later, 1, earlier);
    a.count -= b.count;
    return a;
}

int COUNTED(compare_slowly)(sim_time a, sim_time b)
{
    if (is_zero(&a) || is_zero(&b))
        return is_zero(&b) - is_zero(&a);
    sim_time left = a, right = b;
    if (both_align(NULL, &left, &right))
        return ORDER_OF(left.count, right.count);
    double a_key = time_key(&a), b_key = time_key(&b);
    if (a_key != b_key || isinf(a_key))
        return ORDER_OF(a_key, b_key);
    view_storage storage[2];
    return multiple_compare(view_of(&storage[0], &a), view_of(&storage[1], &b));
}

double COUNTED(key_slowly)(sim_time t)
{
    view_storage storage;
    if (counted_is_inline(&t))
        return multiple_key(inline_view(&storage, &t));
    return t.wide ? wide_key(t.wide) : INFINITY;
}

#endif
