#include "tests/support/test.h"
#include "tests/support/trial.h"
#include "workloads/workloads.h"

#include <stdlib.h>

enum {
    EVENTS = 3
};

typedef struct {
    uint64_t atomics, internals, externals;
} counts;

static counts tally(chronon_options options, const char *formalism, const char *type,
                    unsigned width, unsigned depth, int events)
{
    trial run = trial_run(&devstone_model, options,
                          "formalism=%s;type=%s;width=%u;depth=%u;events=%d;tally=1", formalism,
                          type, width, depth, events);
    counts sum = {0};
    for (char *at = (char *)run.values; *at != '\0'; at++, sum.atomics++) {
        sum.internals += strtoull(at, &at, 10);
        sum.externals += strtoull(at, &at, 10);
    }
    assert_true(trial_measure(run, "internal_transitions") == (double)sum.internals);
    assert_true(trial_measure(run, "external_transitions") == (double)sum.externals);
    return sum;
}

static void check_counts(chronon_options options, const char *type, unsigned width, unsigned depth)
{
    unsigned a_level = strcmp(type, "LI") == 0 ? width - 1 : (width - 1) * width / 2;
    for (int parallel = 0; parallel < 2; parallel++) {
        counts sum = tally(options, parallel ? "parallel" : "classic", type, width, depth, EVENTS);
        assert_int_equal(sum.atomics, (width - 1) * (depth - 1) + 1);
        assert_int_equal(sum.internals, EVENTS * (a_level * (depth - 1) + 1));
        assert_int_equal(sum.externals, sum.internals);
    }
}

static void transitions_match_the_closed_forms(void **state)
{
    (void)state;
    static const char *const types[] = {"LI", "HI", "ho"};
    static const unsigned sizes[][2] = {{1, 1}, {1, 5},   {5, 1},   {2, 2},
                                        {7, 4}, {25, 30}, {2, 3000}};
    for (size_t type = 0; type < 3; type++)
        for (size_t size = 0; size < sizeof sizes / sizeof sizes[0]; size++)
            check_counts((chronon_options){0}, types[type], sizes[size][0], sizes[size][1]);
}

static void every_scheduler_makes_the_same_transitions(void **state)
{
    (void)state;
    chronon_options options = {0};
    for (size_t place = 0; trial_next_scheduler(&options, &place, false);)
        check_counts(options, "HO", 3, 40);
}

/* The counts are those of xdevs.py. */
static void homod_makes_the_published_transitions(void **state)
{
    (void)state;
    chronon_options options = {0};
    for (size_t place = 0; trial_next_scheduler(&options, &place, false);) {
        counts sum = tally(options, "parallel", "HOmod", 4, 3, 1);
        assert_int_equal(sum.atomics, 19);
        assert_int_equal(sum.internals, 64);
        assert_int_equal(sum.externals, 64);
    }
}

static void homod_matches_its_closed_forms(void **state)
{
    (void)state;
    static const unsigned sizes[][2] = {{1, 1}, {1, 4}, {5, 1}, {2, 2}, {3, 9}, {20, 5}};
    for (size_t size = 0; size < sizeof sizes / sizeof sizes[0]; size++) {
        unsigned width = sizes[size][0], depth = sizes[size][1];
        uint64_t row = width - 1, triangle = row * width / 2, expected = 1;
        for (uint64_t level = 0; level + 1 < depth; level++)
            expected += (1 + level * row) * (row + triangle) + row * row;
        counts sum = tally((chronon_options){0}, "parallel", "HOmod", width, depth, EVENTS);
        assert_int_equal(sum.atomics, (row + triangle) * (depth - 1) + 1);
        assert_int_equal(sum.internals, EVENTS * expected);
        assert_int_equal(sum.externals, sum.internals);
        sum = tally((chronon_options){0}, "classic", "HOmod", width, depth, EVENTS);
        assert_int_equal(sum.internals, EVENTS * (3 * triangle * (depth - 1) + 1));
    }
}

static void each_event_comes_out_again(void **state)
{
    (void)state;
    static const char *const settings[] = {"", "formalism=parallel",
                                           "formalism=parallel;type=HOmod"};
    for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++)
        assert_string_equal(
            trial_run(&devstone_model, (chronon_options){0}, "events=3;%s", settings[i]).values,
            "1\n2\n3\n");
}

static void one_event_may_outlast_the_default_microsteps(void **state)
{
    (void)state;
    trial run = trial_run(&devstone_model, (chronon_options){0}, "width=120;depth=30;events=1");
    assert_true(run.result.committed > CHRONON_DEFAULT_MICROSTEPS);
}

static void refuses_nonsense(void **state)
{
    (void)state;
    chronon_options options = {0};
    assert_refused(trial_try(&devstone_model, options, "type=H"),
                   "type=H is not one of LI, HI, HO, HOmod");
    assert_refused(trial_try(&devstone_model, options, "formalism=both"), "classic, parallel");
    assert_refused(trial_try(&devstone_model, options, "type=HOmod;width=1000000;depth=1000000"),
                   "limits");
    assert_refused(trial_try(&devstone_model, options, "width=1000000;depth=1000000"), "limits");
    assert_refused(trial_try(&devstone_model, options, "width=100000;depth=2"), "limits");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transitions_match_the_closed_forms),
        cmocka_unit_test(every_scheduler_makes_the_same_transitions),
        cmocka_unit_test(homod_makes_the_published_transitions),
        cmocka_unit_test(homod_matches_its_closed_forms),
        cmocka_unit_test(each_event_comes_out_again),
        cmocka_unit_test(one_event_may_outlast_the_default_microsteps),
        cmocka_unit_test(refuses_nonsense),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
