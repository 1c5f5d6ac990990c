#include "time/types/rational64.h"

/* How many times `step` can be added to `start`, top to top and bottom to bottom, within range. */
static uint64_t most_steps(sim_time start, sim_time step)
{
    uint64_t by_top = step.top > 0 ? (INT64_MAX - start.top) / step.top : UINT64_MAX;
    uint64_t by_bottom = step.bottom > 0 ? (INT64_MAX - start.bottom) / step.bottom : UINT64_MAX;
    return by_top < by_bottom ? by_top : by_bottom;
}

static sim_time take_steps(sim_time start, sim_time step, uint64_t count)
{
    return (sim_time){start.top + count * step.top, start.bottom + count * step.bottom};
}

/* The fractions c/d with cb - ad = 1 have nothing simpler between them and a/b, and they close in
 * on it in steps of (a, b). The successor is the last of them that is in range. */
sim_time farey_successor(sim_time t)
{
    sim_time next = time_infinity();
    if (t.bottom > 1) {
        mpz_t inverse, a, b;
        mp_limb_t words[2];
        mpz_init(inverse);
        mpz_invert(inverse, word_view(a, &words[0], t.top), word_view(b, &words[1], t.bottom));
        next.bottom = t.bottom - mpz_get_ui(inverse);
        next.top = (uint64_t)(((double_word)t.top * next.bottom + 1) / t.bottom);
        mpz_clear(inverse);
    }
    return take_steps(next, t, most_steps(next, t));
}

/* Follows the continued fraction. If a step must be cut short to stay in range, the last two
 * fractions are neighbours, one on each side. */
time_status farey_ceiling(sim_time *out, mpq_srcptr seconds)
{
    sim_time older = time_zero(), newer = time_infinity();
    mpz_t top, bottom, term;
    mpz_init_set(top, mpq_numref(seconds));
    mpz_init_set(bottom, mpq_denref(seconds));
    mpz_init(term);
    bool fits = true;
    while (fits && mpz_sgn(bottom) != 0) {
        mpz_fdiv_qr(term, top, top, bottom);
        mpz_swap(top, bottom);
        uint64_t most = most_steps(older, newer);
        fits = mpz_cmp_ui(term, most) <= 0;
        sim_time next = take_steps(older, newer, fits ? mpz_get_ui(term) : most);
        older = newer;
        newer = next;
    }
    mpz_clears(top, bottom, term, NULL);
    *out = fits || time_before(&older, &newer) ? newer : older;
    return fits ? TIME_OK : time_is_infinite(out) ? TIME_OVERFLOW : TIME_ROUNDED;
}
