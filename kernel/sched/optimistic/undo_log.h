/* One thread's undo log. Each execution appends a record, which links back to its LP's previous
 * one, so an LP rolls back alone.
 *  1. Records before `committed` are committed or undone.
 *  2. A record's checkpoint lies fewer than `reach` records before it, and the log keeps that many
 *     before `committed`. So whatever can still be undone can still be rebuilt. */
#ifndef CHRONON_SCHED_OPTIMISTIC_UNDO_LOG_H
#define CHRONON_SCHED_OPTIMISTIC_UNDO_LOG_H

#include "engine/commit_log.h"
#include "sched/optimistic/checkpoint.h"
#include "sched/optimistic/ring.h"

typedef struct {
    event event;
    lp_head before;
    uint32_t first_send, work_before; /* the low halves of the log's counts */
    uint32_t sends;
    uint32_t rounded_delays : 30, has_wrapped : 1;
    uint32_t is_void : 1; /* undone, or committed and no longer needed */
} record;

/* Follows each record, unless the log is simple. */
typedef struct {
    snapshot *saved;          /* the LP before the execution, if this record is a checkpoint */
    uint64_t checkpoint;      /* the record that this one builds on; perhaps itself */
    uint16_t depth, interval; /* executions of its LP since the checkpoint, and how many may be */
    uint32_t timer_changes;
    uint64_t first_timer_change;
    uint64_t held_bytes; /* in the payloads of the records from the checkpoint to this one */
    uint64_t heap_bytes; /* that the execution allocated */
    commit_entry *entry;
    sim_time mark;             /* the LP's, before the execution */
    uint64_t cluster_previous; /* Total Clocks: the cluster's previous record */
    uint64_t clock[];          /* Total Clocks */
} record_details;

/* A zeroed one may be destroyed. */
typedef struct {
    ring records;
    ring states;        /* of a simple log: one for each record */
    ring sends;         /* a copy of each event sent; only lazy cancellation keeps the payloads */
    ring timer_changes; /* what each timer was before; one that was not set has tag 0 */
    uint64_t committed, reach, most_reach;
    uint64_t work;        /* one for each execution and each send, and more for large payloads */
    uint64_t undone_work; /* the part of it that has been rolled back */
    uint64_t snapshot_bytes, entry_bytes;
    int64_t pending; /* worker_pending, as of the last commit */
    size_t state_size;
    checkpoint_policy checkpoints;
    bool has_boxes; /* some recorded event has had a boxed payload */
    bool is_short;  /* of memory, so it keeps nothing for coasting */
    /* Records have no details: cancellation is aggressive, nothing is observed, and an LP is a few
     * plain bytes that each execution saves. */
    bool is_simple;
} undo_log;

#define undo_log_init TYPED(undo_log_init)
#define undo_log_destroy TYPED(undo_log_destroy)
#define undo_log_add_details TYPED(undo_log_add_details)
#define undo_log_add_timer_change TYPED(undo_log_add_timer_change)
#define undo_log_undo TYPED(undo_log_undo)
#define undo_log_restore_state TYPED(undo_log_restore_state)
#define undo_log_release TYPED(undo_log_release)

void undo_log_init(undo_log *log, worker *w);
void undo_log_destroy(undo_log *log, worker *w);
void undo_log_add_details(undo_log *log, worker *w, record *r, lp_head *lp);
/* For the newest record. Takes over `old`, which is NULL if the timer was not set. */
void undo_log_add_timer_change(undo_log *log, worker *w, uint64_t timer, const event *old);

/* Undoes an LP's latest record, but not yet its state. The caller takes over the record's event
 * and sends. */
void undo_log_undo(undo_log *log, worker *w, uint64_t position);
/* Gives the LP the state that it had before the record at `position`. */
void undo_log_restore_state(undo_log *log, worker *w, uint64_t position);
/* Frees what a record with details still holds, once nothing can coast from it. */
void undo_log_release(undo_log *log, worker *w, record *r);

HOT_INLINE record *undo_log_at(const undo_log *log, uint64_t position)
{
    return ring_at(&log->records, position);
}

HOT_INLINE record_details *details_of(record *r)
{
    return (record_details *)((char *)r + (sizeof *r + 15) / 16 * 16);
}

HOT_INLINE event *undo_log_send(const undo_log *log, const record *r, uint32_t index)
{
    return ring_at(&log->sends, (uint64_t)r->first_send + index);
}

/* The work of the records from `position` on. */
HOT_INLINE uint32_t undo_log_work_from(const undo_log *log, uint64_t position)
{
    return position < log->records.head
               ? (uint32_t)log->work - undo_log_at(log, position)->work_before
               : 0;
}

static inline uint64_t undo_log_ring_bytes(const undo_log *log)
{
    return ring_bytes(&log->records) + ring_bytes(&log->states) + ring_bytes(&log->sends) +
           ring_bytes(&log->timer_changes);
}

static inline uint64_t undo_log_bytes(const undo_log *log)
{
    return undo_log_ring_bytes(log) + log->snapshot_bytes + log->entry_bytes;
}

/* The record at `position` if it is uncommitted and not before `e`; otherwise NULL. */
HOT_INLINE record *undo_log_overtaken(const undo_log *log, uint64_t position, const event *e)
{
    if (position < log->committed)
        return NULL;
    record *r = undo_log_at(log, position);
    return event_before(&r->event, e) ? NULL : r;
}

/* Makes an undone record's event pending again. */
static inline void undo_log_requeue(worker *w, record *r)
{
    event none; /* a timer is clear from when it expires */
    if (event_is(&r->event, TAG_TIMER))
        queue_replace_timer(&w->queue, r->event.payload.word, &r->event, &none);
    else
        queue_push(&w->queue, &r->event, time_key(&r->event.at.time));
}

/* Saves an LP before it runs an event. The record takes the event over. */
HOT_INLINE record *undo_log_add(undo_log *log, worker *w, const event *e, lp_head *lp,
                                bool is_simple)
{
    record *r = ring_append(&log->records, &w->out);
    /* Field by field: an initialiser would first clear the whole record, and slowly. */
    r->event = *e;
    r->before = *lp;
    r->first_send = (uint32_t)log->sends.head;
    r->work_before = (uint32_t)log->work;
    r->sends = r->rounded_delays = r->has_wrapped = r->is_void = 0;
    lp->last_record = log->records.head - 1;
    if (!is_simple)
        undo_log_add_details(log, w, r, lp);
    else if (log->state_size > 0)
        memcpy(ring_append(&log->states, &w->out), lp_state(lp), log->state_size);
    return r;
}

#endif
