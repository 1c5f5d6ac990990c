#include "time/types/fdtime.h"

#include "time/types/dtime_family_wide.h"

/* Keeps the key of an inline time a normal double. */
enum {
    INLINE_EXPONENT_LIMIT = 900
};

static multiple inline_view(view_storage *storage, const sim_time *t)
{
    word_view(mpq_numref(storage->quantum), &storage->words[1], t->top);
    word_view(mpq_denref(storage->quantum), &storage->words[2], t->bottom);
    return (multiple){word_view(storage->count, storage->words, t->count), storage->quantum,
                      t->exponent};
}

static bool restate(sim_time *t, sim_time finer)
{
    finer.count = t->count;
    if ((t->top != finer.top &&
         __builtin_mul_overflow(finer.count, t->top / finer.top, &finer.count)) ||
        (t->bottom != finer.bottom &&
         __builtin_mul_overflow(finer.count, finer.bottom / t->bottom, &finer.count)) ||
        !word_shift(&finer.count, (int)(t->exponent - finer.exponent)))
        return false;
    *t = finer;
    return true;
}

static bool inline_align(time_context *context, sim_time *a, sim_time *b)
{
    (void)context;
    sim_time common = {.top = word_gcd(a->top, b->top),
                       .bottom = a->bottom,
                       .exponent = a->exponent < b->exponent ? a->exponent : b->exponent};
    if (a->bottom != b->bottom &&
        __builtin_mul_overflow(a->bottom, b->bottom / word_gcd(a->bottom, b->bottom),
                               &common.bottom))
        return false;
    return restate(a, common) && restate(b, common);
}

static bool inline_from_wide(sim_time *t, const wide_time *wide)
{
    mpq_srcptr own = wide->quantum->value;
    if (!fraction_fits_words(own) || !mpz_fits_ulong_p(wide->count) ||
        wide->exponent < -INLINE_EXPONENT_LIMIT || wide->exponent > INLINE_EXPONENT_LIMIT)
        return false;
    *t = (sim_time){.count = mpz_get_ui(wide->count),
                    .top = mpz_get_ui(mpq_numref(own)),
                    .bottom = mpz_get_ui(mpq_denref(own)),
                    .exponent = wide->exponent};
    return true;
}

static quantum *common_quantum(time_context *context, const sim_time *const times[2], mpq_srcptr a,
                               mpq_srcptr b)
{
    (void)context;
    if (!counted_is_inline(times[0]) && quantum_divides(a, b))
        return quantum_retain(times[0]->wide->quantum);
    if (!counted_is_inline(times[1]) && quantum_divides(b, a))
        return quantum_retain(times[1]->wide->quantum);
    quantum *common = quantum_create(b);
    quantum_common(common->value, a, b);
    return common;
}

sim_time local_counted_from_exact(time_context *context, mpq_srcptr seconds)
{
    (void)context;
    quantum *own = quantum_create(seconds);
    wide_time *wide = wide_create(own, quantum_split(own->value, seconds));
    mpz_set_ui(wide->count, 1);
    return settle(wide);
}
