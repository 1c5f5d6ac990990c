#include "tests/support/test.h"
#include "tests/support/trial.h"
#include "workloads/workloads.h"

/* Four local flows send a packet every `transmit`. Four remote ones send a window every round trip,
 * which is 20.16 ms, and so deliver 10 of them in 0.2 s. */
static void without_loss_the_link_or_the_window_sets_the_rate(void **state)
{
    (void)state;
    trial run =
        trial_run(&network_model, (chronon_options){.end = "0.2"}, "sites=2;hosts=4;loss=0");
    assert_in_range(trial_measure(run, "delivered"), 4 * (1665 + 320), 4 * (1666 + 320));
    assert_true(trial_measure(run, "timeouts") == 0);
}

/* The timeouts are 2 × (3.84 + 0.04) ms, and 40 ms more between sites. */
static void with_all_lost_each_timer_expires_in_turn(void **state)
{
    (void)state;
    trial run =
        trial_run(&network_model, (chronon_options){.end = "0.2"}, "sites=2;hosts=4;loss=1");
    assert_true(trial_measure(run, "delivered") == 0);
    assert_true(trial_measure(run, "timeouts") == 4 * 25 + 4 * 4);
}

/* Later acknowledgements make up for a lost one, so only the loss of an awaited packet costs. */
static void each_loss_in_order_costs_one_timeout(void **state)
{
    (void)state;
    trial run = trial_run(&network_model, (chronon_options){.end = "1"},
                          "sites=3;hosts=8;loss=0.01;window=8");
    double timeouts = trial_measure(run, "timeouts");
    assert_within(timeouts / (timeouts + trial_measure(run, "delivered")), 0.01, 0.0012);
}

static void windows_are_as_long_as_the_wide_area_delay(void **state)
{
    (void)state;
    chronon_options options = {.scheduler = "conservative", .threads = 2, .end = "0.1"};
    assert_in_range(trial_run(&network_model, options, "hosts=4").result.windows, 1, 100);
}

static void every_scheduler_and_representation_agrees(void **state)
{
    (void)state;
    const char *settings = "sites=3;hosts=3;wan=1ms;loss=0.02;window=8";
    chronon_options options = {.end = "0.03"};
    trial_check_schedulers(&network_model, options, true, settings);
    trial_check_schedulers(&network_model, options, false, "sites=1;hosts=1;lan=0;loss=0.1");

    /* Rounding may reorder the draws for loss, and move a flow's last packet across the end. */
    double delivered =
        trial_measure(trial_run(&network_model, options, "%s;loss=0", settings), "delivered");
    const chronon_choice *time = NULL;
    for (size_t i = 0; (time = chronon_choice_at(CHRONON_AXIS_TIME, i)) != NULL; i++) {
        options.time = time->name;
        assert_within(
            trial_measure(trial_run(&network_model, options, "%s;loss=0", settings), "delivered"),
            delivered, 9);
    }
}

static void refuses_a_link_of_infinite_speed(void **state)
{
    (void)state;
    assert_refused(trial_try(&network_model, (chronon_options){0}, "transmit=0"), "transmit=0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_loss_the_link_or_the_window_sets_the_rate),
        cmocka_unit_test(with_all_lost_each_timer_expires_in_turn),
        cmocka_unit_test(each_loss_in_order_costs_one_timeout),
        cmocka_unit_test(windows_are_as_long_as_the_wide_area_delay),
        cmocka_unit_test(every_scheduler_and_representation_agrees),
        cmocka_unit_test(refuses_a_link_of_infinite_speed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
