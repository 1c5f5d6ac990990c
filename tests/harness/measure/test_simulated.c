/* --counters simulated, under the real Callgrind. */
#include "harness/measure/simulated.h"
#include "tests/support/command.h"
#include "tests/support/made_results.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <math.h>
#include <stdlib.h>

static void needs_callgrind(void)
{
    char *why = test_keep(simulated_obstacle());
    if (!why)
        return;
    print_message("%s\n", why);
    skip();
}

static double per_event(const json_t *run, const char *counter)
{
    const json_t *value = json_object_get(json_object_get(run, "counters_per_event"), counter);
    assert_true(json_is_number(value));
    return json_number_value(value);
}

/* Each of its events runs `loops` turns of a loop, and its start runs five million. */
#define LOOP_MODEL(...) CHRONON("run", getenv("LOOP_MODEL"), "--json", __VA_ARGS__)

static void the_timed_region_alone_is_counted(void **state)
{
    (void)state;
    needs_callgrind();
    spawn_result run = LOOP_MODEL("--counters", "Simulated", "-p", "loops=1");
    assert_status(run, 0);
    assert_lacks(run.err, "cache");
    json_t *brief = command_json(run);
    json_t *longer = command_json(LOOP_MODEL("--counters", "simulated", "-p", "loops=1001"));
    json_t *native = command_json(LOOP_MODEL("--counters", "none"));
    double instructions = per_event(brief, "simulated_instructions");
    assert_true(instructions < 5000);
    assert_true(fabs(per_event(longer, "simulated_instructions") - instructions - 2000) < 5);
    /* The way out of a long loop is a surprise, once an event. */
    double surprises = per_event(longer, "simulated_branch_misses");
    assert_true(surprises >= 1 && surprises < 20);
    assert_true(per_event(brief, "simulated_cache_misses") <=
                per_event(brief, "simulated_l1_misses"));
    assert_true(json_equal(json_object_get(brief, "digest"), json_object_get(native, "digest")));
    static const char *const untold[] = {"wall_s", "events_per_s", "setup_s", "cpu_s",
                                         "peak_rss_bytes"};
    for (size_t i = 0; i < sizeof untold / sizeof *untold; i++)
        assert_true(json_is_null(json_object_get(brief, untold[i])));
    json_decref(brief);
    json_decref(longer);
    json_decref(native);
}

static void assert_refused(spawn_result run, const char *reason)
{
    assert_status(run, 2);
    assert_contains(run.err, reason);
    assert_string_equal(run.out, "");
}

static void what_cannot_be_simulated_is_refused(void **state)
{
    (void)state;
    assert_refused(LOOP_MODEL("--counters", "simulated,cycles"), "count 'cycles' in another");
    assert_refused(LOOP_MODEL("--counters", "simulted"), "did you mean 'simulated'");
    assert_refused(
        LOOP_MODEL("--counters", "simulated", "--scheduler", "optimistic", "--threads", "2"),
        "one thread, not 2");
    needs_callgrind();
    assert_refused(COMMAND("env", "PATH=/nonexistent", command_path(), "run", "phold", "--counters",
                           "simulated"),
                   "Valgrind, which is not installed");
}

#define MATRIX "[e]\nworkload = phold\nlps = 8\nend = 5\ncounters = simulated\n"

static void a_matrix_simulates_each_configuration_once_and_times_none(void **state)
{
    (void)state;
    needs_callgrind();
    const char *out = scratch_path("out");
    const char *parallel =
        scratch_write("2.ini", MATRIX "scheduler = optimistic\nthreads = 1, 2\n");
    assert_refused(CHRONON("matrix", parallel, "--out", out),
                   "2.ini:5: simulated counters need one");
    assert_status(CHRONON("matrix", scratch_write("1.ini", MATRIX), "--out", out), 0);
    const table *runs = made_table("out/runs.csv");
    assert_int_equal(runs->row_count, 1);
    assert_string_equal(made_cell(runs, 0, "status"), "ok");
    assert_string_equal(made_cell(runs, 0, "events_per_s"), "");
    assert_true(strtod(made_cell(runs, 0, "simulated_instructions_per_event"), NULL) > 50);
    assert_int_equal(test_count(scratch_read("out/summary.csv"), "simulated_instructions"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_timed_region_alone_is_counted),
        cmocka_unit_test(what_cannot_be_simulated_is_refused),
        cmocka_unit_test(a_matrix_simulates_each_configuration_once_and_times_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
