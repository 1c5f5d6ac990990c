#include "time/exact/ratio.h"

#include "time/exact/ratio_spill.h"

#include <math.h>

/* A finite ratio as a read-only GMP rational. */
typedef struct {
    mpq_t value;
    mp_limb_t words[2];
    ratio settled;
} ratio_view;

static mpq_srcptr view_open(ratio_view *view, ratio r)
{
    view->settled = r.bottom == 0 ? spill_settle(spill_of(r)) : ratio_reduced(r);
    if (r.bottom == 0)
        return spill_view(view->value, spill_of(view->settled));
    word_view(mpq_numref(view->value), &view->words[0], view->settled.top);
    word_view(mpq_denref(view->value), &view->words[1], view->settled.bottom);
    return view->value;
}

static void view_close(ratio_view *view)
{
    ratio_release(view->settled);
}

void ratio_to_exact(mpq_ptr value, ratio r)
{
    ratio_view view;
    mpq_set(value, view_open(&view, r));
    view_close(&view);
}

static ratio ratio_combine(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), ratio a, ratio b)
{
    ratio_view left, right;
    mpq_t exact;
    mpq_init(exact);
    operation(exact, view_open(&left, a), view_open(&right, b));
    ratio result = ratio_from_exact(exact);
    mpq_clear(exact);
    view_close(&left);
    view_close(&right);
    return result;
}

/* Brings two inline values to their least common denominator, if all of it fits. */
static bool ratio_align(ratio *a, ratio *b)
{
    uint64_t common = a->bottom == b->bottom ? a->bottom : word_gcd(a->bottom, b->bottom);
    uint64_t a_factor = b->bottom / common, b_factor = a->bottom / common;
    return !__builtin_mul_overflow(a->bottom, a_factor, &a->bottom) &&
           !__builtin_mul_overflow(b->bottom, b_factor, &b->bottom) &&
           !__builtin_mul_overflow(a->top, a_factor, &a->top) &&
           !__builtin_mul_overflow(b->top, b_factor, &b->top);
}

static bool ratio_add_words(ratio *sum, ratio a, ratio b)
{
    return ratio_add_quickly(sum, a, b) || (ratio_align(&a, &b) && ratio_add_quickly(sum, a, b));
}

static ratio spilled_plus_word(spill *s, ratio term)
{
    ratio offset;
    if (s->base && ratio_add_words(&offset, s->offset, term))
        return spill_defer(s->base, offset);
    if (!s->base)
        return spill_can_defer(s) ? spill_defer(s, term) : spill_add_word(s, term);
    ratio settled = spill_settle(s);
    ratio sum = spilled_plus_word(spill_of(settled), term);
    ratio_release(settled);
    return sum;
}

ratio ratio_add_slowly(ratio a, ratio b)
{
    if (ratio_is_infinite(a) || ratio_is_infinite(b))
        return ratio_infinity();
    if (a.bottom == 0 && b.bottom == 0)
        return ratio_combine(mpq_add, a, b);
    if (a.bottom == 0)
        return spilled_plus_word(spill_of(a), b);
    if (b.bottom == 0)
        return spilled_plus_word(spill_of(b), a);
    ratio sum;
    if (ratio_add_words(&sum, b, a) || ratio_add_words(&sum, ratio_reduced(a), ratio_reduced(b)))
        return sum;
    return spill_from_sum(a, b);
}

ratio ratio_accumulate_slowly(ratio sum, ratio term)
{
    spill *s = ratio_is_spilled(sum) ? spill_of(sum) : NULL;
    ratio next;
    if (s && s->base && term.bottom != 0 && shared_is_sole(&s->head) &&
        ratio_add_words(&next, s->offset, term)) {
        s->offset = next;
        shared_set_key(&s->head, -1);
        return sum;
    }
    next = ratio_add_slowly(sum, term);
    ratio_release(sum);
    return next;
}

ratio ratio_advance_slowly(ratio now, uint64_t count, ratio unit)
{
    ratio delay = {.bottom = unit.bottom};
    if (unit.bottom == 0 || __builtin_mul_overflow(count, unit.top, &delay.top))
        delay = ratio_combine(mpq_mul, unit, (ratio){.top = count, .bottom = 1});
    ratio due = ratio_add_slowly(now, delay);
    ratio_release(delay);
    return due;
}

ratio ratio_subtract_slowly(ratio later, ratio earlier)
{
    if (ratio_is_infinite(later))
        return later;
    ratio a = later, b = earlier;
    if (a.bottom != 0 && b.bottom != 0 && ratio_align(&a, &b))
        return (ratio){.top = a.top - b.top, .bottom = a.bottom};
    return ratio_combine(mpq_sub, later, earlier);
}

double ratio_key_slowly(ratio r)
{
    if (ratio_is_infinite(r))
        return INFINITY;
    double key = shared_key(r.spilled);
    return key >= 0 ? key : shared_set_key(r.spilled, spill_key(spill_of(r)));
}

int ratio_compare_slowly(ratio a, ratio b)
{
    if (a.bottom == b.bottom && a.top == b.top)
        return 0;
    double a_key = ratio_key(a), b_key = ratio_key(b);
    if (a_key != b_key)
        return ORDER_OF(a_key, b_key);
    if (a.bottom == 0 && b.bottom == 0 && spill_of(a)->base &&
        spill_of(a)->base == spill_of(b)->base)
        return ratio_compare(spill_of(a)->offset, spill_of(b)->offset);
    ratio_view left, right;
    mpq_srcptr a_value = view_open(&left, a), b_value = view_open(&right, b);
    int order = mpq_equal(a_value, b_value) ? 0 : mpq_cmp(a_value, b_value);
    view_close(&left);
    view_close(&right);
    return ORDER_OF(order, 0);
}
