/* A ratio that does not fit two words, even in lowest terms. It is either
 *
 *   settled    a reduced fraction, with both integers in this block, or
 *   deferred   a long settled base, which it shares, plus an inline offset.
 *
 * Adding a short delay to a long time then takes constant time. The long integers are walked only
 * once the offset is full. */
#ifndef CHRONON_TIME_EXACT_RATIO_SPILL_H
#define CHRONON_TIME_EXACT_RATIO_SPILL_H

#include "time/exact/ratio.h"

typedef struct spill {
    shared_head head;
    struct spill *base; /* NULL if settled */
    ratio offset;
    mp_size_t top_size, bottom_size, room;
    mp_limb_t limbs[]; /* `room` for the numerator, then as many for the denominator */
} spill;

static inline spill *spill_of(ratio r)
{
    return (spill *)r.spilled;
}

/* An offset cancels at most one word of such a denominator, so the sum cannot fit inline. */
static inline bool spill_can_defer(const spill *settled)
{
    return settled->bottom_size > 2;
}

static inline ratio ratio_reduced(ratio r)
{
    uint64_t common = word_gcd(r.top, r.bottom);
    return common == 1 ? r : (ratio){.top = r.top / common, .bottom = r.bottom / common};
}

/* Each returns a new ratio, and leaves its operands to their owners. */
ratio spill_from_sum(ratio a, ratio b);
ratio spill_add_word(const spill *settled, ratio term);
ratio spill_defer(spill *base, ratio offset);
ratio spill_settle(spill *s);

mpq_srcptr spill_view(mpq_ptr view, const spill *settled);
double spill_key(spill *s);

#endif
