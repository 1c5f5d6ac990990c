#include "sched/optimistic/speculate.h"

#include "engine/execute.h"
#include "sched/optimistic/rollback.h"
#include "sched/optimistic/total_clocks.h"

static void roll_back(warp *t, const event *e)
{
    if (t->cancel == CANCEL_TOTAL_CLOCKS)
        clocks_roll_back(t, e);
    else
        rollback_lp(t, e);
}

/* Undoes a record and whatever must go with it. */
static void roll_back_through(warp *t, const record *r)
{
    event place = {.at = stamp_copy(&r->event.at), .slot = r->event.slot, .tag = r->event.tag};
    roll_back(t, &place);
    time_release(&place.at.time);
}

/* The failure counts only if GVT reaches the event while nothing has come before it. */
COLD static void hold_failed(warp *t, const record *r)
{
    handler_reset(&t->w->handler);
    t->failed_tag = r->event.tag;
    roll_back_through(t, r);
    t->failed_after_undoing = t->w->counts.rolled_back;
}

/* Logs a send, and returns whether it must still be delivered. */
HOT_INLINE bool log_send(warp *t, event *send, bool fast_path)
{
    worker *w = t->w;
    event *logged = ring_append(&t->log.sends, &w->out);
    event_store(logged, send);
    logged->at.time = time_copy(&send->at.time);
    logged->tag = send->tag & ~(uint32_t)TAG_BOXED;
    if (fast_path || t->cancel != CANCEL_LAZY)
        return true;
    event copy;
    event_store(&copy, send);
    if (lazy_was_sent(&t->doubts, &copy)) {
        time_release(&logged->at.time);
        *logged = copy;
        w->counts.resends_saved++;
        return false;
    }
    if (send->tag & TAG_BOXED) {
        size_t bytes = box_bytes(copy.payload.boxed->size, 0);
        logged->payload.boxed = memcpy(memory_take(&w->out, bytes), copy.payload.boxed, bytes);
        logged->tag = send->tag;
    }
    return true;
}

HOT_INLINE bool send_all(warp *t, worker *w, record *r, lp_head *lp, bool fast_path)
{
    for (const chronon_outgoing *send = w->handler.outbox; send < w->handler.lp.private_.next;
         send++) {
        event child;
        double key;
        send_outcome outcome = execute_send(w, &r->event, lp, send, &child, &key);
        if (UNLIKELY(outcome != SEND_MADE)) {
            if (outcome == SEND_FAILED)
                return false;
            continue;
        }
        child.tag |= t->incarnation;
        bool is_new = log_send(t, &child, fast_path);
        r->sends++;
        if (is_new)
            execute_route(w, &child, key);
    }
    return true;
}

HOT_INLINE bool run_event(warp *t, worker *w, const event *e, bool fast_path)
{
    lp_head *lp = lp_at(&w->constants, e->slot);
    record *r = undo_log_add(&t->log, w, e, lp, fast_path);
    if (!fast_path && t->cancel == CANCEL_TOTAL_CLOCKS)
        clocks_stamp(t, r);
    if (!fast_path && t->cancel == CANCEL_LAZY)
        lazy_open(&t->doubts, &r->event);

    if (fast_path && LIKELY(!(e->tag & TAG_BOXED))) {
        execute_handler(w, &r->event, lp, true);
    } else {
        t->log.has_boxes = true;
        execute_handler(w, &r->event, lp, false);
    }
    execute_digest(&r->event, lp);
    execute_prefetch(w);
    uint64_t rounded = w->counts.rounded_delays;
    bool done = LIKELY(!w->handler.failed) && send_all(t, w, r, lp, fast_path);
    if (UNLIKELY(w->counts.rounded_delays != rounded))
        r->rounded_delays = (w->counts.rounded_delays - rounded) & INT32_MAX;
    if (!fast_path && t->cancel == CANCEL_LAZY)
        lazy_close(&t->doubts, w);

    if (UNLIKELY(!done)) {
        if (w->handler.failed)
            execute_refuse(w, &r->event);
        hold_failed(t, r);
    } else if (!fast_path) {
        details_of(r)->entry = execute_conclude(w, &r->event, lp);
    } else if (UNLIKELY(w->handler.needs_reset)) {
        handler_reset(&w->handler);
    }
    return done;
}

/* For an event that may be a straggler, an anti-message or dead. False if that is the end of it. */
static bool admit(warp *t, event *e)
{
    if (!(e->tag & TAG_POSITIVE)) {
        rollback_annihilate(t, e);
        return false;
    }
    if (t->cancel == CANCEL_TOTAL_CLOCKS && clocks_is_dead(t, e)) {
        t->w->counts.dropped++;
        event_release(e);
        return false;
    }
    roll_back(t, e);
    return true;
}

static bool may_overdraw(const warp *t, const queue_entry *top)
{
    const undo_log *h = &t->log;
    if (!(top->event->tag & TAG_POSITIVE) || !stamp_before(&t->w->lbts.result.at, &top->event->at))
        return true;
    return top->key <= t->latest_key &&
           h->records.head - h->committed < OVERDRAFT * t->throttle.budget;
}

HOT_INLINE bool run_batch(warp *t, bool fast_path)
{
    worker *w = t->w;
    uint64_t full = t->log.committed + t->throttle.budget;
    uint32_t left = t->throttle.batch;
    for (; left > 0 && LIKELY(!simulation_is_interrupted(w->sim)); left--) {
        if (!fast_path && t->cancel == CANCEL_LAZY)
            lazy_settle(&t->doubts, w);
        const queue_entry *top = queue_peek(&w->queue);
        if (UNLIKELY(!top) || (UNLIKELY(t->log.records.head >= full) && !may_overdraw(t, top)))
            break;
        double key = top->key;
        event e;
        queue_pop(&w->queue, top, &e);
        if (UNLIKELY(key <= t->latest_key || !(e.tag & TAG_POSITIVE)) ||
            (!fast_path && t->cancel == CANCEL_TOTAL_CLOCKS)) {
            if (!admit(t, &e))
                continue;
        }
        t->latest_key = key > t->latest_key ? key : t->latest_key;
        if (UNLIKELY(!run_event(t, w, &e, fast_path)))
            return true;
    }
    return left < t->throttle.batch;
}

bool speculate_batch(warp *t)
{
    if (worker_has_failed(t->w))
        return false;
    return t->log.fast_path ? run_batch(t, true) : run_batch(t, false);
}

void speculate_retreat(warp *t)
{
    undo_log *h = &t->log;
    uint64_t uncommitted = h->records.head - h->committed;
    if (uncommitted == 0 || uncommitted < OVERDRAFT * t->throttle.budget)
        return;
    const queue_entry *top = queue_peek(&t->w->queue);
    const record *oldest = undo_log_at(h, h->committed);
    if (!top || oldest->undone || !stamp_before(&top->event->at, &oldest->event.at))
        return;
    stamp front = stamp_copy(&top->event->at);
    t->latest_key = top->key;
    for (uint64_t position = h->committed; position < h->records.head; position++) {
        const record *r = undo_log_at(h, position);
        if (!r->undone && stamp_before(&front, &r->event.at))
            roll_back_through(t, r);
    }
    time_release(&front.time);
}
