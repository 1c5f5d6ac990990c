#include "time/types/dtime.h"

#include "time/exact/agreement.h"
#include "time/types/dtime_family_wide.h"

const interned_unit global_counted_zero_unit = {.key_limit = 1, .top = 1, .bottom = 1};

static multiple inline_view(view_storage *storage, const sim_time *t)
{
    return (multiple){word_view(storage->count, storage->words, t->count),
                      t->unit->quantum->whole.value, t->unit->exponent};
}

static bool restate(sim_time *t, const interned_unit *finer)
{
    uint64_t factor = finer->quantum->factor[t->unit->quantum->age];
    int shift = t->unit->exponent - finer->exponent;
    t->unit = finer;
    return factor != 0 && !__builtin_mul_overflow(t->count, factor, &t->count) &&
           word_shift(&t->count, shift);
}

/* A comparison has no context, and needs none: the newer quantum divides the older. */
static bool inline_align(time_context *context, sim_time *a, sim_time *b)
{
    const word_quantum *common = a->unit->quantum, *other = b->unit->quantum;
    if (common != other && context)
        common = agreement_newest_word(time_context_agreement(context));
    else if (other->age > common->age)
        common = other;
    int exponent = a->unit->exponent < b->unit->exponent ? a->unit->exponent : b->unit->exponent;
    const interned_unit *unit = quantum_unit(common, exponent);
    return restate(a, unit) && restate(b, unit);
}

static bool inline_from_wide(sim_time *t, const wide_time *wide)
{
    if (!wide->quantum->interned || !mpz_fits_ulong_p(wide->count) ||
        wide->exponent < UNIT_MIN_EXPONENT || wide->exponent > UNIT_MAX_EXPONENT)
        return false;
    t->count = mpz_get_ui(wide->count);
    t->unit = quantum_unit(wide->quantum->interned, wide->exponent);
    return true;
}

static quantum *common_quantum(time_context *context, const sim_time *const times[2], mpq_srcptr a,
                               mpq_srcptr b)
{
    (void)times;
    return agreement_reach(time_context_agreement(context), a, b);
}

sim_time global_counted_from_exact(time_context *context, mpq_srcptr seconds)
{
    mpq_t own;
    mpq_init(own);
    long exponent = quantum_split(own, seconds);
    wide_time *wide = wide_create(agreement_offer(time_context_agreement(context), own), exponent);
    quantum_factor(wide->count, own, wide->quantum->value);
    mpq_clear(own);
    return settle(wide);
}
