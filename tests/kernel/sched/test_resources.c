/* Memory limits, CPU masks, interruption and failing callbacks. */
#include "tests/support/protocols.h"
#include "tests/support/test.h"
#include "workloads/workloads.h"

#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

static const chronon_setting crowd[] = {{"lps", "256"}, {"events", "2"}, {"state", "2048"}};

static chronon_result run_crowd(chronon_options options)
{
    options.params = crowd;
    options.param_count = 3;
    options.end = options.end ? options.end : "10";
    chronon_result result;
    chronon_run(&phold_model, &options, &result);
    chronon_result_release(&result);
    return result;
}

static void optimism_fits_the_memory_limit(void **state)
{
    (void)state;
    chronon_result expected = run_crowd((chronon_options){0});
    chronon_options options = {.threads = 2};
    for (size_t p = 0; protocol_choose(&options, p, true); p++) {
        options.memory = expected.need_bytes + expected.need_bytes / 10;
        chronon_result result = run_crowd(options);
        assert_int_equal(result.stop, CHRONON_STOP_END);
        assert_int_equal(result.digest, expected.digest);
        /* The peaks need not coincide: the room that the events leave as the run drains may go to
         * history too. Each thread may also overdraw by the execution that uses up its room, and by
         * the one at GVT, which always runs. */
        uint64_t drained = expected.need_bytes - UINT64_C(256) * 2048, execution = 2048 + 256;
        assert_in_range(result.need_bytes + result.history_bytes, 1,
                        options.memory + drained + 2 * execution * options.threads);

        options.memory = expected.need_bytes - expected.need_bytes / 10;
        result = run_crowd(options);
        assert_int_equal(result.stop, CHRONON_STOP_MEMORY);
        assert_contains(result.message, "is too low");
    }
    /* Without the limit it would have taken more. */
    chronon_result free_run = run_crowd((chronon_options){.scheduler = "optimistic", .threads = 2});
    assert_true(free_run.history_bytes > expected.need_bytes / 5);
}

/* The clocks' threads only send, and the monitor's only receives, so their shares drift apart. */
static void a_small_model_fits_a_small_limit(void **state)
{
    (void)state;
    chronon_options options = {.scheduler = "optimistic", .threads = 3, .memory = 400};
    chronon_result result;
    chronon_run(&clocks_model, &options, &result);
    chronon_result_release(&result);
    assert_int_equal(result.stop, CHRONON_STOP_END);
}

static void checkpoints_are_made_up_for_by_coasting(void **state)
{
    (void)state;
    chronon_options options = {
        .scheduler = "optimistic", .threads = 4, .jitter = 1, .checkpoint = 8};
    chronon_result sparse = run_crowd(options);
    options.checkpoint = 1;
    chronon_result dense = run_crowd(options);
    assert_int_equal(sparse.digest, dense.digest);
    assert_int_equal(dense.coasted, 0);
    assert_true(sparse.rollbacks < 20 || sparse.coasted > 0);
}

static void long_checkpoint_intervals_keep_a_bounded_log(void **state)
{
    (void)state;
    static const chronon_setting many[] = {{"lps", "20000"}, {"state", "8"}};
    chronon_result result;
    assert_true(chronon_run(&phold_model,
                            &(chronon_options){.params = many,
                                               .param_count = 2,
                                               .end = "10",
                                               .scheduler = "optimistic",
                                               .threads = 1,
                                               .checkpoint = 64},
                            &result));
    assert_in_range(result.history_bytes, 1, 10 << 20); /* every record would take 40 MB */
    chronon_result_release(&result);
}

static cpu_set_t allowed;
static atomic_int strays, begun, ended; /* sequentially consistent, for simplicity */

static void check_mask(void *user, uint32_t thread)
{
    (void)user;
    (void)thread;
    cpu_set_t own, both;
    sched_getaffinity(0, sizeof own, &own);
    CPU_AND(&both, &own, &allowed);
    strays += !CPU_EQUAL(&both, &own);
    begun++;
}

static void count_end(void *user, uint32_t thread)
{
    (void)user;
    (void)thread;
    ended++;
}

static void threads_stay_inside_the_mask_however_crowded(void **state)
{
    (void)state;
    cpu_set_t original;
    assert_int_equal(sched_getaffinity(0, sizeof original, &original), 0);
    uint64_t digest = run_crowd((chronon_options){0}).digest;
    /* The last CPU alone, and then the last two, so that counting from CPU 0 would show. */
    CPU_ZERO(&allowed);
    for (size_t cpu = CPU_SETSIZE; cpu-- > 0 && CPU_COUNT(&allowed) < 2;) {
        if (!CPU_ISSET(cpu, &original))
            continue;
        CPU_SET(cpu, &allowed);
        assert_int_equal(sched_setaffinity(0, sizeof allowed, &allowed), 0);
        chronon_options options = {.threads = CPU_COUNT(&allowed) == 1 ? 8 : 2,
                                   .on_thread_begin = check_mask,
                                   .on_thread_end = count_end};
        for (size_t p = 0; protocol_choose(&options, p, true); p++)
            assert_int_equal(run_crowd(options).digest, digest);
    }
    assert_int_equal(sched_setaffinity(0, sizeof original, &original), 0);
    assert_true(begun >= 50);
    assert_int_equal(ended, begun);
    assert_int_equal(strays, 0);
}

static bool until_something_commits(void *user, const chronon_progress *progress)
{
    (void)user;
    return progress->committed == 0;
}

static bool count_commit(void *user, const chronon_commit *commit)
{
    return commit->index == (*(uint64_t *)user)++;
}

static void interruption_keeps_what_was_committed(void **state)
{
    (void)state;
    uint64_t seen = 0;
    chronon_options options = {.threads = 2,
                               .end = "inf",
                               .user = &seen,
                               .on_commit = count_commit,
                               .on_progress = until_something_commits};
    for (size_t p = 0; protocol_choose(&options, p, true); p++, seen = 0) {
        chronon_result result = run_crowd(options);
        assert_int_equal(result.stop, CHRONON_STOP_INTERRUPTED);
        assert_true(result.committed > 0);
        assert_int_equal(result.committed, seen);
    }
}

static bool never(void *user, const chronon_progress *progress)
{
    (void)progress;
    *(atomic_bool *)user = true;
    return false;
}

static atomic_bool asked_to_stop;
static atomic_int run_since;

static void handle_slowly_once_asked(chronon_lp *lp, void *state, const void *payload)
{
    phold_model.handle(lp, state, payload);
    if (asked_to_stop) {
        usleep(20000);
        run_since++;
    }
}

static void interruption_does_not_wait_for_a_stretch_of_events(void **state)
{
    (void)state;
    chronon_model model = phold_model;
    model.handle = handle_slowly_once_asked;
    chronon_options options = {
        .threads = 2, .end = "inf", .user = &asked_to_stop, .on_progress = never};
    for (size_t p = 0; protocol_choose(&options, p, true); p++) {
        asked_to_stop = false;
        run_since = 0;
        chronon_result result;
        assert_false(chronon_run(&model, &options, &result));
        assert_in_range(run_since, 0, 15);
        chronon_result_release(&result);
    }
}

static bool refuse_the_hundredth(void *user, const chronon_commit *commit)
{
    *(uint64_t *)user = commit->index;
    return commit->index < 99;
}

static void failing_callback_ends_the_run(void **state)
{
    (void)state;
    uint64_t last = 0;
    chronon_options options = {
        .threads = 3, .end = "inf", .user = &last, .on_commit = refuse_the_hundredth};
    for (size_t p = 0; protocol_choose(&options, p, true); p++) {
        assert_int_equal(run_crowd(options).stop, CHRONON_STOP_SYSTEM);
        assert_int_equal(last, 99);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optimism_fits_the_memory_limit),
        cmocka_unit_test(a_small_model_fits_a_small_limit),
        cmocka_unit_test(checkpoints_are_made_up_for_by_coasting),
        cmocka_unit_test(long_checkpoint_intervals_keep_a_bounded_log),
        cmocka_unit_test(threads_stay_inside_the_mask_however_crowded),
        cmocka_unit_test(interruption_keeps_what_was_committed),
        cmocka_unit_test(interruption_does_not_wait_for_a_stretch_of_events),
        cmocka_unit_test(failing_callback_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
