/* One thread of Time Warp. */
#ifndef CHRONON_SCHED_OPTIMISTIC_WARP_H
#define CHRONON_SCHED_OPTIMISTIC_WARP_H

#include "sched/optimistic/lazy.h"
#include "sched/optimistic/ranges/range_board.h"
#include "sched/optimistic/throttle.h"

/* Total Clocks: some LPs that have one entry in the vectors, and roll back together. */
typedef struct {
    uint64_t counter; /* numbers the executions, and never goes back */
    uint64_t last_record;
} cluster;

typedef struct {
    cluster *clusters; /* this thread's */
    uint32_t first_cluster, cluster_count;
    range_set ranges;
    uint64_t *ranges_read; /* from each thread's board */
    uint64_t swept_at;     /* executions and rounds, at the last sweep of the queue */
} total_clocks;

typedef struct {
    worker *w;
    undo_log log;
    throttle throttle;
    cancel_kind cancel;
    double latest_key;    /* no uncommitted record has a larger one */
    uint32_t incarnation; /* goes into the tags of new events, and changes at each rollback */
    uint32_t failed_tag;  /* while the worker has failed: that event's */
    uint64_t failed_after_undoing;
    stamp previous_gvt;
    doubts doubts;
    total_clocks clocks;
} warp;

#endif
