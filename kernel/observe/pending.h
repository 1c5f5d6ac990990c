/* What the observer remembers of each event from its send until it commits or is withdrawn. */
#ifndef CHRONON_OBSERVE_PENDING_H
#define CHRONON_OBSERVE_PENDING_H

#include "observe/exact_stamp.h"

typedef struct pending_event {
    uint64_t parent;
    struct pending_event *next_spare;
    exact_stamp stamp[]; /* one if the table has stamps */
} pending_event;

typedef struct {
    uint64_t key;
    pending_event *event; /* NULL if the slot is free */
} pending_slot;

/* Keyed by (sender, seq). Zeroed, it is empty. */
typedef struct {
    bool has_stamps;
    pending_slot *slots;
    size_t capacity, count, count_limit;
    pending_event *spares;
} pending_table;

/* Returns a new event for the caller to fill, or NULL if memory is short. */
pending_event *pending_add(pending_table *table, uint32_t sender, uint64_t seq);
/* NULL if there is no such event. It can be read until the next is added, and its stamp is
 * the caller's to release. */
const pending_event *pending_take(pending_table *table, uint32_t sender, uint64_t seq);
/* Starts to load what adding or taking this event will read first. */
void pending_prefetch(const pending_table *table, uint32_t sender, uint64_t seq);
void pending_release(pending_table *table);

#endif
