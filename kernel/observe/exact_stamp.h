/* Where an event would stand in event order if no time were ever rounded. */
#ifndef CHRONON_OBSERVE_EXACT_STAMP_H
#define CHRONON_OBSERVE_EXACT_STAMP_H

#include "observe/seconds.h"

/* What orders the events of one time and microstep. */
typedef struct {
    int32_t priority;
    uint32_t sender;
    uint64_t seq;
} tie_key;

typedef struct {
    exact_seconds time;
    uint64_t microstep;
    tie_key origin; /* of its parent */
    bool absorbed;
} exact_stamp;

#endif
