#include "tests/support/cliff_model.h"
#include "tests/support/stress_case.h"
#include "tests/support/test.h"

static void random_models_give_the_sequential_result(void **state)
{
    (void)state;
    chronon_result total = {0};
    for (uint64_t seed = 1000001; seed <= 1000250; seed++) {
        stress_case trial = stress_case_draw(seed);
        const char *difference = stress_case_run(&trial, &total);
        if (difference)
            fail_msg("wrong %s at %s", difference, trial.description);
    }
    /* Agreement would mean little if the protocols had had nothing to do. */
    assert_true(total.committed > 50000);
    assert_true(total.primary_rollbacks > 0 && total.secondary_rollbacks > 0);
    assert_true(total.anti_messages > 0 && total.resends_saved > 0 && total.dropped > 0);
    assert_true(total.coasted > 0 && total.null_messages > 0 && total.grants > 0);
}

static void optimism_is_bounded_on_every_shape(void **state)
{
    (void)state;
    for (uint64_t seed = 1; seed <= 12; seed++) {
        char description[128];
        const char *fault = cliff_trial_run(seed, description, sizeof description);
        if (fault)
            fail_msg("wrong %s at %s", fault, description);
    }
}

/* A federate that left because its lookahead overflowed let another run on to a wrong failure. */
static void refused_federate_ends_the_run_where_it_stands(void **state)
{
    (void)state;
    stress_case trial = {
        .options = {.seed = 1368, .time = "rational64", .scheduler = "federated", .threads = 2}};
    chronon_result total = {0};
    for (int round = 0; round < 20; round++)
        assert_null(stress_case_run(&trial, &total));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_models_give_the_sequential_result),
        cmocka_unit_test(optimism_is_bounded_on_every_shape),
        cmocka_unit_test(refused_federate_ends_the_run_where_it_stands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
