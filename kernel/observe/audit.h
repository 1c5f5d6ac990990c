/* Holds the committed history against exact time. docs/audit.md defines each figure. */
#ifndef CHRONON_OBSERVE_AUDIT_H
#define CHRONON_OBSERVE_AUDIT_H

#include "observe/exact_stamp.h"
#include "observe/history.h"

typedef struct auditor auditor;

/* `source` outlives the auditor. NULL if memory is short. */
auditor *auditor_create(const observer_source *source);
/* Judges a committed event, and takes over its stamp. False if memory is short. */
bool auditor_take_event(auditor *judge, const observed_event *event, uint64_t index,
                        const exact_stamp *stamp);
/* Judges a send of the event last taken, or of a start. If the send was queued, fills `stamp` for
 * the event that it makes. */
void auditor_take_send(auditor *judge, const observed_event *sender, const observed_send *send,
                       exact_stamp *stamp);
/* Starts to load what an event at this LP will be held against. */
void auditor_prefetch(const auditor *judge, uint32_t lp);
void auditor_report(const auditor *judge, chronon_audit *audit);
void auditor_destroy(auditor *judge);

#endif
