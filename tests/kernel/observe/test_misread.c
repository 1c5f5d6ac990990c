/* The audit of clock reads, absolute sends, kept instants and timers, against models that carry
 * their own exact time in whole tenths of a second. */
#include "tests/support/test.h"

#include <chronon/run.h>

#include <gmp.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    LPS = 6,
    SHELF = 12,
    TIMERS = 2,
    TENTH = 0, /* units */
    THIRD,
    MISREADS = 0, /* measures */
    DELAY_SUM,
    DELAYS
};

typedef struct {
    const chronon_instant *instant;
    uint64_t tenths;
} known;

typedef struct {
    chronon_kept kept;
    uint64_t tenths;
} known_kept;

typedef struct {
    known_kept *shelf;
    known_kept latest;
    uint64_t mark, timers[TIMERS];
} reader;

/* It puts the kept instant at an odd address. */
typedef struct {
    uint64_t now;
    unsigned char bytes[1 + sizeof(known_kept) + 7];
} letter;

static uint64_t pick(chronon_lp *lp, uint64_t choices)
{
    return (uint64_t)(chronon_random(lp) * (double)choices);
}

static int sign(int64_t number)
{
    return (number > 0) - (number < 0);
}

static uint64_t since(uint64_t now, uint64_t earlier)
{
    return now > earlier ? now - earlier : 0;
}

static int order_of(chronon_lp *lp, known a, known b)
{
    int order = sign(chronon_instant_order(a.instant, b.instant));
    chronon_record(lp, MISREADS, order != sign((int64_t)(a.tenths - b.tenths)));
    return order;
}

static known any_instant(chronon_lp *lp, reader *self, known now)
{
    uint64_t count = pick(lp, 9), choice = pick(lp, 7);
    const known_kept *old = choice % 2 ? &self->latest : &self->shelf[pick(lp, SHELF)];
    known recalled = {chronon_recall(lp, &old->kept), old->tenths};
    if (choice == 0)
        return (known){chronon_elapsed(lp), since(now.tenths, self->mark)};
    if (choice == 1)
        return (known){chronon_after(lp, NULL, now.tenths + count, TENTH), now.tenths + count};
    if (choice <= 3)
        return (known){chronon_after(lp, recalled.instant, count, TENTH), old->tenths + count};
    if (choice == 4 && order_of(lp, recalled, now) <= 0)
        return (known){chronon_since(recalled.instant), since(now.tenths, old->tenths)};
    return choice == 5 ? recalled : now;
}

static void read_clock(chronon_lp *lp, known time)
{
    uint64_t near = time.tenths + pick(lp, 2);
    chronon_record(lp, MISREADS, chronon_instant_count(time.instant, TENTH) != time.tenths);
    chronon_record(lp, MISREADS,
                   chronon_instant_count(time.instant, THIRD) != time.tenths * 3 / 10);
    chronon_record(lp, MISREADS,
                   sign(chronon_instant_compare(time.instant, near, TENTH)) !=
                       sign((int64_t)(time.tenths - near)));
}

static void count_delay(chronon_lp *lp, uint64_t now, uint64_t due)
{
    chronon_record(lp, DELAY_SUM, (double)since(due, now));
    chronon_record(lp, DELAYS, 1);
}

static void act(chronon_lp *lp, reader *self, known now)
{
    known time = any_instant(lp, self, now);
    read_clock(lp, time);
    if (pick(lp, 3) == 0)
        self->shelf[pick(lp, SHELF)] = (known_kept){chronon_keep(time.instant), time.tenths};
    uint32_t timer = (uint32_t)pick(lp, TIMERS);
    if (order_of(lp, time, now) > 0 && pick(lp, 2)) {
        chronon_timer_set_at(lp, timer, time.instant);
        count_delay(lp, now.tenths, self->timers[timer] = time.tenths);
    } else if (pick(lp, 4) == 0) {
        chronon_timer_set(lp, timer, 2, TENTH);
        count_delay(lp, now.tenths, self->timers[timer] = now.tenths + 2);
    } else if (pick(lp, 4) == 0) {
        chronon_timer_cancel(lp, timer);
    }
    if (pick(lp, 3) == 0) {
        chronon_mark(lp);
        self->mark = now.tenths;
    }
}

/* Some letters pass a kept instant on without a look at it. */
static void write_letter(chronon_lp *lp, reader *self, known now)
{
    uint64_t count = 1 + pick(lp, 7);
    uint32_t to = (uint32_t)pick(lp, LPS);
    known_kept enclosed =
        pick(lp, 2) ? self->latest : (known_kept){chronon_keep(now.instant), now.tenths};
    letter out = {.now = now.tenths + count};
    memcpy(out.bytes + 1, &enclosed, sizeof enclosed);
    if (pick(lp, 2))
        chronon_send_with(lp, to, count, TENTH, 0, &out, sizeof out);
    else
        chronon_send_at(lp, to, chronon_after(lp, now.instant, count, TENTH), 0, &out, sizeof out);
    count_delay(lp, now.tenths, out.now);
}

static void reader_start(chronon_lp *lp, void *state)
{
    reader *self = state;
    self->shelf = chronon_malloc(lp, SHELF * sizeof *self->shelf);
    for (int i = 0; i < 4; i++)
        write_letter(lp, self, (known){chronon_now(lp), 0});
    act(lp, self, (known){chronon_now(lp), 0});
}

static void reader_handle(chronon_lp *lp, void *state, const void *payload)
{
    reader *self = state;
    const letter *in = payload;
    known now = {chronon_now(lp), in->now};
    write_letter(lp, self, now);
    memcpy(&self->latest, in->bytes + 1, sizeof self->latest);
    if (pick(lp, 4) > 0)
        act(lp, self, now);
}

static void reader_expire(chronon_lp *lp, void *state, uint32_t timer)
{
    act(lp, state, (known){chronon_now(lp), ((reader *)state)->timers[timer]});
}

static void reader_finish(chronon_lp *lp, void *state)
{
    read_clock(lp, any_instant(lp, state, (known){chronon_now(lp), 151}));
}

static void reader_setup(chronon_setup *setup)
{
    chronon_declare_unit(setup, chronon_ratio(setup, 1, 10));
    chronon_declare_unit(setup, chronon_ratio(setup, 1, 3));
    chronon_declare_lookahead(setup, chronon_ratio(setup, 1, 10));
    chronon_declare_lps(setup, LPS, sizeof(reader));
    chronon_declare_marks(setup);
    chronon_declare_memory(setup);
    chronon_declare_timers(setup, TIMERS, reader_expire);
    chronon_declare_finish(setup, reader_finish);
    chronon_declare_measure(setup, "misreads", CHRONON_MEASURE_COUNT);
    chronon_declare_measure(setup, "delay-sum", CHRONON_MEASURE_COUNT);
    chronon_declare_measure(setup, "delays", CHRONON_MEASURE_COUNT);
}

typedef struct {
    chronon_result result;
    chronon_details details;
} outcome;

static outcome audit(const chronon_model *model, chronon_options options)
{
    outcome run = {.details.size = sizeof run.details};
    options.audit = true;
    if (!chronon_run_detailed(model, &options, NULL, &run.result, &run.details))
        fail_msg("%s", run.result.message);
    return run;
}

static void release(outcome *run)
{
    chronon_result_release(&run->result);
    chronon_details_release(&run->details);
}

static double number_in(const char *text)
{
    char *end;
    double top = strtod(text, &end);
    return *end == '/' ? top / strtod(end + 1, NULL) : top;
}

static void check_readers(const char *time, const char *tick, bool rounds)
{
    const chronon_model readers = {
        .name = "readers", .setup = reader_setup, .start = reader_start, .handle = reader_handle};
    const chronon_options ways[] = {
        {.scheduler = "sequential"},
        {.scheduler = "rollback-check"},
        {.scheduler = "conservative", .threads = 2},
        {.scheduler = "null-message", .threads = 3},
        {.scheduler = "federated", .threads = 2},
        {.scheduler = "optimistic", .threads = 3, .checkpoint = 4, .jitter = 1},
        {.scheduler = "optimistic", .threads = 2, .cancel = "lazy"}};
    chronon_audit first = {0};
    for (size_t i = 0; i < (rounds ? sizeof ways / sizeof *ways : 2); i++) {
        chronon_options options = ways[i];
        options.time = time;
        options.tick = tick;
        options.end = "15.1";
        outcome run = audit(&readers, options);
        const chronon_measure_result *own = run.details.measures;
        const chronon_audit *found = &run.result.audit;
        assert_int_equal(run.details.misread_clocks, (uint64_t)own[MISREADS].value);
        assert_int_equal(run.details.misread_clocks > 0, rounds);
        assert_int_equal(found->first_wrong_reason != NULL, rounds);
        double sum = number_in(found->mean_delay) * 10 * own[DELAYS].value;
        assert_true(fabs(sum - own[DELAY_SUM].value) < 0.01);
        first = i == 0 ? *found : first;
        assert_memory_equal(found, &first, offsetof(chronon_audit, max_error));
        assert_int_equal(found->first_wrong_event, first.first_wrong_event);
        release(&run);
    }
}

static void misreads_are_those_that_the_model_counts(void **state)
{
    (void)state;
    for (size_t i = 0; chronon_choice_at(CHRONON_AXIS_TIME, i); i++) {
        const char *time = chronon_choice_at(CHRONON_AXIS_TIME, i)->name;
        check_readers(time, NULL,
                      strstr("float long-double", time) != NULL || !strcmp(time, "fields"));
        if (strncmp(time, "int", 3) == 0)
            check_readers(time, "1/16", true);
    }
}

/* ---- One LP, whose script each test chooses */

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
    chronon_declare_lps(setup, 1, sizeof(known_kept));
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
    known_kept *own = state;
    own->kept = chronon_keep(chronon_now(lp));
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
        cmocka_unit_test(misreads_are_those_that_the_model_counts),
        cmocka_unit_test(the_first_misread_is_the_first_wrong_event),
        cmocka_unit_test(only_a_timer_that_stays_set_is_lost),
        cmocka_unit_test(a_timer_that_should_have_expired_is_an_inversion),
        cmocka_unit_test(a_finish_hook_reads_the_exact_end),
        cmocka_unit_test(old_timers_and_kept_instants_are_forgotten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
