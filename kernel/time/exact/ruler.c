#include "time/exact/ruler.h"

void ruler_init(time_ruler *ruler, mpq_srcptr seconds, mpq_srcptr tick)
{
    *ruler = (time_ruler){.top = 0, .bottom = 1, .seconds = seconds};
    mpq_t length;
    mpq_init(length);
    if (tick)
        mpq_div(length, seconds, tick);
    else
        mpq_set(length, seconds);
    if (fraction_fits_words(length)) {
        ruler->top = mpz_get_ui(mpq_numref(length));
        ruler->bottom = mpz_get_ui(mpq_denref(length));
    }
    mpq_clear(length);
}

bool ruler_count_roughly(const time_ruler *ruler, double key, uint64_t *count)
{
    if (ruler->top == 0 || key < 0x1p-900)
        return false;
    /* The margin covers the key's error, and each rounding here. */
    double rough = key * (double)ruler->bottom / (double)ruler->top, margin = rough * 0x1p-49;
    if (rough >= 0x1p49)
        return false;
    *count = (uint64_t)(int64_t)(rough + margin);
    return (double)*count < rough - margin;
}

/* Initialises both, so that left / right is seconds / unit. */
static void cross_multiply(mpz_ptr left, mpz_ptr right, mpq_srcptr seconds, mpq_srcptr unit)
{
    mpz_inits(left, right, NULL);
    mpz_mul(left, mpq_numref(seconds), mpq_denref(unit));
    mpz_mul(right, mpq_denref(seconds), mpq_numref(unit));
}

uint64_t ruler_count_exact(const time_ruler *ruler, mpq_srcptr seconds)
{
    if (mpq_sgn(ruler->seconds) == 0)
        return UINT64_MAX;
    mpz_t top, bottom;
    cross_multiply(top, bottom, seconds, ruler->seconds);
    mpz_fdiv_q(top, top, bottom);
    uint64_t count = mpz_fits_ulong_p(top) ? mpz_get_ui(top) : UINT64_MAX;
    mpz_clears(top, bottom, NULL);
    return count;
}

int ruler_compare_exact(const time_ruler *ruler, mpq_srcptr seconds, uint64_t count)
{
    mpz_t left, right;
    cross_multiply(left, right, seconds, ruler->seconds);
    mpz_mul_ui(right, right, count);
    int order = mpz_cmp(left, right);
    mpz_clears(left, right, NULL);
    return ORDER_OF(order, 0);
}
