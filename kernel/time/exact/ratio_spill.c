#include "time/exact/ratio_spill.h"

#include "time/exact/duration.h"

static spill *spill_create(mp_size_t room)
{
    spill *s = shared_create(sizeof *s + 2 * (size_t)room * sizeof(mp_limb_t));
    s->base = NULL;
    s->room = room;
    return s;
}

void ratio_release_spilled(shared_head *spilled)
{
    if (!shared_drop(spilled))
        return;
    spill *base = ((spill *)spilled)->base;
    shared_free(spilled);
    if (base)
        ratio_release_spilled(&base->head);
}

size_t ratio_spilled_bytes(ratio r)
{
    const spill *s = spill_of(r);
    return s->head.bytes + (s->base ? s->base->head.bytes : 0);
}

static mp_size_t larger(mp_size_t a, mp_size_t b)
{
    return a > b ? a : b;
}

static mp_size_t significant(const mp_limb_t *limbs, mp_size_t size)
{
    while (size > 1 && limbs[size - 1] == 0)
        size--;
    return size;
}

/* Takes over `s`, and goes back inline if the value fits. */
static ratio spill_finish(spill *s)
{
    if (s->top_size > 1 || s->bottom_size > 1)
        return (ratio){.spilled = &s->head, .bottom = 0};
    ratio r = {.top = s->limbs[0], .bottom = s->limbs[s->room]};
    shared_free(&s->head);
    return r;
}

ratio ratio_from_exact(mpq_srcptr value)
{
    mpz_srcptr top = mpq_numref(value), bottom = mpq_denref(value);
    if (fraction_fits_words(value))
        return (ratio){.top = mpz_get_ui(top), .bottom = mpz_get_ui(bottom)};
    mp_size_t top_size = (mp_size_t)mpz_size(top), bottom_size = (mp_size_t)mpz_size(bottom);
    spill *s = spill_create(larger(top_size, bottom_size));
    s->top_size = top_size;
    s->bottom_size = bottom_size;
    mpn_copyi(s->limbs, mpz_limbs_read(top), top_size);
    mpn_copyi(s->limbs + s->room, mpz_limbs_read(bottom), bottom_size);
    return spill_finish(s);
}

/* Knuth's addition of reduced fractions (TAOCP 4.5.1), for an inline term: both of its greatest
 * common divisors are then words. */
static ratio limbs_add_word(const mp_limb_t *old_top, mp_size_t top_size, const mp_limb_t *cofactor,
                            mp_size_t bottom_size, ratio term)
{
    term = ratio_reduced(term);
    mp_size_t size = larger(top_size, bottom_size) + 2;
    spill *sum = spill_create(size);
    mp_limb_t *top = sum->limbs, *bottom = sum->limbs + size;

    mp_limb_t common = term.bottom == 1 ? 1 : mpn_gcd_1(cofactor, bottom_size, term.bottom);
    if (common != 1) {
        mpn_divexact_1(bottom, cofactor, bottom_size, common);
        cofactor = bottom;
    }
    mpn_zero(top + top_size, size - top_size);
    if (term.bottom == common)
        mpn_copyi(top, old_top, top_size);
    else
        top[top_size] = mpn_mul_1(top, old_top, top_size, term.bottom / common);
    mp_limb_t carry = mpn_addmul_1(top, cofactor, bottom_size, term.top);
    mpn_add_1(top + bottom_size, top + bottom_size, size - bottom_size, carry);
    size = significant(top, size);

    mp_limb_t cancelled = common == 1 ? 1 : mpn_gcd_1(top, size, common);
    if (cancelled != 1)
        mpn_divexact_1(top, top, size, cancelled);
    bottom[bottom_size] = mpn_mul_1(bottom, cofactor, bottom_size, term.bottom / cancelled);
    sum->top_size = significant(top, size);
    sum->bottom_size = significant(bottom, bottom_size + 1);
    return spill_finish(sum);
}

ratio spill_from_sum(ratio a, ratio b)
{
    a = ratio_reduced(a);
    return limbs_add_word(&(mp_limb_t){a.top}, 1, &(mp_limb_t){a.bottom}, 1, b);
}

ratio spill_add_word(const spill *settled, ratio term)
{
    return limbs_add_word(settled->limbs, settled->top_size, settled->limbs + settled->room,
                          settled->bottom_size, term);
}

ratio spill_defer(spill *base, ratio offset)
{
    spill *s = spill_create(0);
    shared_retain(&base->head);
    s->base = base;
    s->offset = offset;
    return (ratio){.spilled = &s->head, .bottom = 0};
}

ratio spill_settle(spill *s)
{
    if (s->base)
        return spill_add_word(s->base, s->offset);
    return ratio_copy((ratio){.spilled = &s->head, .bottom = 0});
}

mpq_srcptr spill_view(mpq_ptr view, const spill *settled)
{
    mpz_roinit_n(mpq_numref(view), settled->limbs, settled->top_size);
    mpz_roinit_n(mpq_denref(view), settled->limbs + settled->room, settled->bottom_size);
    return view;
}

double spill_key(spill *s)
{
    mpq_t view;
    double key;
    if (s->base &&
        exact_key_of_sum(&key, spill_view(view, s->base), s->offset.top, s->offset.bottom))
        return key;
    ratio settled = spill_settle(s);
    spill_view(view, spill_of(settled));
    key = exact_key(mpq_numref(view), mpq_denref(view), 0);
    ratio_release(settled);
    return key;
}
