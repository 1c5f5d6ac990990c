/* The first wrong event of runs with clock reads and timers, each small enough to follow. */
#include "tests/kernel/observe/audited_run.h"

#include <gmp.h>
#include <stdatomic.h>
#include <stdlib.h>

/* One LP, whose script each test chooses. */
static struct {
    const char *unit;
    void (*start)(chronon_lp *lp, void *state);
    void (*handle)(chronon_lp *lp, void *state, const void *payload);
    void (*finish)(chronon_lp *lp, void *state);
} script;

static void do_nothing(chronon_lp *lp, void *state, uint32_t timer)
{
    (void)lp, (void)state, (void)timer;
}

static void script_setup(chronon_setup *setup)
{
    chronon_declare_unit(setup, chronon_duration(setup, script.unit));
    chronon_declare_lps(setup, 1, sizeof(chronon_kept));
    chronon_declare_memory(setup);
    chronon_declare_timers(setup, 1, do_nothing);
    chronon_declare_stop_delay(setup, chronon_duration(setup, script.unit));
    if (script.finish)
        chronon_declare_finish(setup, script.finish);
}

static outcome audit_script(chronon_options options)
{
    const chronon_model model = {
        .name = "script", .setup = script_setup, .start = script.start, .handle = script.handle};
    return audit(&model, options);
}

static void check_verdict(outcome run, const char *reason, uint64_t event)
{
    const chronon_audit *found = &run.result.audit;
    assert_string_equal(found->first_wrong_reason ? found->first_wrong_reason : "none", reason);
    assert_int_equal(found->first_wrong_event, event);
    release(&run);
}

static void wait_for_slot(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send(lp, 0, 100 - chronon_instant_count(chronon_now(lp), 0) % 100, 0);
}

static void wait_again(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    script.start(lp, state);
}

static bool has_time(const char *name)
{
    for (size_t i = 0; chronon_choice_at(CHRONON_AXIS_TIME, i); i++)
        if (strcmp(chronon_choice_at(CHRONON_AXIS_TIME, i)->name, name) == 0)
            return true;
    return false;
}

/* Six additions of 0.1 give the double below 0.6, which holds 599 whole milliseconds. */
static void the_first_misread_is_the_first_wrong_event(void **state)
{
    (void)state;
    if (!has_time("double"))
        skip();
    script = (__typeof__(script)){"1ms", wait_for_slot, wait_again, NULL};
    outcome run = audit_script((chronon_options){.time = "double", .end = "100"});
    assert_int_equal(run.result.committed, 1003);
    assert_string_equal(run.result.audit.first_wrong_exact, "0.6");
    check_verdict(run, "misread-clock", 5);
}

/* The tests below have a unit of 1.5 s and a tick of 1 s, so 1, 2 and 3 units take 2, 3 and 5 s. */
static outcome audit_in_ticks(const char *end)
{
    if (!has_time("int64"))
        skip();
    script.unit = "1.5";
    return audit_script((chronon_options){.time = "int64", .tick = "1", .end = end});
}

static void set_timer_and_send(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_timer_set(lp, 0, 3, 0);
    chronon_send(lp, 0, 2, 0);
}

static void ignore(chronon_lp *lp, void *state, const void *payload)
{
    (void)lp, (void)state, (void)payload;
}

static void cancel(chronon_lp *lp, void *state, const void *payload)
{
    (void)state, (void)payload;
    chronon_timer_cancel(lp, 0);
}

static void stop(chronon_lp *lp, void *state, const void *payload)
{
    (void)state, (void)payload;
    chronon_stop_run(lp);
}

static void only_a_timer_that_stays_set_is_lost(void **state)
{
    (void)state;
    script = (__typeof__(script)){NULL, set_timer_and_send, ignore, NULL};
    check_verdict(audit_in_ticks("5"), "lost-event", CHRONON_NO_EVENT);
    script.handle = cancel;
    check_verdict(audit_in_ticks("5"), "none", CHRONON_NO_EVENT);
}

/* The timer is set at 1.5 s for 3 s, but falls at 4 s. What cancels it is due at 3 s both ways. */
static void send_twice(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send(lp, 0, 1, 0);
    chronon_send_with(lp, 0, 2, 0, 1, NULL, 0);
}

static void set_or_cancel(chronon_lp *lp, void *state, const void *payload)
{
    if (chronon_timer_is_set(lp, 0))
        cancel(lp, state, payload);
    else
        chronon_timer_set(lp, 0, 1, 0);
}

static void a_timer_that_should_have_expired_is_an_inversion(void **state)
{
    (void)state;
    script = (__typeof__(script)){NULL, send_twice, set_or_cancel, NULL};
    outcome run = audit_in_ticks("10");
    assert_int_equal(run.result.audit.inversions, 1);
    check_verdict(run, "overdue-timer", 1);
}

static void send_once(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send(lp, 0, 2, 0);
}

static void compare_with_three_units(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_instant_order(chronon_now(lp), chronon_after(lp, NULL, 3, 0));
}

/* Exactly, the run ends at 4.75 s, after three units; in ticks both are 5 s. Stopped, it ends at
 * three units both ways. */
static void a_finish_hook_reads_the_exact_end(void **state)
{
    (void)state;
    script = (__typeof__(script)){NULL, send_once, ignore, compare_with_three_units};
    check_verdict(audit_in_ticks("4.75"), "misread-at-finish", CHRONON_NO_EVENT);
    script.handle = stop;
    outcome run = audit_in_ticks("100");
    assert_int_equal(run.result.stop, CHRONON_STOP_STOPPED);
    assert_string_equal(run.result.audit.min_delay, "3");
    check_verdict(run, "none", CHRONON_NO_EVENT);
}

static atomic_long live_blocks, most_blocks;

static void *counted_allocate(size_t size)
{
    long live = ++live_blocks;
    most_blocks = live > most_blocks ? live : most_blocks;
    return malloc(size);
}

static void counted_free(void *block, size_t size)
{
    (void)size;
    live_blocks--;
    free(block);
}

static void keep_and_rearm(chronon_lp *lp, void *state)
{
    chronon_kept *own = state;
    *own = chronon_keep(chronon_now(lp));
    chronon_timer_set(lp, 0, chronon_random(lp) < 0.5 ? 10000 : 100000, 0);
    chronon_send_with(lp, 0, 1, 0, 0, own, sizeof *own);
}

/* With this unit no exact time fits in words, so each that the audit holds shows in GMP's memory.
 */
static void old_timers_and_kept_instants_are_forgotten(void **state)
{
    (void)state;
    if (!has_time("double"))
        skip();
    script = (__typeof__(script)){"1e-30", keep_and_rearm, wait_again, NULL};
    mp_set_memory_functions(counted_allocate, NULL, counted_free);
    outcome run = audit_script((chronon_options){.time = "double", .end = "2e-26"});
    mp_set_memory_functions(NULL, NULL, NULL);
    assert_in_range(run.result.committed, 19999, 20000);
    assert_in_range(most_blocks, 10, 3000); /* the commit log holds a few hundred events */
    release(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_misread_is_the_first_wrong_event),
        cmocka_unit_test(only_a_timer_that_stays_set_is_lost),
        cmocka_unit_test(a_timer_that_should_have_expired_is_an_inversion),
        cmocka_unit_test(a_finish_hook_reads_the_exact_end),
        cmocka_unit_test(old_timers_and_kept_instants_are_forgotten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
