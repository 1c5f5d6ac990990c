/* Bounds optimism: how many executions a thread may have that are not yet committed. */
#ifndef CHRONON_SCHED_OPTIMISTIC_THROTTLE_H
#define CHRONON_SCHED_OPTIMISTIC_THROTTLE_H

#include "sched/optimistic/undo_log.h"

/* Events earlier than some already run may take the log to this many budgets. */
enum {
    OVERDRAFT = 3
};

typedef struct {
    uint64_t budget; /* 0 lets only the event at GVT run */
    uint32_t batch;  /* events between two exchanges with the other threads */
    double wanted;   /* the budget, were memory no limit */
    uint64_t exchanges;
    struct {
        uint64_t ns, wait_ns, executed, rolled_back;
    } since; /* the figures at the last adjustment */
} throttle;

#define throttle_init TYPED(throttle_init)
#define throttle_adapt TYPED(throttle_adapt)

void throttle_init(throttle *t, const undo_log *h, const worker *w);
/* After each GVT round. */
void throttle_adapt(throttle *t, const undo_log *h, const worker *w);

#endif
