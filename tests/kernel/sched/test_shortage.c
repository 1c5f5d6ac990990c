/* Runs in which an allocation fails or a thread does not start. The linker sends the kernel's calls
 * here; those inside GMP and hwloc are not affected. */
#include "tests/support/protocols.h"
#include "tests/support/test.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    THREADS = 3,
    LPS = 96,
    FAILURES_A_PROTOCOL = 40
};

/* Sequentially consistent, for simplicity. The call that takes a count down to 0 fails. */
static atomic_long allocations_left, threads_left;

static bool runs_out(atomic_long *left)
{
    return atomic_fetch_sub(left, 1) == 1;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_reallocarray(void *block, size_t count, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*main)(void *), void *argument);

void *__wrap_malloc(size_t size)
{
    return runs_out(&allocations_left) ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return runs_out(&allocations_left) ? NULL : __real_calloc(count, size);
}

void *__wrap_reallocarray(void *block, size_t count, size_t size)
{
    return runs_out(&allocations_left) ? NULL : __real_reallocarray(block, count, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return runs_out(&allocations_left) ? NULL : __real_aligned_alloc(alignment, size);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*main)(void *), void *argument)
{
    return runs_out(&threads_left) ? EAGAIN
                                   : __real_pthread_create(thread, attributes, main, argument);
}

/* Events that are in hand or in the post when memory runs out may be lost, so this test does not
 * look for leaks. */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:__wrap_\n";
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static void setup(chronon_setup *s)
{
    chronon_declare_lps(s, LPS, sizeof(uint64_t));
    chronon_declare_unit(s, chronon_ratio(s, 1, 1));
    chronon_declare_lookahead(s, chronon_ratio(s, 1, 1));
}

static void pass_on(chronon_lp *lp)
{
    uint32_t destination = (uint32_t)(chronon_random(lp) * (double)LPS);
    chronon_send(lp, destination, 1 + (uint64_t)(chronon_random(lp) * 8), 0);
}

static void start(chronon_lp *lp, void *state)
{
    (void)state;
    pass_on(lp);
}

static void handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    if (++*(uint64_t *)state == 2)
        chronon_output(lp, "second");
    pass_on(lp);
}

static bool take_output(void *user, const char *time, uint32_t lp, const char *value)
{
    (void)user;
    (void)time;
    (void)lp;
    (void)value;
    return true;
}

static chronon_result run(chronon_options options)
{
    static const chronon_model model = {
        .name = "relay", .end = "16", .setup = setup, .start = start, .handle = handle};
    options.threads = THREADS;
    options.on_output = take_output;
    chronon_result result;
    chronon_run(&model, &options, &result);
    chronon_result_release(&result);
    return result;
}

static void failed_allocation_is_reported_or_harmless(void **state)
{
    (void)state;
    chronon_options options = {0};
    uint64_t digest = run(options).digest;
    for (size_t p = 0; protocol_choose(&options, p, true); p++) {
        allocations_left = 0;
        run(options);
        long step = -allocations_left / FAILURES_A_PROTOCOL + 1, total = -allocations_left;
        int reported = 0;
        for (long failing = 1; failing <= total; failing += step) {
            allocations_left = failing;
            chronon_result result = run(options);
            if (result.stop == CHRONON_STOP_END) {
                assert_int_equal(result.digest, digest);
                continue;
            }
            assert_contains(result.message, "memory");
            reported++;
        }
        assert_true(reported >= FAILURES_A_PROTOCOL / 8);
    }
    allocations_left = 0;
}

static void thread_that_does_not_start_ends_the_run(void **state)
{
    (void)state;
    chronon_options options = {0};
    for (size_t p = 0; protocol_choose(&options, p, true); p++) {
        uint32_t threads = run(options).threads;
        for (uint32_t failing = 1; failing <= threads; failing++) {
            threads_left = failing;
            chronon_result result = run(options);
            assert_int_equal(result.stop, CHRONON_STOP_SYSTEM);
            assert_contains(result.message, "cannot start");
            assert_int_equal(result.committed, 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(failed_allocation_is_reported_or_harmless),
        cmocka_unit_test(thread_that_does_not_start_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
