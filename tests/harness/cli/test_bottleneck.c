/* The "Limited by" line, for made-up records of a run on four threads. */
#include "harness/cli/bottleneck.h"
#include "tests/support/test.h"

static run_request request;
static run_record record;

/* A run with nothing much wrong: a million events in a second, of which 5% was waiting. */
static void begin(const char *scheduler)
{
    request = (run_request){.options = {.scheduler = scheduler, .cancel = "aggressive"}};
    record = (run_record){.result = {.threads = 4,
                                     .committed = 1000000,
                                     .executed = 1000000,
                                     .wall_s = 1,
                                     .wait_s = 0.2,
                                     .balance = 1}};
}

static const char *line(uint32_t cpus)
{
    return test_keep(bottleneck_describe(&request, &record, cpus));
}

static void causes_under_a_conservative_scheduler(void **state)
{
    (void)state;
    begin("conservative");
    record.result.windows = 1000;
    assert_contains(line(4), "nothing much, as the threads worked for 95% of the time");
    assert_string_equal(line(3), "4 threads share 3 CPUs; try --threads 3");
    assert_string_equal(line(1), "4 threads share 1 CPU; try --threads 1");
    record.result.remote_events = 750000;
    assert_contains(line(4), "mail, as 75% of the events crossed between threads");
    record.result.wait_s = 2;
    assert_contains(line(4), "waiting, for 50% of the time, as the load moves");
    record.result.windows = 100000;
    assert_contains(line(4), "waited for 50% of the time, and ran 2.5 events each in a round; try "
                             "declaring more lookahead");
    record.result.balance = 0.3125;
    assert_contains(line(4), "imbalance: the busiest thread ran 80% of the events");
    record.cpu_s = 1;
    record.context_switches = record.preemptions = 50;
    assert_contains(line(4), "other programs, which left the threads 25% of their CPUs");
}

static void causes_under_time_warp(void **state)
{
    (void)state;
    begin("optimistic");
    record.result.gvt_rounds = 50000;
    record.result.wait_s = 1;
    assert_contains(line(4), "5.0 events each in a round; try a larger model");
    record.result.coasted = 120000000;
    assert_contains(line(4), "rebuilding states, with 120.0 events run again");
    record.result.rolled_back = 300000;
    assert_contains(line(4), "0.30 events undone and 0.00 sends cancelled for each that committed; "
                             "try --scheduler conservative, or placing");
    record.details.faults_undone = 20000;
    assert_contains(line(4), "20000 speculative handlers crashed or ran away");
    record.details.rounds_short_of_memory = 40000;
    assert_contains(line(4), "the size of its checkpoints");
    request.options.memory = 1 << 20;
    assert_contains(line(4), "try a larger --memory");
}

/* Few events are undone, so the efficiency is high, but each had sent thousands. */
static void cancellations_count_although_little_is_undone(void **state)
{
    (void)state;
    begin("optimistic");
    record.result.rolled_back = 10000;
    record.result.anti_messages = 450000000;
    assert_string_equal(line(4),
                        "rollbacks, with 0.01 events undone and 450.00 sends cancelled for "
                        "each that committed; try --cancel lazy, or --scheduler "
                        "conservative");
    request.options.cancel = "lazy";
    assert_lacks(line(4), "--cancel lazy");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(causes_under_a_conservative_scheduler),
        cmocka_unit_test(causes_under_time_warp),
        cmocka_unit_test(cancellations_count_although_little_is_undone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
