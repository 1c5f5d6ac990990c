/* Two atomics that hold 1 and 2 send each other their values at one time. The formalisms differ. */
#include "tests/support/test.h"
#include "tests/support/trial.h"

#include <chronon/devs.h>

typedef struct {
    uint32_t value;
    uint64_t delays[2]; /* the first is in seconds, and the second in nanoseconds */
} holder_config;

typedef struct {
    uint32_t value, waits_over;
} holder;

static bool parallel;
static holder_config configs[2];

static void hold(chronon_lp *lp, const void *config, void *state)
{
    (void)lp;
    ((holder *)state)->value = ((const holder_config *)config)->value;
}

static chronon_devs_advance wait_twice(const void *config, const void *state)
{
    uint32_t over = ((const holder *)state)->waits_over;
    return over < 2 ? CHRONON_DEVS_AFTER(((const holder_config *)config)->delays[over], over)
                    : CHRONON_DEVS_PASSIVE;
}

static void tell(chronon_devs_outputs *outputs, const void *config, const void *state)
{
    (void)config;
    const holder *self = state;
    if (self->waits_over == 1)
        chronon_devs_emit(outputs, 0, &self->value, sizeof self->value);
}

static void end_wait(chronon_lp *lp, const void *config, void *state)
{
    (void)lp, (void)config;
    ((holder *)state)->waits_over++;
}

static chronon_devs_timing take(chronon_lp *lp, const void *config, void *state,
                                const chronon_devs_message *input)
{
    (void)lp, (void)config;
    ((holder *)state)->value = *(const uint32_t *)input->value;
    return CHRONON_DEVS_CONTINUE;
}

static chronon_devs_timing take_bag(chronon_lp *lp, const void *config, void *state,
                                    const chronon_devs_bag *inputs)
{
    return take(lp, config, state, inputs->messages);
}

static void put_out(chronon_lp *lp, const void *config, void *state)
{
    (void)config;
    chronon_output(lp, "%u", ((holder *)state)->value);
}

static void swap_setup(chronon_setup *setup)
{
    static const chronon_devs_atomic classic_holder = {sizeof(holder), 1,    1,        hold,
                                                       wait_twice,     tell, end_wait, take};
    static const chronon_devs_parallel parallel_holder = {
        sizeof(holder), 1, 1, hold, wait_twice, tell, end_wait, take_bag, NULL};
    chronon_declare_unit(setup, chronon_duration(setup, "1s"));
    chronon_declare_unit(setup, chronon_duration(setup, "1ns"));
    chronon_devs *root = chronon_devs_root(setup, 0), *pair[2];
    for (int i = 0; i < 2; i++) {
        pair[i] = parallel
                      ? chronon_devs_add_parallel(root, "holder", &parallel_holder, &configs[i])
                      : chronon_devs_add_atomic(root, "holder", &classic_holder, &configs[i]);
        chronon_devs_finish(pair[i], put_out);
    }
    chronon_devs_couple(pair[0], 0, pair[1], 0);
    chronon_devs_couple(pair[1], 0, pair[0], 0);
    chronon_devs_declare(root, NULL);
}

static trial swap(bool in_parallel, chronon_options options, uint64_t seconds, uint64_t lag_ns)
{
    static const chronon_model model = {.name = "swap", .setup = swap_setup, CHRONON_DEVS_HANDLERS};
    parallel = in_parallel;
    configs[0] = (holder_config){1, {seconds, 0}};
    configs[1] = (holder_config){2, {seconds, lag_ns}};
    return trial_run(&model, options, "%s", "");
}

static void parallel_devs_swaps_and_classic_devs_copies(void **state)
{
    (void)state;
    chronon_options options = {0};
    for (size_t place = 0; trial_next_scheduler(&options, &place, false);) {
        assert_string_equal(swap(true, options, 1, 0).values, "2\n1\n");
        assert_string_equal(swap(false, options, 1, 0).values, "1\n1\n");
    }
}

static void a_delay_that_is_rounded_away_counts_as_none(void **state)
{
    (void)state;
    trial_need_time("double");
    assert_string_equal(swap(true, (chronon_options){0}, 1000000000, 1).values, "1\n1\n");
    assert_string_equal(swap(true, (chronon_options){.time = "double"}, 1000000000, 1).values,
                        "2\n1\n");
    trial ticked = swap(true, (chronon_options){.tick = "1ms"}, 1, 1);
    assert_string_equal(ticked.values, "2\n1\n");
    assert_int_equal(ticked.result.rounded_delays, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parallel_devs_swaps_and_classic_devs_copies),
        cmocka_unit_test(a_delay_that_is_rounded_away_counts_as_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
