#include "fault/containment.h"

#include "base/sanitize.h"
#include "fault/aborts.h"
#include "fault/system_code.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SIGNAL_STACK_BYTES = 128 << 10,
    TICK_NS = 4000000,   /* of the thread's own CPU time, so a thread that waits is left alone */
    FIRST_PATIENCE = 5,  /* ticks; a few page faults can take one */
    TICK_SIGNAL = SIGURG /* which programs seldom use, and debuggers pass on in silence */
};

struct containment {
    code_map code;
};

/* The only state that runs share. The lock guards `runs`, and `previous` is fixed while any is on.
 */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned runs;
static struct caught_signal {
    int number;
    const char *name;
    struct sigaction previous;
} caught[] = {{.number = SIGSEGV, .name = "SIGSEGV, an invalid memory access"},
              {.number = SIGBUS, .name = "SIGBUS, an invalid memory access"},
              {.number = SIGFPE, .name = "SIGFPE, such as a division by zero"},
              {.number = SIGILL, .name = "SIGILL, an illegal instruction"},
              {.number = SIGTRAP, .name = "SIGTRAP, a trap"},
              {.number = SIGABRT, .name = "SIGABRT"},
              {.number = TICK_SIGNAL, .name = ""}};

/* This model of thread-local storage never allocates, so a signal handler may use it. */
static _Thread_local fault_guard *own_guard __attribute__((tls_model("initial-exec")));

static const struct caught_signal *caught_as(int number)
{
    const struct caught_signal *entry = caught;
    while (entry->number != number)
        entry++;
    return entry;
}

/* An event that runs again to rebuild a state has finished before, and nothing could undo it. */
static bool is_in_handler(const fault_guard *guard)
{
    return guard && guard->context->state && !guard->context->replayed_mark;
}

bool fault_is_speculative(void)
{
    return is_in_handler(own_guard) && own_guard->context->most_bulk_bytes != UINT64_MAX;
}

_Noreturn void fault_abandon_speculative(void)
{
    handler_abandon(own_guard->context, ABANDON_CRASHED);
}

void fault_name_cause(const char *cause)
{
    if (own_guard)
        own_guard->cause = cause;
}

/* Lets the signal do what it would have done without us. */
static void pass_on(int number, siginfo_t *info, void *machine)
{
    const struct sigaction *previous = &caught_as(number)->previous;
    /* SA_SIGINFO may be left over from a handler that has been reset. */
    bool has_handler = previous->sa_handler != SIG_DFL && previous->sa_handler != SIG_IGN;
    if (has_handler && previous->sa_flags & SA_SIGINFO) {
        previous->sa_sigaction(number, info, machine);
    } else if (has_handler) {
        previous->sa_handler(number);
    } else if (number != TICK_SIGNAL) {
        signal(number, previous->sa_handler);
        raise(number);
    }
}

/* A copy of the process dies of the signal, with the stack as it is, while this one goes on to
 * write its outputs. The bare system call runs no fork handlers, which would take locks. */
static bool dump_core(int number)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_CORE, &limit) != 0 || limit.rlim_cur == 0)
        return false;
    pid_t child = (pid_t)syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0);
    if (child == 0) {
        signal(number, SIG_DFL);
        kill((pid_t)syscall(SYS_getpid), number);
        _exit(1);
    }
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return WIFSIGNALED(status) && WCOREDUMP(status);
}

static void on_fault(int number, siginfo_t *info, void *machine)
{
    fault_guard *guard = own_guard;
    bool is_own = info->si_code > 0 || (info->si_code == SI_TKILL && info->si_pid == getpid());
    if (!is_own || !is_in_handler(guard) ||
        code_map_interrupted(&guard->run->code, machine) == CODE_ALLOCATOR) {
        pass_on(number, info, machine);
        return;
    }
    /* A handler that wraps this one, as ThreadSanitizer's does, may have blocked signals. */
    pthread_sigmask(SIG_SETMASK, &((ucontext_t *)machine)->uc_sigmask, NULL);
    if (fault_is_speculative())
        fault_abandon_speculative();
    guard->has_dumped_core = guard->has_dumped_core || dump_core(number);
    handler_fail(guard->context, CHRONON_STOP_FAULT,
                 "its handler crashed with %s%s%s; the sender was LP %u. %s",
                 caught_as(number)->name, guard->cause ? ", after " : "",
                 guard->cause ? guard->cause : "", guard->context->lp.sender,
                 guard->has_dumped_core
                     ? "A core was dumped"
                     : "To see where, use a debugger, or `ulimit -c unlimited` for a core dump");
    guard->cause = NULL;
    handler_abandon(guard->context, ABANDON_FAILED);
}

/* A handler that was safe shows how long one may rightly take. */
static void on_tick(int number, siginfo_t *info, void *machine)
{
    fault_guard *guard = own_guard;
    if (info->si_code != SI_TIMER || !guard || !guard->has_timer) {
        pass_on(number, info, machine);
        return;
    }
    bool is_same = is_in_handler(guard) && *guard->executions == guard->executions_seen;
    guard->executions_seen = *guard->executions;
    guard->ticks = is_same ? guard->ticks + 1 : 0;
    if (!fault_is_speculative()) {
        if (2 * guard->ticks >= guard->patience)
            guard->patience = 2 * guard->ticks + 1;
    } else if (guard->ticks >= guard->patience && !guard->context->in_kernel &&
               code_map_interrupted(&guard->run->code, machine) == CODE_OTHER) {
        handler_abandon(guard->context, ABANDON_RAN_AWAY);
    }
}

static void release(void *run)
{
    free(run);
    pthread_mutex_lock(&lock);
    if (--runs == 0)
        for (size_t i = 0; i < sizeof caught / sizeof *caught; i++)
            sigaction(caught[i].number, &caught[i].previous, NULL);
    pthread_mutex_unlock(&lock);
}

containment *containment_create(chronon_setup *setup)
{
    containment *run = memory_take(&setup->out, sizeof *run);
    code_map_init(&run->code);
    pthread_mutex_lock(&lock);
    for (size_t i = 0; runs == 0 && i < sizeof caught / sizeof *caught; i++) {
        /* The jump out of a signal handler would leave its signal blocked, but for SA_NODEFER. */
        struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART};
        action.sa_sigaction = caught[i].number == TICK_SIGNAL ? on_tick : on_fault;
        sigaction(caught[i].number, &action, &caught[i].previous);
    }
    runs++;
    pthread_mutex_unlock(&lock);
    chronon_defer(setup, release, run);
    return run;
}

void fault_guard_begin(fault_guard *guard, const containment *run, handler_context *context)
{
    if (!run)
        return;
    stack_t stack = {.ss_sp = memory_take(context->out, SIGNAL_STACK_BYTES),
                     .ss_size = SIGNAL_STACK_BYTES};
    *guard = (fault_guard){
        .run = run, .context = context, .own_stack = stack, .patience = FIRST_PATIENCE};
    sigaltstack(&stack, &guard->previous_stack);
    own_guard = guard;
}

void fault_guard_watch(fault_guard *guard, const volatile uint64_t *executions)
{
#ifdef THREAD_SANITIZED /* which delivers signals late, and from its own code */
    (void)guard, (void)executions;
#else
    if (!guard->run)
        return;
    guard->executions = executions;
    struct sigevent notice = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = TICK_SIGNAL};
    notice._sigev_un._tid = (pid_t)syscall(SYS_gettid);
    if (timer_create(CLOCK_THREAD_CPUTIME_ID, &notice, &guard->timer) != 0)
        return;
    guard->has_timer = true;
    sigset_t tick;
    sigemptyset(&tick);
    sigaddset(&tick, TICK_SIGNAL);
    pthread_sigmask(SIG_UNBLOCK, &tick, NULL);
    timer_settime(guard->timer, 0, &(struct itimerspec){{0, TICK_NS}, {0, TICK_NS}}, NULL);
#endif
}

void fault_guard_end(fault_guard *guard)
{
    if (!guard->run)
        return;
    if (guard->has_timer)
        timer_delete(guard->timer);
    own_guard = NULL;
    /* Orders that against a tick which is still to be delivered. */
    atomic_signal_fence(memory_order_seq_cst);
    sigaltstack(&guard->previous_stack, NULL);
    free(guard->own_stack.ss_sp);
    *guard = (fault_guard){0};
}
