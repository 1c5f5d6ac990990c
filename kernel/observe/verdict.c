#include "observe/verdict.h"

#include <stdlib.h>

void verdict_init(verdict *v)
{
    *v = (verdict){.first_wrong = EVENT_AT_ZERO};
    TAILQ_INIT(&v->losses);
}

void verdict_destroy(verdict *v)
{
    for (loss *lost = TAILQ_FIRST(&v->losses), *next; lost; lost = next) {
        next = TAILQ_NEXT(lost, order);
        verdict_drop_loss(v, lost);
    }
    judged_release(&v->first_wrong);
}

loss *verdict_add_loss(verdict *v, const judged_event *sender)
{
    loss *added = malloc(sizeof *added);
    if (!added)
        return NULL;
    added->sender = EVENT_AT_ZERO;
    judged_copy(&added->sender, sender);
    TAILQ_INSERT_TAIL(&v->losses, added, order);
    return added;
}

void verdict_drop_loss(verdict *v, loss *dropped)
{
    TAILQ_REMOVE(&v->losses, dropped, order);
    judged_release(&dropped->sender);
    free(dropped);
}

void verdict_report(verdict *v, bool is_stopped, chronon_audit *audit)
{
    if (!is_stopped && !TAILQ_EMPTY(&v->losses))
        verdict_blame(v, &TAILQ_FIRST(&v->losses)->sender, FAULT_LOST, "lost-event");
    audit->first_wrong_event = CHRONON_NO_EVENT;
    if (v->grade == FAULT_NONE)
        return;
    audit->first_wrong_event = v->first_wrong.index;
    audit->first_wrong_lp = v->first_wrong.lp;
    audit->first_wrong_reason = v->reason;
    audit->first_wrong_exact = seconds_format(&v->first_wrong.exact);
    audit->first_wrong_time = seconds_format(&v->first_wrong.represented);
}
