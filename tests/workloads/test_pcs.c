#include "tests/support/test.h"
#include "tests/support/trial.h"
#include "workloads/workloads.h"

#include <math.h>

static double erlang_b(int channels, double load)
{
    double blocking = 1;
    for (int n = 1; n <= channels; n++)
        blocking = load * blocking / (n + load * blocking);
    return blocking;
}

static void blocking_is_erlang_b_when_nobody_moves(void **state)
{
    (void)state;
    trial small = trial_run(&pcs_model, (chronon_options){.end = "3000"},
                            "side=8;channels=5;arrival=1;call=3;residence=0;transient=30");
    assert_within(trial_measure(small, "blocking"), erlang_b(5, 3), 0.004);
    assert_true(isnan(trial_measure(small, "dropping")));
    trial large = trial_run(&pcs_model, (chronon_options){.end = "12000"},
                            "side=4;residence=0;transient=1200");
    assert_within(trial_measure(large, "blocking"), erlang_b(200, 200), 0.006);
}

/* In a torus of one cell a call that moves takes back the channel that it has just left. */
static void a_hand_over_keeps_the_length_of_the_call(void **state)
{
    (void)state;
    trial run = trial_run(&pcs_model, (chronon_options){.end = "100000"},
                          "side=1;channels=5;arrival=1;call=3;residence=2");
    assert_within(trial_measure(run, "blocking"), erlang_b(5, 3), 0.006);
    assert_true(trial_measure(run, "dropping") == 0);
}

/* Erlang's fixed point, which takes hand-overs for Poisson arrivals, is close but not exact. A call
 * here holds a channel for 2 s on average, and one in three then moves. */
static void dropping_is_near_the_fixed_point(void **state)
{
    (void)state;
    double lost = 0;
    for (int i = 0; i < 100; i++)
        lost = erlang_b(10, 2 * 4 / (1 - (1 - lost) / 3));
    trial run = trial_run(&pcs_model, (chronon_options){.end = "500"},
                          "side=8;channels=10;arrival=0.25;call=3;residence=6;transient=30");
    assert_within(trial_measure(run, "blocking"), lost, 0.01);
    assert_within(trial_measure(run, "dropping"), lost, 0.01);
}

static void every_scheduler_agrees(void **state)
{
    (void)state;
    chronon_options options = {.end = "20"};
    trial_check_schedulers(&pcs_model, options, false,
                           "side=3;channels=30;arrival=0.1;call=3;residence=4");
    trial_check_schedulers(&pcs_model, options, true,
                           "side=3;channels=30;arrival=0.1;call=3;residence=4;hand-over=0.1");
}

static void refuses_means_that_the_quantum_would_distort(void **state)
{
    (void)state;
    assert_refused(trial_try(&pcs_model, (chronon_options){0}, "arrival=0"), "arrival=0");
    assert_refused(trial_try(&pcs_model, (chronon_options){0}, "residence=5ns"), "residence=5ns");
    assert_refused(trial_try(&pcs_model, (chronon_options){0}, "call=1e9"), "call=1e9");
    assert_refused(trial_try(&pcs_model, (chronon_options){0}, "quantum=0"), "quantum=0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocking_is_erlang_b_when_nobody_moves),
        cmocka_unit_test(a_hand_over_keeps_the_length_of_the_call),
        cmocka_unit_test(dropping_is_near_the_fixed_point),
        cmocka_unit_test(every_scheduler_agrees),
        cmocka_unit_test(refuses_means_that_the_quantum_would_distort),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
