/* An unbounded rational that is not negative, or infinity, in two words.
 *
 * While it can, it is a fraction of words that is never reduced: sums of like terms then keep one
 * denominator, and adding or comparing them is integer work. A sum that would not fit is reduced,
 * and only if it still does not fit does it spill. spill.h tells what happens then. */
#ifndef CHRONON_TIME_EXACT_RATIO_H
#define CHRONON_TIME_EXACT_RATIO_H

#include "base/hints.h"
#include "time/exact/refcount.h"
#include "time/exact/word.h"

typedef struct {
    union {
        uint64_t top;
        shared_head *spilled; /* if bottom is 0; NULL is infinity */
    };
    uint64_t bottom;
} ratio;

/* Operands go by value, so that the callers' times can stay in registers. */
ratio ratio_from_exact(mpq_srcptr value);
void ratio_to_exact(mpq_ptr value, ratio r);
ratio ratio_add_slowly(ratio a, ratio b);
ratio ratio_advance_slowly(ratio now, uint64_t count, ratio unit);
/* Takes over `sum`. */
ratio ratio_accumulate_slowly(ratio sum, ratio term);
ratio ratio_subtract_slowly(ratio later, ratio earlier);
int ratio_compare_slowly(ratio a, ratio b);
double ratio_key_slowly(ratio r);
size_t ratio_spilled_bytes(ratio r);
void ratio_release_spilled(shared_head *spilled);

static inline ratio ratio_zero(void)
{
    return (ratio){.top = 0, .bottom = 1};
}

static inline ratio ratio_infinity(void)
{
    return (ratio){.spilled = NULL, .bottom = 0};
}

static inline bool ratio_is_zero(ratio r)
{
    return r.top == 0 && r.bottom != 0;
}

static inline bool ratio_is_infinite(ratio r)
{
    return r.bottom == 0 && !r.spilled;
}

static inline bool ratio_is_spilled(ratio r)
{
    return UNLIKELY(r.bottom == 0) && r.spilled;
}

static inline ratio ratio_copy(ratio r)
{
    if (ratio_is_spilled(r))
        shared_retain(r.spilled);
    return r;
}

static inline void ratio_release(ratio r)
{
    if (ratio_is_spilled(r))
        ratio_release_spilled(r.spilled);
}

static inline bool ratio_alike(ratio a, ratio b)
{
    return LIKELY(a.bottom == b.bottom && a.bottom != 0);
}

static inline int ratio_compare(ratio a, ratio b)
{
    if (ratio_alike(a, b))
        return ORDER_OF(a.top, b.top);
    if (UNLIKELY(a.bottom == 0 || b.bottom == 0))
        return ratio_compare_slowly(a, b);
    double_word left = (double_word)a.top * b.bottom, right = (double_word)b.top * a.bottom;
    return ORDER_OF(left, right);
}

static inline bool ratio_before(ratio a, ratio b)
{
    return ratio_alike(a, b) ? a.top < b.top : ratio_compare(a, b) < 0;
}

static inline bool ratio_equal(ratio a, ratio b)
{
    return ratio_alike(a, b) ? a.top == b.top : ratio_compare(a, b) == 0;
}

static inline double ratio_key(ratio r)
{
    return LIKELY(r.bottom != 0) ? word_quotient(r.top, r.bottom) : ratio_key_slowly(r);
}

/* Adds two inline values if b's denominator divides a's and the sum fits. */
static inline bool ratio_add_quickly(ratio *sum, ratio a, ratio b)
{
    if (!ratio_alike(a, b)) {
        if (b.bottom == 0 || a.bottom < b.bottom || a.bottom % b.bottom != 0 ||
            __builtin_mul_overflow(b.top, a.bottom / b.bottom, &b.top))
            return false;
    }
    sum->bottom = a.bottom;
    return LIKELY(!__builtin_add_overflow(a.top, b.top, &sum->top));
}

static inline ratio ratio_add(ratio a, ratio b)
{
    ratio sum;
    return ratio_add_quickly(&sum, a, b) ? sum : ratio_add_slowly(a, b);
}

static inline ratio ratio_accumulate(ratio sum, ratio term)
{
    ratio next;
    return ratio_add_quickly(&next, sum, term) ? next : ratio_accumulate_slowly(sum, term);
}

/* now + count × unit */
static inline ratio ratio_advance(ratio now, uint64_t count, ratio unit)
{
    ratio delay = {.bottom = unit.bottom}, due;
    if (LIKELY(!__builtin_mul_overflow(count, unit.top, &delay.top) &&
               ratio_add_quickly(&due, now, delay)))
        return due;
    return ratio_advance_slowly(now, count, unit);
}

static inline ratio ratio_subtract(ratio later, ratio earlier)
{
    return ratio_alike(later, earlier)
               ? (ratio){.top = later.top - earlier.top, .bottom = later.bottom}
               : ratio_subtract_slowly(later, earlier);
}

static inline size_t ratio_owned_bytes(ratio r)
{
    return ratio_is_spilled(r) ? ratio_spilled_bytes(r) : 0;
}

static inline bool ratio_to_words(ratio r, time_words *out)
{
    *out = (time_words){r.top, r.bottom, 0};
    return r.bottom != 0;
}

#endif
