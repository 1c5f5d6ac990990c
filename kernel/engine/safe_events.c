#include "engine/safe_events.h"

#include "engine/execute.h"

/* After the handler of `e`, or with NULL after an LP's start. */
static bool deliver_and_conclude(worker *w, const event *e, lp_head *lp)
{
    if (w->handler.failed) {
        execute_refuse(w, e);
        return false;
    }
    if (!execute_deliver(w, e, lp))
        return false;
    commit_log_commit(w, execute_conclude(w, e, lp));
    return true;
}

static bool start_lp(worker *w, uint32_t slot)
{
    handler_context *handler = &w->handler;
    lp_head *lp = lp_at(&w->constants, slot);
    sim_time zero = time_zero();
    handler->lp.id = handler->lp.sender = partition_lp(&w->constants.map, slot);
    handler->lp.private_.random = lp->random;
    handler->lp.private_.next = handler->outbox;
    handler->now = &zero;
    execute_prepare(w, lp);
    if (handler->setup->model->start)
        handler->setup->model->start(&handler->lp, lp + 1);
    handler->now = NULL;
    time_release(&zero);
    lp->random = handler->lp.private_.random;
    return deliver_and_conclude(w, NULL, lp);
}

void safe_start(worker *w)
{
    for (uint32_t i = 0; i < w->slot_count && !simulation_is_halted(w->sim); i++) {
        if (!start_lp(w, w->first_slot + i))
            return;
        if (i % 1024 == 0)
            worker_report(w, worker_pending(w));
    }
}

/* A child comes at least a microstep after its parent, so the earliest step is always safe. */
static bool is_in_step(const stamp *at, const stamp *step)
{
    return step && stamp_microstep(at) == stamp_microstep(step) &&
           time_equal(&at->time, &step->time);
}

/* Takes over the event's time. */
HOT_INLINE void commit(worker *w, const event *e)
{
    w->counts.committed++;
    time_release(&w->last_time);
    w->last_time = e->at.time;
}

bool safe_finish(worker *w, event *e, lp_head *lp)
{
    bool done = deliver_and_conclude(w, e, lp);
    if (done) {
        execute_digest(e, lp);
        commit(w, e);
        e->at.time = time_zero();
    }
    event_release(e);
    return done;
}

OUT_OF_LINE static bool run_on_slow_path(worker *w, event *e, lp_head *lp)
{
    execute_handler(w, e, lp, false);
    return safe_finish(w, e, lp);
}

/* Most events need nothing but their LP and the outbox, and take the short way. */
HOT_INLINE bool run_event(worker *w, event *e, lp_head *lp)
{
    if (UNLIKELY(e->tag & w->slow_path_tags))
        return run_on_slow_path(w, e, lp);
    execute_handler(w, e, lp, true);
    if (UNLIKELY(w->handler.needs_reset))
        return safe_finish(w, e, lp);
    /* These two do not wait for the handler's arithmetic, as the sends do, so they go first. */
    uint64_t history = lp->history;
    execute_digest(e, lp);
    execute_prefetch(w);
    if (UNLIKELY(!execute_deliver(w, e, lp))) {
        lp->history = history;
        event_release(e);
        return false;
    }
    commit(w, e);
    return true;
}

uint32_t safe_run(worker *w, const stamp *step, uint32_t most)
{
    if (worker_has_failed(w))
        return 0;
    uint32_t left = most;
    for (; left > 0 && LIKELY(!simulation_is_interrupted(w->sim)); left--) {
        const queue_entry *top = queue_peek(&w->queue);
        if (UNLIKELY(!top) ||
            (UNLIKELY(top->key >= w->bound) && !is_in_step(&top->event->at, step)))
            break;
        lp_head *lp = lp_at(&w->constants, top->event->slot);
        event e;
        queue_pop(&w->queue, top, &e);
        if (UNLIKELY(!run_event(w, &e, lp)))
            break;
    }
    return most - left;
}
