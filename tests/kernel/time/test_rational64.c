/* End times that rational64 cannot hold, against its successor, which is found another way. */
#include "tests/support/test.h"

#include "time/types/rational64.h"

#include <chronon/model.h>

static void check_limit(mpq_srcptr seconds, sim_time expected, time_status status)
{
    sim_time limit;
    assert_int_equal(time_limit(NULL, &limit, seconds), status);
    assert_true(time_equal(&limit, &expected));
}

static uint64_t of_any_size(uint64_t seed)
{
    return chronon_mix(seed) >> (1 + chronon_mix(~seed) % 63);
}

static void a_limit_between_neighbours_is_the_later(void **state)
{
    (void)state;
    mpq_t low, high, between;
    mpq_inits(low, high, between, NULL);
    for (uint64_t i = 0; i < 20000; i++) {
        sim_time t;
        mpq_set_ui(low, of_any_size(2 * i), of_any_size(2 * i + 1) | 1);
        mpq_canonicalize(low);
        assert_int_equal(time_from_exact(NULL, &t, low), TIME_OK);
        check_limit(low, t, TIME_OK);
        sim_time next = farey_successor(t);
        time_to_exact(NULL, high, &next);
        mpq_sub(between, high, low);
        mpq_div_2exp(between, between, 1 + i % 200);
        if (i % 3 == 0)
            mpq_sub(between, high, between);
        else
            mpq_add(between, low, between);
        check_limit(between, next, TIME_ROUNDED);
    }
    mpq_clears(low, high, between, NULL);
}

static void only_a_limit_past_the_largest_overflows(void **state)
{
    (void)state;
    mpq_t seconds;
    mpq_init(seconds);
    mpq_set_ui(seconds, UINT64_MAX - 2, 2);
    check_limit(seconds, (sim_time){INT64_MAX, 1}, TIME_ROUNDED);
    sim_time limit;
    mpq_set_ui(seconds, UINT64_MAX, 2);
    assert_int_equal(time_limit(NULL, &limit, seconds), TIME_OVERFLOW);
    mpq_clear(seconds);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_limit_between_neighbours_is_the_later),
        cmocka_unit_test(only_a_limit_past_the_largest_overflows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
