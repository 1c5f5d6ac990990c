#include "sched/optimistic/rollback.h"

#include "sched/optimistic/anti_message.h"

#include <assert.h>

void rollback_record(warp *t, record *r, bool requeue)
{
    worker *w = t->w;
    undo_log_undo(&t->log, w, r);
    t->incarnation += TAG_INCARNATION;
    if (t->cancel == CANCEL_LAZY) {
        lazy_suspend(&t->doubts, w, &t->log, r);
    } else {
        for (uint32_t i = 0; i < r->sends; i++) {
            if (t->cancel == CANCEL_AGGRESSIVE)
                anti_message_send(w, undo_log_send(&t->log, r, i));
            else
                event_release(undo_log_send(&t->log, r, i));
        }
    }
    if (requeue)
        queue_push(&w->queue, &r->event, time_key(&r->event.at.time));
    else
        event_release(&r->event);
}

void rollback_lp(warp *t, const event *e)
{
    worker *w = t->w;
    const lp_head *lp = lp_at(&w->constants, e->slot);
    bool is_anti = !(e->tag & TAG_POSITIVE);
    uint64_t earliest = 0;
    for (record *r; (r = undo_log_overtaken(&t->log, lp->last_record, e));) {
        earliest = lp->last_record;
        rollback_record(t, r, !is_anti || !anti_message_cancels(e, &r->event));
    }
    assert(earliest > 0 || !is_anti); /* or the twin was lost, or committed */
    if (earliest > 0) {
        undo_log_restore_state(&t->log, w, earliest);
        ++*(is_anti ? &w->counts.secondary_rollbacks : &w->counts.primary_rollbacks);
    }
}

void rollback_annihilate(warp *t, event *anti)
{
    queue *q = &t->w->queue;
    const queue_entry *top = queue_peek(q);
    if (top && anti_message_cancels(anti, top->event)) {
        event twin;
        queue_pop(q, top, &twin);
        event_release(&twin);
    } else {
        rollback_lp(t, anti);
    }
    event_release(anti);
}
