#include "sched/optimistic/undo_log.h"

#include "engine/execute.h"

enum {
    BYTES_AN_INTERVAL_STEP = 256, /* copying this much costs about what rerunning an event does */
    LONGEST_DEFAULT_INTERVAL = 16,
    MOST_KEPT_BYTES = 4 << 20 /* of committed records, beyond the size of the LPs themselves */
};

static void choose_checkpoints(undo_log *h, const worker *w, size_t record_bytes)
{
    const chronon_options *options = w->sim->plan->options;
    size_t by_size = 1 + h->state_size / BYTES_AN_INTERVAL_STEP;
    h->interval = options->checkpoint;
    if (h->interval == 0)
        h->interval =
            by_size < LONGEST_DEFAULT_INTERVAL ? (uint32_t)by_size : LONGEST_DEFAULT_INTERVAL;
    if (h->state_size == 0)
        h->interval = 1;
    /* Far enough back for the average LP to have run a whole interval. */
    h->reach = (uint64_t)(h->interval - 1) * 2 * (w->slot_count + 8);
    uint64_t most = (MOST_KEPT_BYTES + w->slot_count * w->constants.lp_stride) / record_bytes;
    if (options->memory > 0) {
        uint64_t fitting = simulation_spare_share(w->sim) / 8 / (record_bytes + h->state_size);
        most = fitting < most ? fitting : most;
    }
    h->reach = h->reach < most ? h->reach : most;
}

void undo_log_init(undo_log *h, worker *w, uint32_t clock_width)
{
    size_t detailed = (sizeof(record) + 15) / 16 * 16 +
                      (sizeof(record_details) + clock_width * sizeof(uint64_t) + 15) / 16 * 16;
    h->committed = 1;
    h->pending = worker_pending(w);
    h->state_size = w->sim->plan->setup->state_size;
    choose_checkpoints(h, w, detailed + sizeof(event));
    h->fast_path = w->sim->plan->cancel == CANCEL_AGGRESSIVE && h->reach == 0 && !w->tracks_events;
    h->records = ring_create(&w->out, h->fast_path ? sizeof(record) : detailed);
    h->states = ring_create(&w->out, h->state_size);
    h->sends = ring_create(&w->out, sizeof(event));
}

/* Lets the new record build on its LP's last checkpoint, if that is recent enough. */
static bool reuse_checkpoint(const undo_log *h, uint64_t position, uint64_t previous,
                             record_details *details)
{
    if (previous < h->records.tail || position - previous >= h->reach)
        return false;
    const record_details *last = details_of(undo_log_at(h, previous));
    if (last->depth + 1 >= h->interval || position - last->checkpoint >= h->reach)
        return false;
    details->checkpoint = last->checkpoint;
    details->depth = last->depth + 1;
    return true;
}

void undo_log_add_details(undo_log *h, worker *w, lp_head *lp)
{
    uint64_t position = h->records.head - 1;
    record *r = undo_log_at(h, position);
    record_details *details = details_of(r);
    *details = (record_details){
        .checkpoint = position,
        .state = h->states.head,
        .mark = w->constants.mark_offset ? time_copy(lp_mark(&w->constants, lp)) : time_zero()};
    if (h->state_size > 0 && !reuse_checkpoint(h, position, r->before.last_record, details))
        memcpy(ring_append(&h->states, &w->out), lp + 1, h->state_size);
}

void undo_log_undo(undo_log *h, worker *w, record *r)
{
    lp_head *lp = lp_at(&w->constants, r->event.slot);
    *lp = r->before;
    r->undone = true;
    w->counts.rolled_back++;
    w->counts.rounded_delays -= r->rounded_delays;
    if (h->fast_path)
        return;
    record_details *details = details_of(r);
    commit_log_discard(details->entry);
    if (w->constants.mark_offset) {
        time_release(lp_mark(&w->constants, lp));
        *lp_mark(&w->constants, lp) = details->mark;
    } else {
        time_release(&details->mark);
    }
}

/* Runs the executions between a checkpoint and `r` again, for their effect on the state alone. */
static void coast_forward(undo_log *h, worker *w, record *r, lp_head *lp)
{
    record *steps[CHRONON_MAX_CHECKPOINT];
    uint32_t depth = details_of(r)->depth;
    for (uint32_t i = 0; i < depth; i++)
        r = steps[i] = undo_log_at(h, r->before.last_record);
    uint64_t random = lp->random;
    bool tracks_events = w->tracks_events;
    w->tracks_events = false; /* so that the handler reads the record's mark, not the LP's */
    w->counts.coasted += depth;
    while (depth-- > 0) {
        lp->random = steps[depth]->before.random;
        w->handler.mark = &details_of(steps[depth])->mark;
        execute_handler(w, &steps[depth]->event, lp, false);
        handler_reset(&w->handler);
    }
    w->tracks_events = tracks_events;
    lp->random = random;
}

void undo_log_restore_state(undo_log *h, worker *w, uint64_t position)
{
    if (h->state_size == 0)
        return;
    record *r = undo_log_at(h, position);
    lp_head *lp = lp_at(&w->constants, r->event.slot);
    uint64_t state =
        h->fast_path ? position : details_of(undo_log_at(h, details_of(r)->checkpoint))->state;
    memcpy(lp + 1, ring_at(&h->states, state), h->state_size);
    if (!h->fast_path)
        coast_forward(h, w, r, lp);
}

HOT_INLINE void release_event_and_sends(const undo_log *h, record *r)
{
    event_release(&r->event);
    if (TIME_OWNS_MEMORY || !h->fast_path)
        for (uint32_t i = 0; i < r->sends; i++)
            event_release(undo_log_send(h, r, i));
}

static void free_before(undo_log *h, uint64_t tail)
{
    bool owns_memory = TIME_OWNS_MEMORY || h->has_boxes || !h->fast_path;
    for (uint64_t position = h->records.tail; owns_memory && position < tail; position++) {
        record *r = undo_log_at(h, position);
        if (r->undone)
            continue;
        release_event_and_sends(h, r);
        if (!h->fast_path) {
            commit_log_discard(details_of(r)->entry);
            time_release(&details_of(r)->mark);
        }
    }
    h->records.tail = tail;
    if (tail == h->records.head) {
        h->sends.tail = h->sends.head;
        h->states.tail = h->states.head;
    } else {
        record *r = undo_log_at(h, tail);
        h->sends.tail = r->first_send;
        if (h->state_size > 0)
            h->states.tail = h->fast_path ? tail : details_of(r)->state;
    }
}

/* The log is not quite in event order, so this looks past the first record that must wait. */
static void pass_on_entries(undo_log *h, worker *w, const stamp *gvt)
{
    for (uint64_t position = h->committed; position < h->records.head; position++) {
        record *r = undo_log_at(h, position);
        if (!r->undone && details_of(r)->entry && stamp_before(&r->event.at, gvt)) {
            commit_log_commit(w, details_of(r)->entry);
            details_of(r)->entry = NULL;
        }
    }
}

static void commit_before(undo_log *h, worker *w, const stamp *gvt)
{
    uint64_t position = h->committed, count = 0, sends = 0;
    const sim_time *latest = &w->last_time;
    for (; position < h->records.head; position++) {
        const record *r = undo_log_at(h, position);
        if (UNLIKELY(r->undone))
            continue;
        if (!stamp_before(&r->event.at, gvt))
            break;
        count++;
        sends += r->sends;
        latest = time_before(&r->event.at.time, latest) ? latest : &r->event.at.time;
    }
    h->committed = position;
    h->pending += (int64_t)(sends - count);
    w->counts.committed += count;
    sim_time last = time_copy(latest);
    time_release(&w->last_time);
    w->last_time = last;
}

void undo_log_collect(undo_log *h, worker *w, const stamp *gvt)
{
    uint64_t bytes = ring_bytes(&h->records) + ring_bytes(&h->states) + ring_bytes(&h->sends);
    if (bytes > w->counts.history_bytes)
        w->counts.history_bytes = bytes;
    if (w->sim->commit_log)
        pass_on_entries(h, w, gvt);
    commit_before(h, w, gvt);
    if (h->committed - h->records.tail > h->reach)
        free_before(h, h->committed - h->reach);
}

void undo_log_close(undo_log *h, worker *w, const stamp *gvt)
{
    for (uint64_t position = h->records.head; position-- > h->committed;) {
        record *r = undo_log_at(h, position);
        if (!r->undone && !stamp_before(&r->event.at, gvt)) {
            undo_log_undo(h, w, r);
            release_event_and_sends(h, r);
        }
    }
    undo_log_collect(h, w, gvt);
}

void undo_log_destroy(undo_log *h)
{
    if (h->sends.items)
        free_before(h, h->records.head);
    free(h->records.items);
    free(h->states.items);
    free(h->sends.items);
}
