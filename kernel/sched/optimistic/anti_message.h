/* An anti-message follows its twin through the same channel and sorts just before it. So when it
 * comes due, the twin is either next in the queue or in the history of its LP. */
#ifndef CHRONON_SCHED_OPTIMISTIC_ANTI_MESSAGE_H
#define CHRONON_SCHED_OPTIMISTIC_ANTI_MESSAGE_H

#include "engine/execute.h"

/* Takes over `sent`, the sender's copy of the event. */
static inline void anti_message_send(worker *w, const event *sent)
{
    event anti = *sent;
    if (anti.tag & TAG_BOXED)
        free(anti.payload.boxed);
    anti.tag -= anti.tag % TAG_INCARNATION;
    w->counts.anti_messages++;
    execute_route(w, &anti, time_key(&anti.at.time));
}

static inline bool anti_message_cancels(const event *anti, const event *e)
{
    return e->at.origin == anti->at.origin &&
           e->tag / TAG_INCARNATION == anti->tag / TAG_INCARNATION;
}

#endif
