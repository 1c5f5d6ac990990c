/* Holds the committed history against exact time. docs/audit.md defines each figure. */
#ifndef CHRONON_OBSERVE_AUDIT_H
#define CHRONON_OBSERVE_AUDIT_H

#include "observe/exact_stamp.h"
#include "observe/history.h"

typedef struct auditor auditor;

/* `source` outlives the auditor. NULL if memory is short. */
auditor *auditor_create(const observer_source *source);

/* These go in this order for each handler, and return false if memory is short. */

/* Judges a committed event, and takes over its stamp. */
bool auditor_take_event(auditor *judge, const observed_event *event, uint64_t index,
                        const exact_stamp *stamp);
/* The same for an LP's start or its finish hook. */
bool auditor_take_hook(auditor *judge, const observed_event *hook);
/* Takes over the stamp of a timer that the handler has cancelled or set again before it expired. */
void auditor_withdraw(auditor *judge, uint64_t seq, const exact_stamp *timer);
/* Judges a send. If it is a queued event or a timer, fills `stamp` for it. */
bool auditor_take_send(auditor *judge, const observed_send *send, exact_stamp *stamp);
bool auditor_end_handler(auditor *judge);

/* Starts to load what an event at this LP will be held against. */
void auditor_prefetch(const auditor *judge, uint32_t lp);
void auditor_report(auditor *judge, chronon_audit *audit, uint64_t *misread_clocks);
void auditor_destroy(auditor *judge);

#endif
