/* The steps of running one event, which every scheduler shares and inlines. */
#ifndef CHRONON_ENGINE_EXECUTE_H
#define CHRONON_ENGINE_EXECUTE_H

#include "engine/commit_log.h"
#include "engine/constants.h"
#include "engine/failure.h"

typedef enum {
    SEND_MADE,
    SEND_BEYOND_END,
    SEND_FAILED
} send_outcome;

#define execute_prepare TYPED(execute_prepare)
#define execute_conclude TYPED(execute_conclude)
#define execute_refuse TYPED(execute_refuse)
#define execute_box TYPED(execute_box)

/* Before a handler, in a run that tracks events. */
void execute_prepare(worker *w, lp_head *lp);
/* After the sends, off the fast path. Returns the event's entry for the commit log. */
commit_entry *execute_conclude(worker *w, const event *e, lp_head *lp);
/* Turns the handler's chronon_fail into the worker's failure. */
COLD void execute_refuse(worker *w, const event *e);
box *execute_box(worker *w, const chronon_outgoing *send);

HOT_INLINE void execute_prefetch(const worker *w)
{
    const event *upcoming = queue_upcoming(&w->queue);
    if (upcoming)
        __builtin_prefetch(lp_at(&w->constants, upcoming->slot), 1);
}

/* Leaves the sends in the outbox. `e` must stay in place until the event is concluded. `fast_path`
 * promises that the run does not track events and that the payload is not boxed. */
HOT_INLINE void execute_handler(worker *w, const event *e, lp_head *lp, bool fast_path)
{
    handler_context *handler = &w->handler;
    handler->lp.id = (uint32_t)(lp->origin >> SEQ_BITS);
    handler->lp.sender = stamp_sender(&e->at);
    handler->lp.private_.random = lp->random;
    handler->lp.private_.next = handler->outbox;
    handler->now = &e->at.time;
    if (!fast_path && w->tracks_events)
        execute_prepare(w, lp);
    w->constants.handle(&handler->lp, lp + 1, fast_path ? &e->payload : event_payload(e));
    lp->random = handler->lp.private_.random;
}

HOT_INLINE void execute_digest(const event *e, lp_head *lp)
{
    lp->history = chronon_mix(lp->history + (stamp_sender(&e->at) + 1ULL) * CHRONON_GOLDEN +
                              stamp_seq(&e->at));
}

/* For a child at its parent's instant. False at the microstep limit. */
HOT_INLINE bool execute_step(const worker *w, const event *parent, event *child)
{
#if TIME_COUNTS_STEPS
    uint32_t steps = child->chain = parent->chain + 1;
    bool same_time = time_equal(&child->at.time, &parent->at.time);
#else
    uint32_t steps = stamp_microstep(&parent->at) + 1;
    bool same_time = true;
#endif
    if (same_time)
        child->at.rank += (uint64_t)(stamp_microstep(&parent->at) + 1) << 32;
    return steps <= w->constants.microstep_limit;
}

/* Makes an event of one outbox entry. `parent` is NULL in an LP's start. */
HOT_INLINE send_outcome execute_send(worker *w, const event *parent, lp_head *lp,
                                     const chronon_outgoing *send, event *child, double *key)
{
    const run_constants *r = &w->constants;
    uint64_t origin = lp->origin++;
    if (UNLIKELY(send->destination >= w->handler.lp.lps || send->unit >= r->unit_count ||
                 ((uint32_t)lp->origin == 0 && lp->origin % SEQ_LIMIT == 0))) {
        failure_bad_send(w, parent, send);
        return SEND_FAILED;
    }
    if (UNLIKELY(send->count < r->units[send->unit].least_count) && parent &&
        send->destination != w->handler.lp.id) {
        failure_lookahead(w, parent, send);
        return SEND_FAILED;
    }
    sim_time due;
    time_status status = constants_due(r, &due, parent, send);
    if (UNLIKELY(status != TIME_OK)) {
        if (status == TIME_OVERFLOW)
            return failure_overflow(w, parent, send) ? SEND_FAILED : SEND_BEYOND_END;
        w->counts.rounded_delays++;
    }
    *key = !TIME_OWNS_MEMORY || w->queue.keyed ? time_key(&due) : r->end_key;
    if (UNLIKELY(*key >= r->end_key) && !time_before(&due, &r->end)) {
        time_release(&due);
        return SEND_BEYOND_END;
    }
    *child = (event){.at = {due, rank_of(0, send->priority), origin},
                     .slot = partition_slot(&r->map, send->destination),
                     .tag = TAG_POSITIVE,
                     .payload.word = send->payload};
    if (parent && UNLIKELY(time_same_instant(&due, &parent->at.time)) &&
        !execute_step(w, parent, child)) {
        time_release(&due);
        failure_microsteps(w, parent);
        return SEND_FAILED;
    }
    if (UNLIKELY(send->size > w->largest_inline)) {
        child->payload.word = (uintptr_t)execute_box(w, send);
        child->tag |= TAG_BOXED;
    }
    return SEND_MADE;
}

HOT_INLINE void execute_route(worker *w, const event *e, double key)
{
    if (LIKELY(e->slot - w->first_slot < w->slot_count)) {
        queue_push(&w->queue, e, key);
        return;
    }
    uint32_t thread = partition_thread(&w->constants.map, e->slot);
    w->counts.remote_events += e->tag & TAG_POSITIVE;
    if (UNLIKELY(key <= w->sent_key || w->post)) {
        event copy; /* so that `e` can stay in registers on the common path */
        event_store(&copy, e);
        worker_note_sent(w, &copy.at, key);
        if (w->post) {
            w->post(w, thread, &copy);
            return;
        }
    }
    mailer_post(&w->mail, thread, e);
}

/* Routes the whole outbox, for an event that will not be undone. False on a failure. */
HOT_INLINE bool execute_deliver(worker *w, const event *e, lp_head *lp)
{
    for (const chronon_outgoing *send = w->handler.outbox; send < w->handler.lp.private_.next;
         send++) {
        event child;
        double key;
        send_outcome outcome = execute_send(w, e, lp, send, &child, &key);
        if (LIKELY(outcome == SEND_MADE))
            execute_route(w, &child, key);
        else if (outcome == SEND_FAILED)
            return false;
    }
    return true;
}

#endif
