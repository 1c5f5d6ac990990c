#include "tests/support/test.h"
#include "tests/support/trial.h"
#include "workloads/workloads.h"

#include <stdio.h>
#include <stdlib.h>

/* "N outputs", and then "place:value" for each that is not the right one. */
static const char *wrong_outputs(chronon_options options, const char *slow, long right)
{
    static char summary[256];
    const char *values = trial_run(&counter_model, options, "slow=%s", slow).values;
    int used = snprintf(summary, sizeof summary, "%zu outputs", test_count(values, "\n"));
    for (int place = 1; *values != '\0' && used < 200; place++) {
        char *end = NULL;
        long value = strtol(values, &end, 10);
        if (value != right)
            used += sprintf(summary + used, " %d:%ld", place, value);
        values = end + 1;
    }
    return summary;
}

static void exact_time_counts_right(void **state)
{
    (void)state;
    assert_string_equal(wrong_outputs((chronon_options){0}, "1", 10), "999 outputs");
    assert_string_equal(
        trial_run(&counter_model, (chronon_options){.end = "2.1"}, "fast=1/3;slow=0.5").rows,
        "0.5,2,1\n1,2,2\n1.5,2,1\n2,2,2\n");
}

static void double_errs_by_the_factor_4_law(void **state)
{
    (void)state;
    trial_need_time("double");
    chronon_options options = {.time = "double", .end = "5000"};
    assert_string_equal(wrong_outputs(options, "1", 10),
                        "4999 outputs 2:9 5:11 20:9 76:11 302:9 1205:11 4820:9");
    assert_string_equal(wrong_outputs(options, "100", 1000), "49 outputs 4:999 13:1001 49:999");
    options.end = "25";
    for (size_t place = 0; trial_next_scheduler(&options, &place, false);)
        assert_string_equal(wrong_outputs(options, "1", 10), "24 outputs 2:9 5:11 20:9");
}

static void float_errs_sooner(void **state)
{
    (void)state;
    trial_need_time("float");
    assert_string_equal(wrong_outputs((chronon_options){.time = "float"}, "1", 10),
                        "999 outputs 1:9 3:11 10:9 38:11 151:9 603:11");
}

static void the_measures_count_the_outputs_and_the_wrong_ones(void **state)
{
    (void)state;
    static const char *const periods[] = {"fast=0.1", "fast=0.3", "fast=7/3", "fast=1/7;slow=1"};
    for (size_t i = 0; i < sizeof periods / sizeof *periods; i++)
        assert_string_equal(
            trial_run(&counter_model, (chronon_options){0}, "%s", periods[i]).measures,
            "outputs=999\nwrong=0\n");
    trial_need_time("double");
    assert_string_equal(
        trial_run(&counter_model, (chronon_options){.time = "double"}, "slow=1").measures,
        "outputs=999\nwrong=5\n");
    trial_check_schedulers(&counter_model, (chronon_options){.time = "double", .end = "25"}, false,
                           "slow=1");
}

static void refuses_a_period_of_zero(void **state)
{
    (void)state;
    assert_refused(trial_try(&counter_model, (chronon_options){0}, "fast=0"), "fast=0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_time_counts_right),
        cmocka_unit_test(double_errs_by_the_factor_4_law),
        cmocka_unit_test(float_errs_sooner),
        cmocka_unit_test(the_measures_count_the_outputs_and_the_wrong_ones),
        cmocka_unit_test(refuses_a_period_of_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
