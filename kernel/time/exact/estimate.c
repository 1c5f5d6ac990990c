#include "time/exact/estimate.h"

enum {
    LEADING = 3
};

/* Writes the first LEADING limbs' worth of bits of a positive integer. Returns its length in bits.
 */
static long leading_limbs(mp_limb_t *out, mpz_srcptr value)
{
    mp_size_t size = (mp_size_t)mpz_size(value);
    int zeros = __builtin_clzll(mpz_getlimbn(value, size - 1));
    for (mp_size_t i = 0, from = size - LEADING; i < LEADING; i++, from++) {
        /* GMP gives 0 for a limb that is out of range. */
        double_word pair =
            (double_word)mpz_getlimbn(value, from) << 64 | mpz_getlimbn(value, from - 1);
        out[i] = (mp_limb_t)(pair << zeros >> 64);
    }
    return size * 64 - zeros;
}

time_estimate estimate_of(mpz_srcptr top, mpz_srcptr bottom, long exponent)
{
    if (mpz_sgn(top) == 0)
        return estimate_zero();
    mp_limb_t dividend[LEADING + 2] = {0}, divisor[LEADING], quotient[3], rest[LEADING];
    exponent += leading_limbs(dividend + 2, top) - leading_limbs(divisor, bottom);
    mpn_tdiv_qr(quotient, rest, 0, dividend, LEADING + 2, divisor, LEADING);
    mpn_rshift(quotient, quotient, 3, 4);
    double_word digits = (double_word)quotient[1] << 64 | quotient[0];
    return (time_estimate){digits - 1, exponent - 124, 3};
}
