/* One thread's undo log. Each execution appends a record, which links back to its LP's previous
 * one, so an LP rolls back alone.
 *  1. Records before `committed` are committed or undone.
 *  2. A record's checkpoint lies fewer than `reach` records before it, and the log keeps that many
 *     before `committed`. So whatever can still be undone can still be rebuilt. */
#ifndef CHRONON_SCHED_OPTIMISTIC_UNDO_LOG_H
#define CHRONON_SCHED_OPTIMISTIC_UNDO_LOG_H

#include "engine/commit_log.h"
#include "sched/optimistic/ring.h"

typedef struct {
    event event;
    lp_head before;
    uint64_t first_send;
    uint32_t sends;
    uint32_t rounded_delays : 31, undone : 1;
} record;

/* Follows each record, unless the log takes the fast path. */
typedef struct {
    uint64_t checkpoint; /* the record whose saved state this one builds on; perhaps itself */
    uint64_t state;      /* where it saved one, or would have */
    uint32_t depth;      /* executions of its LP since the checkpoint */
    commit_entry *entry;
    sim_time mark;             /* the LP's, before the execution */
    uint64_t cluster_previous; /* Total Clocks: the cluster's previous record */
    uint64_t clock[];          /* Total Clocks */
} record_details;

/* A zeroed one may be destroyed. */
typedef struct {
    ring records, states;
    ring sends; /* a copy of each event sent; only lazy cancellation keeps the payloads */
    uint64_t committed, reach;
    int64_t pending; /* this thread's share of the pending events, as of the last commit */
    size_t state_size;
    uint32_t interval; /* between an LP's checkpoints */
    bool has_boxes;    /* some recorded event has had a boxed payload */
    bool fast_path; /* aggressive cancellation, a checkpoint each event, no marks, no commit_log */
} undo_log;

#define undo_log_init TYPED(undo_log_init)
#define undo_log_destroy TYPED(undo_log_destroy)
#define undo_log_add_details TYPED(undo_log_add_details)
#define undo_log_undo TYPED(undo_log_undo)
#define undo_log_restore_state TYPED(undo_log_restore_state)
#define undo_log_collect TYPED(undo_log_collect)
#define undo_log_close TYPED(undo_log_close)

void undo_log_init(undo_log *h, worker *w, uint32_t clock_width);
void undo_log_destroy(undo_log *h);
void undo_log_add_details(undo_log *h, worker *w, lp_head *lp);

/* Undoes an LP's latest record, but not yet its state. The caller takes over the record's event
 * and sends. */
void undo_log_undo(undo_log *h, worker *w, record *r);
/* Gives the LP the state that it had before the record at `position`. */
void undo_log_restore_state(undo_log *h, worker *w, uint64_t position);

/* Fossil collection: commits records that lie before GVT, and frees those no longer needed. */
void undo_log_collect(undo_log *h, worker *w, const stamp *gvt);
/* At the end of a run: commits all that lies before GVT, and takes the rest out of the digest. */
void undo_log_close(undo_log *h, worker *w, const stamp *gvt);

HOT_INLINE record *undo_log_at(const undo_log *h, uint64_t position)
{
    return ring_at(&h->records, position);
}

HOT_INLINE record_details *details_of(record *r)
{
    return (record_details *)((char *)r + (sizeof *r + 15) / 16 * 16);
}

HOT_INLINE event *undo_log_send(const undo_log *h, const record *r, uint32_t index)
{
    return ring_at(&h->sends, r->first_send + index);
}

/* The record at `position` if it is uncommitted and not before `e`; otherwise NULL. */
HOT_INLINE record *undo_log_overtaken(const undo_log *h, uint64_t position, const event *e)
{
    if (position < h->committed)
        return NULL;
    record *r = undo_log_at(h, position);
    return event_before(&r->event, e) ? NULL : r;
}

/* Saves an LP before it runs an event. The record takes the event over. */
HOT_INLINE record *undo_log_add(undo_log *h, worker *w, const event *e, lp_head *lp, bool fast_path)
{
    record *r = ring_append(&h->records, &w->out);
    /* Field by field: an initialiser would first clear the whole record, and slowly. */
    r->event = *e;
    r->before = *lp;
    r->first_send = h->sends.head;
    r->sends = r->rounded_delays = 0;
    r->undone = false;
    lp->last_record = h->records.head - 1;
    if (!fast_path)
        undo_log_add_details(h, w, lp);
    else if (h->state_size > 0)
        memcpy(ring_append(&h->states, &w->out), lp + 1, h->state_size);
    return r;
}

#endif
