/* The observer's numbers against GMP, on both sides of each limit of a word. */
#include "observe/seconds.h"
#include "tests/support/test.h"

#include <chronon/model.h>

static uint64_t draw(void)
{
    static uint64_t state;
    return chronon_mix(state += CHRONON_GOLDEN);
}

static exact_seconds draw_seconds(mpq_ptr value)
{
    static const uint64_t bottoms[] = {1, 1, 6, 1000000000, 1000000000, 4294967291, UINT64_MAX};
    double_word top = (double_word)draw() << 64;
    top |= draw();
    exact_seconds seconds = {.top = top >> draw() % 128, .bottom = bottoms[draw() % 7]};
    if (draw() % 2)
        seconds.exponent = draw() % 4 ? 70 - (long)(draw() % 210) : 300 - (long)(draw() % 600);
    seconds_to_mpq(value, &seconds);
    return draw() % 3 ? seconds : seconds_from_mpq(value);
}

static void check(exact_seconds result, mpq_srcptr expected)
{
    mpq_t value;
    mpq_init(value);
    seconds_to_mpq(value, &result);
    assert_true(mpq_equal(value, expected));
    exact_seconds reduced = seconds_from_mpq(value);
    assert_true(seconds_equal(&result, &reduced));
    assert_int_equal(seconds_are_zero(&result), mpq_sgn(value) == 0);
    seconds_release(&reduced);
    seconds_release(&result);
    mpq_clear(value);
}

static void arithmetic_is_gmps(void **state)
{
    (void)state;
    mpq_t x, y, expected;
    mpq_inits(x, y, expected, NULL);
    for (int i = 0; i < 30000; i++) {
        exact_seconds a = draw_seconds(x), b = draw_seconds(y), both[2];
        assert_int_equal(ORDER_OF(seconds_compare(&a, &b), 0), ORDER_OF(mpq_cmp(x, y), 0));
        mpq_add(expected, x, y);
        check(seconds_add(&a, &b), expected);
        mpq_sub(expected, x, y);
        mpq_abs(expected, expected);
        check(seconds_distance(&a, &b), expected);
        uint64_t count = draw() >> i % 64;
        mpq_set_ui(expected, count, 1);
        mpq_mul(expected, expected, x);
        check(seconds_multiply(&a, count), expected);
        count = UINT64_MAX;
        if (mpq_sgn(y) != 0) {
            mpz_ptr whole = mpq_numref(expected);
            mpq_div(expected, x, y);
            mpz_fdiv_q(whole, whole, mpq_denref(expected));
            count = mpz_fits_ulong_p(whole) ? mpz_get_ui(whole) : UINT64_MAX;
        }
        assert_int_equal(seconds_count(&a, &b), count);
        seconds_on_one_denominator(both, (mpq_srcptr[]){x, y}, 2);
        check(both[0], x);
        check(both[1], y);
        seconds_release(&a);
        seconds_release(&b);
    }
    mpq_clears(x, y, expected, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(arithmetic_is_gmps)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
