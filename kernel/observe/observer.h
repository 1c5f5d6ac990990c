/* Watches the committed history for outputs, the trace and the audit. It knows no representation,
 * and a run that wants none of the three has no observer. */
#ifndef CHRONON_OBSERVE_OBSERVER_H
#define CHRONON_OBSERVE_OBSERVER_H

#include "observe/history.h"

typedef struct observer observer;

static inline bool observer_wants_every_event(const chronon_options *options)
{
    return options->audit || options->on_commit;
}

/* NULL if memory is short. */
observer *observer_create(const observer_source *source);
/* Takes every start in LP order, then events in event order, and then finish hooks. Returns
 * CHRONON_STOP_END, or CHRONON_STOP_MEMORY, or CHRONON_STOP_SYSTEM if a callback failed. */
chronon_stop observer_take(observer *watcher, const observed_event *event);
/* A hint, for an observer that wants every event, of one that it will take soon. `first_send` may
 * be NULL. */
void observer_expect(const observer *watcher, uint32_t lp, uint32_t sender, uint64_t seq,
                     const observed_send *first_send);
/* If an audit was asked for, fills in its figures, with strings that the caller frees. Then it
 * frees `watcher`. */
void observer_finish(observer *watcher, chronon_audit *audit, uint64_t *misread_clocks);

#endif
