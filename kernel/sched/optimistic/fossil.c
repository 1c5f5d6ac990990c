#include "sched/optimistic/fossil.h"

#include "engine/execute.h"

enum {
    LARGE_PAYLOADS = 4096 /* bytes that are worth a walk through their LP's records to free */
};

/* The log is not quite in event order, so this looks past the first record that must wait. */
static void pass_on_entries(undo_log *log, worker *w, const stamp *gvt)
{
    for (uint64_t position = log->committed; position < log->records.head; position++) {
        record *r = undo_log_at(log, position);
        if (!r->is_void && details_of(r)->entry && stamp_before(&r->event.at, gvt)) {
            log->entry_bytes -= commit_log_entry_bytes(details_of(r)->entry);
            commit_log_commit(w, details_of(r)->entry);
            details_of(r)->entry = NULL;
        }
    }
}

/* Once a checkpoint is committed, nothing coasts from its LP's one before. */
static void release_superseded(undo_log *log, worker *w, uint64_t position)
{
    if (position < log->records.tail)
        return;
    const record_details *last = details_of(undo_log_at(log, position));
    uint64_t checkpoint = last->checkpoint;
    if (last->held_bytes < LARGE_PAYLOADS)
        position = checkpoint;
    while (position >= checkpoint && position >= log->records.tail) {
        record *r = undo_log_at(log, position);
        position = r->before.last_record;
        undo_log_release(log, w, r);
    }
}

HOT_INLINE void commit_details(undo_log *log, worker *w, record *r)
{
    const record_details *details = details_of(r);
    for (uint32_t i = 0; TIME_OWNS_MEMORY && i < details->timer_changes; i++)
        event_release(ring_at(&log->timer_changes, details->first_timer_change + i));
    /* A timer's room is counted with its LP, and not as a pending event. */
    log->pending += (int64_t)details->heap_bytes;
    log->pending += event_is(&r->event, TAG_TIMER) ? (int64_t)sizeof(event) : 0;
    if (details->saved && log->reach > 0)
        release_superseded(log, w, r->before.last_record);
}

HOT_INLINE void commit_before(undo_log *log, worker *w, const stamp *gvt, bool is_simple)
{
    bool sends_own_memory = TIME_OWNS_MEMORY || (!is_simple && w->sim->plan->cancel == CANCEL_LAZY);
    uint64_t position = log->committed, count = 0, sends = 0;
    const sim_time *latest = &w->last_time;
    for (; position < log->records.head; position++) {
        record *r = undo_log_at(log, position);
        if (UNLIKELY(r->is_void)) {
            if (!is_simple)
                undo_log_release(log, w, r);
            continue;
        }
        if (!stamp_before(&r->event.at, gvt))
            break;
        count++;
        sends += r->sends;
        latest = time_before(&r->event.at.time, latest) ? latest : &r->event.at.time;
        for (uint32_t i = 0; sends_own_memory && i < r->sends; i++)
            event_release(undo_log_send(log, r, i));
        if (UNLIKELY(r->has_wrapped))
            execute_note_wrapped(w, &r->event, partition_lp(&w->constants.map, r->event.slot));
        if (!is_simple)
            commit_details(log, w, r);
    }
    log->committed = position;
    log->pending += (int64_t)((sends - count) * sizeof(event));
    w->counts.committed += count;
    sim_time last = time_copy(latest);
    time_release(&w->last_time);
    w->last_time = last;
}

static void free_before(undo_log *log, worker *w, uint64_t tail)
{
    bool owns_memory = TIME_OWNS_MEMORY || log->has_boxes || !log->is_simple;
    for (uint64_t position = log->records.tail; owns_memory && position < tail; position++) {
        record *r = undo_log_at(log, position);
        if (!log->is_simple)
            undo_log_release(log, w, r);
        else if (!r->is_void)
            event_release(&r->event);
    }
    log->records.tail = tail;
    if (log->is_simple && log->state_size > 0)
        log->states.tail = tail;
}

void fossil_collect(undo_log *log, worker *w, const stamp *gvt)
{
    uint64_t bytes = undo_log_bytes(log);
    if (bytes > w->counts.history_bytes)
        w->counts.history_bytes = bytes;
    if (w->sim->commit_log)
        pass_on_entries(log, w, gvt);
    if (log->is_simple)
        commit_before(log, w, gvt, true);
    else
        commit_before(log, w, gvt, false);

    bool is_all_committed = log->committed == log->records.head;
    record *oldest = undo_log_at(log, log->committed);
    log->sends.tail =
        log->sends.head - (is_all_committed ? 0 : (uint32_t)log->sends.head - oldest->first_send);
    log->timer_changes.tail = is_all_committed || log->is_simple
                                  ? log->timer_changes.head
                                  : details_of(oldest)->first_timer_change;
    uint64_t kept = log->is_short && is_all_committed ? 0 : log->reach;
    if (log->committed - log->records.tail > kept)
        free_before(log, w, log->committed - kept);
}

void fossil_close(undo_log *log, worker *w, const stamp *gvt)
{
    for (uint64_t position = log->records.head; position-- > log->committed;) {
        record *r = undo_log_at(log, position);
        if (r->is_void || stamp_before(&r->event.at, gvt))
            continue;
        undo_log_undo(log, w, position);
        uint64_t previous = r->before.last_record;
        if (previous < log->committed || stamp_before(&undo_log_at(log, previous)->event.at, gvt))
            undo_log_restore_state(log, w, position);
        for (uint32_t i = 0; i < r->sends; i++)
            event_release(undo_log_send(log, r, i));
        undo_log_requeue(w, r);
    }
    fossil_collect(log, w, gvt);
}
