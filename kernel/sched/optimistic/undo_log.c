#include "sched/optimistic/undo_log.h"

#include "base/clock.h"
#include "engine/execute.h"
#include "model/kept_times.h"

enum {
    LARGEST_SIMPLE_STATE = 256, /* copying this much costs about what rerunning an event does */
    MOST_KEPT_BYTES = 4 << 20,  /* of committed records, beyond the size of the LPs themselves */
    SMALL_PAYLOADS = 4096       /* bytes that are not worth a checkpoint to be rid of */
};

static uint64_t choose_most_reach(const undo_log *log, const worker *w, size_t record_bytes)
{
    uint64_t lp_bytes = w->slot_count * w->constants.lp_stride + w->handler.heap_bytes;
    uint64_t most = (MOST_KEPT_BYTES + lp_bytes) / record_bytes;
    if (w->sim->plan->options->memory == 0)
        return most;
    /* Each record may hold a checkpoint, but an LP keeps only one that is committed. */
    uint64_t spare = simulation_spare_share(w->sim);
    uint64_t fitting = spare / 8 / (record_bytes + (lp_bytes < spare / 4 ? 0 : log->state_size));
    return fitting < most ? fitting : most;
}

void undo_log_init(undo_log *log, worker *w)
{
    const run_plan *plan = w->sim->plan;
    const chronon_setup *setup = plan->setup;
    size_t clock_bytes = w->handler.clock_width * sizeof(uint64_t);
    size_t detailed =
        (sizeof(record) + 15) / 16 * 16 + (sizeof(record_details) + clock_bytes + 15) / 16 * 16;
    log->committed = 1;
    log->pending = worker_pending(w);
    log->state_size = setup->layout.saved;
    log->most_reach = choose_most_reach(log, w, detailed);
    checkpoint_init(&log->checkpoints, w);
    if (log->state_size == 0 ||
        (!plan->options->checkpoint && !setup->memory && log->state_size < LARGEST_SIMPLE_STATE))
        log->checkpoints.fixed_interval = 1;
    log->is_simple = plan->cancel == CANCEL_AGGRESSIVE && !w->tracks_events && !setup->marks &&
                     !setup->timers && !setup->memory && log->checkpoints.fixed_interval == 1 &&
                     log->state_size < LARGEST_SIMPLE_STATE;
    log->records = ring_create(&w->out, log->is_simple ? sizeof(record) : detailed);
    log->states = ring_create(&w->out, log->is_simple ? log->state_size : 0);
    log->sends = ring_create(&w->out, sizeof(event));
    log->timer_changes = ring_create(&w->out, sizeof(event));
}

/* Lets the new record build on its LP's last checkpoint, if that is recent enough. */
HOT_INLINE bool reuse_checkpoint(const undo_log *log, uint64_t position, uint64_t previous,
                                 record_details *details)
{
    if (previous < log->records.tail || position - previous >= log->reach || log->is_short)
        return false;
    const record_details *last = details_of(undo_log_at(log, previous));
    if (last->depth + 1 >= last->interval || position - last->checkpoint >= log->reach ||
        last->checkpoint < log->records.tail || last->held_bytes > log->state_size + SMALL_PAYLOADS)
        return false;
    details->checkpoint = last->checkpoint;
    details->depth = (uint16_t)(last->depth + 1);
    details->interval = last->interval;
    details->held_bytes += last->held_bytes;
    return true;
}

static void make_checkpoint(undo_log *log, worker *w, lp_head *lp, record_details *details)
{
    details->saved = checkpoint_save(&log->checkpoints, w, lp);
    details->interval = (uint16_t)checkpoint_interval(&log->checkpoints, details->saved);
    log->snapshot_bytes += details->saved->bytes;
    /* Far enough back for the average LP to have run a whole interval. */
    uint64_t reach = (uint64_t)(details->interval - 1) * 2 * (w->slot_count + 8);
    if (reach > log->reach)
        log->reach = reach < log->most_reach ? reach : log->most_reach;
}

void undo_log_add_details(undo_log *log, worker *w, record *r, lp_head *lp)
{
    uint64_t position = log->records.head - 1;
    record_details *details = details_of(r);
    details->saved = NULL;
    details->checkpoint = position;
    details->depth = details->interval = 0;
    details->timer_changes = 0;
    details->first_timer_change = log->timer_changes.head;
    details->held_bytes = r->event.tag & TAG_BOXED ? r->event.payload.boxed->bytes : 0;
    details->heap_bytes = 0;
    details->entry = NULL;
    details->mark = w->constants.mark_offset ? time_copy(lp_mark(&w->constants, lp)) : time_zero();
    if (log->state_size > 0 && !reuse_checkpoint(log, position, r->before.last_record, details))
        make_checkpoint(log, w, lp, details);
}

void undo_log_add_timer_change(undo_log *log, worker *w, uint64_t timer, const event *old)
{
    event *logged = ring_append(&log->timer_changes, &w->out);
    *logged = old ? *old : (event){.at.time = time_zero(), .payload.word = timer};
    details_of(undo_log_at(log, log->records.head - 1))->timer_changes++;
}

static void undo_timer_changes(const undo_log *log, worker *w, const record_details *details)
{
    for (uint32_t i = details->timer_changes; i-- > 0;) {
        event *old = ring_at(&log->timer_changes, details->first_timer_change + i), undone;
        if (queue_replace_timer(&w->queue, old->payload.word, old->tag ? old : NULL, &undone))
            event_release(&undone);
        if (!old->tag)
            event_release(old);
    }
}

void undo_log_undo(undo_log *log, worker *w, uint64_t position)
{
    record *r = undo_log_at(log, position);
    lp_head *lp = lp_at(w, r->event.slot);
    *lp = r->before;
    r->is_void = true;
    log->undone_work += undo_log_work_from(log, position) - undo_log_work_from(log, position + 1);
    w->counts.rolled_back++;
    w->counts.rounded_delays -= r->rounded_delays;
    if (log->is_simple)
        return;
    record_details *details = details_of(r);
    undo_timer_changes(log, w, details);
    w->handler.heap_bytes -= details->heap_bytes;
    log->entry_bytes -= commit_log_entry_bytes(details->entry);
    commit_log_discard(details->entry);
    if (w->constants.mark_offset) {
        time_release(lp_mark(&w->constants, lp));
        *lp_mark(&w->constants, lp) = details->mark;
    } else {
        time_release(&details->mark);
    }
}

/* Runs the executions between a checkpoint and `r` again, for their effect on the state alone. */
static void coast_forward(undo_log *log, worker *w, record *r, lp_head *lp)
{
    record *steps[CHRONON_MAX_CHECKPOINT];
    uint32_t depth = details_of(r)->depth;
    if (depth == 0)
        return;
    uint64_t began_ns = clock_ns();
    for (uint32_t i = 0; i < depth; i++)
        r = steps[i] = undo_log_at(log, r->before.last_record);
    handler_context *handler = &w->handler;
    uint64_t random = lp->random, heap_bytes = handler->heap_bytes;
    uint64_t most_bulk_bytes = handler->most_bulk_bytes;
    handler->most_bulk_bytes = UINT64_MAX;
    for (uint32_t i = depth; i-- > 0;) {
        lp->random = steps[i]->before.random;
        handler->replayed_mark = &details_of(steps[i])->mark;
        execute_handler(w, &steps[i]->event, lp);
        if (handler->spilled)
            kept_times_collect(handler, lp_state(lp));
        if (handler->needs_reset || handler->unsent)
            execute_reset(w);
    }
    handler->replayed_mark = NULL;
    handler->most_bulk_bytes = most_bulk_bytes;
    handler->heap_bytes = heap_bytes;
    lp->random = random;
    w->counts.coasted += depth;
    log->checkpoints.coasted += depth;
    log->checkpoints.coast_ns += (double)(clock_ns() - began_ns);
}

void undo_log_restore_state(undo_log *log, worker *w, uint64_t position)
{
    if (log->state_size == 0)
        return;
    record *r = undo_log_at(log, position);
    lp_head *lp = lp_at(w, r->event.slot);
    if (log->is_simple) {
        memcpy(lp_state(lp), ring_at(&log->states, position), log->state_size);
        return;
    }
    log->checkpoints.restores++;
    snapshot_restore(&w->handler, lp_state(lp),
                     details_of(undo_log_at(log, details_of(r)->checkpoint))->saved);
    coast_forward(log, w, r, lp);
}

void undo_log_release(undo_log *log, worker *w, record *r)
{
    record_details *details = details_of(r);
    if (details->saved) {
        log->snapshot_bytes -= details->saved->bytes;
        snapshot_release(&w->handler, details->saved);
        details->saved = NULL;
    }
    if (r->is_void)
        return;
    r->is_void = true;
    event_release(&r->event);
    time_release(&details->mark);
}

void undo_log_destroy(undo_log *log, worker *w)
{
    for (uint64_t position = log->records.tail; position < log->records.head; position++) {
        record *r = undo_log_at(log, position);
        bool is_open = position >= log->committed && !r->is_void;
        for (uint32_t i = 0; is_open && i < r->sends; i++)
            event_release(undo_log_send(log, r, i));
        if (log->is_simple) {
            if (is_open)
                event_release(&r->event);
            continue;
        }
        const record_details *details = details_of(r);
        for (uint32_t i = 0; is_open && i < details->timer_changes; i++)
            event_release(ring_at(&log->timer_changes, details->first_timer_change + i));
        if (is_open)
            commit_log_discard(details->entry);
        undo_log_release(log, w, r);
    }
    free(log->records.items);
    free(log->states.items);
    free(log->sends.items);
    free(log->timer_changes.items);
}
