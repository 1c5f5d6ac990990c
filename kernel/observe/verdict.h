/* Chooses the audit's first wrong event: the first of the gravest kind that the run has. */
#ifndef CHRONON_OBSERVE_VERDICT_H
#define CHRONON_OBSERVE_VERDICT_H

#include "observe/exact_stamp.h"

#include <chronon/run.h>

#include <sys/queue.h>

/* A committed event, with its time both ways. */
typedef struct {
    exact_seconds exact, represented;
    uint64_t exact_microstep, index;
    tie_key key;
    tie_key origin; /* of the event that began its chain of zero delays */
    uint32_t lp;
} judged_event;

#define EVENT_AT_ZERO ((judged_event){.exact.bottom = 1, .represented.bottom = 1})

static inline void judged_release(const judged_event *event)
{
    seconds_release(&event->exact);
    seconds_release(&event->represented);
}

static inline void judged_copy(judged_event *to, const judged_event *from)
{
    judged_release(to);
    *to = (judged_event){seconds_copy(&from->exact),
                         seconds_copy(&from->represented),
                         from->exact_microstep,
                         from->index,
                         from->key,
                         from->origin,
                         from->lp};
}

typedef enum {
    FAULT_NONE,
    FAULT_TIME,         /* a time is off */
    FAULT_TIE,          /* a tie was made or broken, and the order survived */
    FAULT_LOST,         /* an event that belongs before the end did not run */
    FAULT_INTERLEAVING, /* chains of zero delays began in order, but did not alternate */
    FAULT_HISTORY,      /* an event ran where exact time would not have, or misread its clock */
} fault_grade;

/* A send that belongs before the end, but fell beyond it. It is a fault only if it is still wanted
 * when the run is over. */
typedef struct loss {
    judged_event sender;
    TAILQ_ENTRY(loss) order;
} loss;

typedef struct {
    judged_event first_wrong;
    fault_grade grade;
    const char *reason;
    TAILQ_HEAD(, loss) losses;
} verdict;

void verdict_init(verdict *v);
void verdict_destroy(verdict *v);

static inline void verdict_blame(verdict *v, const judged_event *event, fault_grade grade,
                                 const char *reason)
{
    if (LIKELY(grade <= v->grade))
        return;
    v->grade = grade;
    v->reason = reason;
    judged_copy(&v->first_wrong, event);
}

/* NULL if memory is short. */
loss *verdict_add_loss(verdict *v, const judged_event *sender);
void verdict_drop_loss(verdict *v, loss *dropped);
/* A run that a handler stopped has lost nothing by its end time. */
void verdict_report(verdict *v, bool is_stopped, chronon_audit *audit);

#endif
