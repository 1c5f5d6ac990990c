/* Containment as a library call, and what it does to the signal handlers of its program. */
#include "tests/support/test.h"

#include <chronon/run.h>

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const int numbers[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGURG};
#define SIGNALS (sizeof numbers / sizeof *numbers)

enum {
    LONG_OUTPUT = 300000
};

static volatile sig_atomic_t received;
static size_t replaced_in_run;
static int raised_in_callback;

static void own_handler(int number)
{
    received = number;
}

static size_t count_replaced(void)
{
    size_t count = 0;
    for (size_t i = 0; i < SIGNALS; i++) {
        struct sigaction action;
        sigaction(numbers[i], NULL, &action);
        count += action.sa_handler != own_handler;
    }
    return count;
}

static void setup(chronon_setup *s)
{
    chronon_declare_lps(s, 1, 0);
}

static void start(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_output(lp, "started");
}

static void handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)lp, (void)state, (void)payload;
}

static bool look_around(void *user, const char *time, uint32_t lp, const char *value)
{
    (void)user, (void)time, (void)lp, (void)value;
    replaced_in_run = count_replaced();
    sigset_t raised;
    sigemptyset(&raised);
    sigaddset(&raised, raised_in_callback);
    pthread_sigmask(SIG_UNBLOCK, &raised, NULL);
    return raise(raised_in_callback) == 0;
}

static bool run(bool contain_faults)
{
    static const chronon_model model = {
        .name = "idle", .setup = setup, .start = start, .handle = handle};
    chronon_options options = {.scheduler = "optimistic", .threads = 1, .on_output = look_around};
    chronon_more_options more = {.size = sizeof more, .contain_faults = contain_faults};
    chronon_result result;
    bool finished = chronon_run_detailed(&model, &options, &more, &result, NULL);
    chronon_result_release(&result);
    return finished;
}

static void handlers_are_installed_only_if_asked_and_then_restored(void **state)
{
    (void)state;
    struct sigaction before[SIGNALS];
    for (size_t i = 0; i < SIGNALS; i++)
        sigaction(numbers[i], &(struct sigaction){.sa_handler = own_handler}, &before[i]);
    for (size_t i = 0; i < 2 * SIGNALS; i++) {
        bool is_asked = i % 2;
        raised_in_callback = numbers[i / 2];
        received = 0;
        assert_true(run(is_asked));
        assert_int_equal(replaced_in_run, is_asked ? SIGNALS : 0);
        assert_int_equal(count_replaced(), 0);
        assert_int_equal(received,
                         raised_in_callback); /* as it came from no handler of the model */
    }
    for (size_t i = 0; i < SIGNALS; i++)
        sigaction(numbers[i], &before[i], NULL);
}

/* SA_RESETHAND leaves SA_SIGINFO beside the default action. */
static void a_signal_from_elsewhere_has_its_default_action(void **state)
{
    (void)state;
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        signal(SIGSEGV, SIG_DFL);
        sigaction(SIGABRT, &(struct sigaction){.sa_handler = SIG_DFL, .sa_flags = SA_SIGINFO},
                  NULL);
        raised_in_callback = SIGABRT;
        _exit(run(true));
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status));
    assert_int_equal(WTERMSIG(status), SIGABRT);
}

static void tick_setup(chronon_setup *s)
{
    setup(s);
    chronon_declare_unit(s, chronon_ratio(s, 1, 1));
}

static void tick_start(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send(lp, 0, 1, 0);
}

static void write_at_length(chronon_lp *lp, void *state, const void *payload)
{
    (void)state, (void)payload;
    chronon_output(lp, "%*s", LONG_OUTPUT, "");
}

static bool note_length(void *length, const char *time, uint32_t lp, const char *value)
{
    (void)time, (void)lp;
    *(size_t *)length += strlen(value);
    return true;
}

/* Endless output is caught by its size, where the kernel can leave cleanly, and not by a signal. */
static void a_long_output_waits_until_it_is_safe(void **state)
{
    (void)state;
    static const chronon_model model = {
        .name = "wordy", .setup = tick_setup, .start = tick_start, .handle = write_at_length};
    size_t length = 0;
    chronon_options options = {.scheduler = "optimistic",
                               .threads = 1,
                               .memory = LONG_OUTPUT,
                               .user = &length,
                               .on_output = note_length};
    chronon_more_options more = {.size = sizeof more, .contain_faults = true};
    chronon_result result;
    chronon_details details = {.size = sizeof details};
    assert_true(chronon_run_detailed(&model, &options, &more, &result, &details));
    assert_int_equal(details.faults_undone, 1);
    assert_int_equal(length, LONG_OUTPUT);
    chronon_result_release(&result);
    chronon_details_release(&details);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_signal_from_elsewhere_has_its_default_action),
        cmocka_unit_test(handlers_are_installed_only_if_asked_and_then_restored),
        cmocka_unit_test(a_long_output_waits_until_it_is_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
