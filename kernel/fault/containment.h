/* Catches a handler that crashes or never returns, in a run that has asked for it.
 *
 * The signal handler leaves the model's handler by handler_abandon. If that was speculative, it is
 * tried again once it is safe. Otherwise it has failed. The jump is never taken out of the
 * allocator, nor, for a runaway, out of the kernel or a system library. */
#ifndef CHRONON_FAULT_CONTAINMENT_H
#define CHRONON_FAULT_CONTAINMENT_H

#include "model/handler.h"

#include <signal.h>
#include <time.h>

/* What the threads of one run share. */
typedef struct containment containment;

/* One thread's part. A zeroed one may be ended. */
typedef struct {
    const containment *run;
    handler_context *context;
    stack_t own_stack, previous_stack; /* for signals, as the fault may be a stack overflow */
    const char *cause;                 /* of the abort that is about to come; or NULL */
    bool has_dumped_core, has_timer;
    timer_t timer;
    const volatile uint64_t *executions;
    uint64_t executions_seen, ticks, patience; /* `ticks` that one execution has lasted */
} fault_guard;

/* Installs the signal handlers until the last run that wants them has ended. The set-up owns it. */
containment *containment_create(chronon_setup *setup);

/* On the thread itself. `context` may be changed while no handler runs. */
void fault_guard_begin(fault_guard *guard, const containment *run, handler_context *context);
/* Also abandons a speculative handler during which `*executions` stands still for too long. */
void fault_guard_watch(fault_guard *guard, const volatile uint64_t *executions);
void fault_guard_end(fault_guard *guard);

#endif
