/* Hardware events on hybrid and crowded PMUs, against a stand-in for perf_event_open. */
#include "harness/measure/counters.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <errno.h>
#include <glob.h>
#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    P_CORES = 4,
    E_CORES = 10,
    MOST_FILES = 1024
};

/* What each PMU's counters read. One that is wanted for 0 ns does not have the event. */
static perf_reading p_cores, e_cores;
static const char *machine;
static struct {
    int writer; /* of the pipe that stands for the counter */
    const perf_reading *reading;
} files[MOST_FILES];

int __real_glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found);
long __real_syscall(long number, ...);

int __wrap_glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found)
{
    return __real_glob(scratch_path("%s%s", machine, pattern), flags, on_error, found);
}

long __wrap_syscall(long number, const struct perf_event_attr *wanted, long b, long c, long d,
                    long e, long f)
{
    if (number != SYS_perf_event_open)
        return __real_syscall(number, wanted, b, c, d, e, f);
    uint64_t pmu = wanted->config >> 32;
    const perf_reading *reading = pmu == E_CORES ? &e_cores : &p_cores;
    assert_true(pmu == 0 || pmu == P_CORES || pmu == E_CORES);
    errno = ENOENT;
    int ends[2];
    if (reading->wanted_ns == 0 || pipe(ends) != 0)
        return -1;
    assert_in_range(ends[0], 0, MOST_FILES - 1);
    files[ends[0]].writer = ends[1];
    files[ends[0]].reading = reading;
    return ends[0];
}

/* A counter has something to read only once it has been enabled. */
int __wrap_ioctl(int descriptor, unsigned long request, ...)
{
    assert_int_equal(request, PERF_EVENT_IOC_ENABLE);
    ssize_t written = write(files[descriptor].writer, files[descriptor].reading, sizeof p_cores);
    close(files[descriptor].writer);
    return written == sizeof p_cores ? 0 : -1;
}

/* The set is tried out on the fast cores, and then one worker gets the given readings. */
static counter_set count_cycles(const char *on, perf_reading p, perf_reading e)
{
    machine = on;
    p_cores = (perf_reading){1, 1, 1};
    e_cores = (perf_reading){0, 1, 0};
    counter_set set;
    assert_null(counters_open(&set, "cycles"));
    test_keep(set.each[0].name);
    if (set.each[0].source.perf.pmu_count == 0) { /* else it must have left PAPI out by itself */
        set.each[0].source.component = EVENTS_DIRECT;
        set.each[0].readable = true;
        set.multiplexed = false;
    }
    p_cores = p;
    e_cores = e;
    counter_tally tally;
    counters_start(&set, 0, &tally);
    counters_stop(&set, &tally);
    counters_add(&set, &tally);
    return set;
}

static void assert_count(counter_set set, long long total, bool is_estimate)
{
    assert_true(set.each[0].readable);
    assert_int_equal(set.each[0].total, total);
    assert_int_equal(set.multiplexed, is_estimate);
}

static void a_worker_is_counted_on_either_kind_of_core(void **state)
{
    (void)state;
    const perf_reading idle = {0, 80, 0}, busy = {300, 80, 80};
    assert_count(count_cycles("hybrid", busy, idle), 300, false);
    assert_count(count_cycles("hybrid", idle, busy), 300, false);
    assert_count(count_cycles("hybrid", (perf_reading){500, 80, 50}, (perf_reading){90, 80, 30}),
                 590, false);
}

static void a_count_that_took_turns_is_scaled(void **state)
{
    (void)state;
    const perf_reading absent = {0};
    assert_count(count_cycles("plain", (perf_reading){300, 80, 80}, absent), 300, false);
    assert_count(count_cycles("plain", (perf_reading){300, 80, 20}, absent), 1200, true);
    assert_count(count_cycles("hybrid", (perf_reading){300, 80, 30}, (perf_reading){50, 80, 10}),
                 700, true);
    assert_count(count_cycles("hybrid", (perf_reading){300, 80, 40}, absent), 600, true);
}

static void a_count_that_had_no_turn_is_missing(void **state)
{
    (void)state;
    const perf_reading idle = {0, 80, 0};
    counter_set set = count_cycles("hybrid", idle, idle);
    assert_false(set.each[0].readable);
    assert_contains(test_keep(counters_explain(&set)), "took turns");
    assert_false(count_cycles("plain", idle, idle).each[0].readable);
}

int main(void)
{
    scratch_write("plain/sys/bus/event_source/devices/cpu/type", "4\n");
    scratch_write("hybrid/sys/bus/event_source/devices/cpu_core/type", "4\n");
    scratch_write("hybrid/sys/bus/event_source/devices/cpu_atom/type", "10\n");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_worker_is_counted_on_either_kind_of_core),
        cmocka_unit_test(a_count_that_took_turns_is_scaled),
        cmocka_unit_test(a_count_that_had_no_turn_is_missing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
