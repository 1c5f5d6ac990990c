#include "engine/execute.h"

#include "base/clock.h"

void execute_prepare(worker *w, lp_head *lp)
{
    w->handler.mark = lp_mark(&w->constants, lp);
    if (w->sim->plan->options->on_commit)
        w->handler_began_ns = clock_ns();
}

commit_entry *execute_conclude(worker *w, const event *e, lp_head *lp)
{
    handler_context *handler = &w->handler;
    if (handler->marked && e) {
        sim_time *mark = lp_mark(&w->constants, lp);
        time_release(mark);
        *mark = time_copy(&e->at.time);
    }
    commit_entry *entry = NULL;
    if (w->sim->commit_log)
        entry = commit_log_describe(
            w, e, lp->origin % SEQ_LIMIT - (uint64_t)(handler->lp.private_.next - handler->outbox));
    handler_reset(handler);
    return entry;
}

void execute_refuse(worker *w, const event *e)
{
    failure_set(w, e, CHRONON_STOP_MODEL_ERROR, "%s", w->handler.message);
}

box *execute_box(worker *w, const chronon_outgoing *send)
{
    bool stashed = send->size > sizeof send->payload;
    uint32_t size = stashed ? send->size : sizeof send->payload;
    box *b = memory_take(&w->out, box_bytes(size, w->clock_width));
    *b = (box){size, w->clock_width};
    memcpy(b->bytes, stashed ? w->handler.stash.data + send->payload : (const char *)&send->payload,
           size);
    if (w->clock_width > 0)
        memcpy(box_clock(b), w->clock, w->clock_width * sizeof *w->clock);
    return b;
}
