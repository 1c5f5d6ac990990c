/* Turns, infinitesimals and further scales in runs. */
#include "tests/support/test.h"

#include "tests/support/trial.h"
#include "time/descriptor.h"
#include "workloads/workloads.h"

#include <chronon/superdense.h>

#include <stdio.h>

/* The orders are worked out by hand from sections 4.1 to 4.4 and 5 of the paper. */
static void the_forms_order_ties_as_nutaro_says(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"counters", "int64", "ABCABC"},      {"counters", "superdense", "ABCABC"},
        {"counters", "hyperdense", "ABCABC"}, {"counters", "additive", "CBACBA"},
        {"counters", "multiscale", "CBACBA"}, {"turns", "superdense", "BCABCA"},
        {"turns", "hyperdense", "BCABCA"},    {"infinitesimals", "hyperdense", "CBACBA"},
        {"scales", "multiscale", "BCABCA"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (!time_descriptor_find(cases[i][1]))
            continue;
        chronon_options options = {.time = cases[i][1], .end = "3"};
        char settings[40], order[8] = "";
        snprintf(settings, sizeof settings, "example=%s", cases[i][0]);
        const char *values = trial_run(&ties_model, options, "%s", settings).values;
        assert_int_equal(strlen(values), 12);
        for (size_t j = 0; j < 6; j++)
            order[j] = values[2 * j];
        assert_string_equal(order, cases[i][2]);
        trial_check_schedulers(&ties_model, options, true, settings);
    }
}

static void a_type_without_a_part_refuses_the_model(void **state)
{
    (void)state;
    static const char *const takers[][2] = {{"turns", "superdense or hyperdense"},
                                            {"infinitesimals", "hyperdense"},
                                            {"scales", "multiscale"}};
    for (size_t i = 0; time_descriptor_at(i); i++) {
        chronon_options options = {.time = time_descriptor_at(i)->type.name};
        for (size_t j = 0; j < 3; j++)
            if (!strstr(takers[j][1], options.time))
                assert_refused(trial_try(&ties_model, options, "example=%s", takers[j][0]),
                               takers[j][1]);
    }
    assert_refused(trial_try(&ties_model, (chronon_options){0}, "example=other"), "example=other");
}

enum {
    UNITS = 8,
    USES_TURNS = 1,
    USES_INFINITESIMALS = 2,
    USES_SCALES = 4
};

static void mixed_expire(chronon_lp *lp, void *state, uint32_t timer)
{
    (void)state;
    chronon_output(lp, "timer %u", timer);
}

/* Odd units last a second, and even ones no time. */
static void mixed_setup(chronon_setup *setup)
{
    uint64_t uses = chronon_param_count(setup, "uses");
    for (uint32_t i = 0; i < UNITS; i++) {
        const chronon_exact *lengths[CHRONON_MAX_SCALES + 1];
        for (uint32_t k = 0; k <= CHRONON_MAX_SCALES; k++)
            lengths[k] = chronon_ratio(setup, k == 0 ? i % 2 : i / 2, k + 1);
        if (uses & USES_TURNS && i % 3 == 0)
            chronon_declare_turn(setup, lengths[0], i);
        else if (uses & USES_INFINITESIMALS && i % 3 == 1)
            chronon_declare_infinitesimals(setup, lengths[0], i);
        else if (uses & USES_SCALES && i > 1)
            chronon_declare_scales(setup, lengths,
                                   i == 2 ? chronon_param_count(setup, "scales") : i % 3 + 1);
        else
            chronon_declare_unit(setup, lengths[0]);
    }
    chronon_declare_lps(setup, 6, sizeof(chronon_kept));
    chronon_declare_lookahead(setup,
                              chronon_ratio(setup, chronon_param_count(setup, "lookahead"), 1));
    chronon_declare_memory(setup);
    chronon_declare_marks(setup);
    chronon_declare_timers(setup, 1, mixed_expire);
    *(bool *)chronon_share(setup, sizeof(bool)) = chronon_param_count(setup, "lookahead") == 0;
}

static uint32_t below(chronon_lp *lp, uint32_t bound)
{
    return (uint32_t)(chronon_random(lp) * bound);
}

static void mixed_start(chronon_lp *lp, void *state)
{
    (void)state;
    for (int i = 0; i < 3; i++)
        chronon_send(lp, below(lp, lp->lps), below(lp, 2), below(lp, UNITS));
}

/* Every way that there is to use a unit. */
static void mixed_handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    chronon_kept *last = state;
    chronon_output(lp, "%u %g %g", lp->sender,
                   chronon_instant_seconds(chronon_since(chronon_recall(lp, last))),
                   chronon_instant_seconds(chronon_elapsed(lp)));
    *last = chronon_keep(chronon_now(lp));
    chronon_mark(lp);
    chronon_unit unit = below(lp, UNITS);
    uint64_t count = below(lp, 3);
    bool may_leave = (count > 0 && unit % 2) || *(const bool *)lp->shared;
    uint32_t to = may_leave ? below(lp, lp->lps) : lp->id;
    if (below(lp, 4) == 0)
        chronon_send_at(lp, to, chronon_after(lp, chronon_now(lp), count, unit), 0, NULL, 0);
    else
        chronon_send(lp, to, count, unit);
    if (below(lp, 4) == 0) {
        unit = below(lp, UNITS);
        chronon_timer_set(lp, 0, 1, unit);
    }
}

static const chronon_param mixed_params[] = {{"uses", CHRONON_PARAM_COUNT, "0", "", 0, 0},
                                             {"scales", CHRONON_PARAM_COUNT, "16", "", 0, 0},
                                             {"lookahead", CHRONON_PARAM_COUNT, "1", "", 0, 0},
                                             {0}};
static const chronon_model mixed = {.name = "mixed",
                                    .params = mixed_params,
                                    .end = "12",
                                    .setup = mixed_setup,
                                    .start = mixed_start,
                                    .handle = mixed_handle};

static void every_scheduler_gives_one_history(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"superdense", "uses=1"},
                                           {"hyperdense", "uses=2"},
                                           {"hyperdense", "uses=3"},
                                           {"multiscale", "uses=4"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (!time_descriptor_find(cases[i][0]))
            continue;
        chronon_options options = {.time = cases[i][0], .seed = i};
        for (int lookahead = 0; lookahead < 2; lookahead++) {
            char settings[40];
            snprintf(settings, sizeof settings, "%s;lookahead=%d", cases[i][1], lookahead);
            trial_check_schedulers(&mixed, options, lookahead, settings);
        }
        assert_int_not_equal(trial_run(&mixed, options, "%s", cases[i][1]).result.digest,
                             trial_run(&mixed, options, "uses=0").result.digest);
    }
}

static void units_that_no_type_holds_are_refused(void **state)
{
    (void)state;
    chronon_options options = {0};
    assert_refused(trial_try(&mixed, options, "uses=5"), "no representation has both");
    assert_refused(trial_try(&mixed, options, "uses=4;scales=17"), "17 scales");
    assert_refused(trial_try(&mixed, options, "uses=4;scales=0"), "0 scales");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_forms_order_ties_as_nutaro_says),
        cmocka_unit_test(a_type_without_a_part_refuses_the_model),
        cmocka_unit_test(every_scheduler_gives_one_history),
        cmocka_unit_test(units_that_no_type_holds_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
