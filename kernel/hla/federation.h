/* One federation, and the rule by which it grants time.
 *
 * A federate's next time is its current time or, while it waits, the time that it has asked for.
 * Under a Next Message Request it is that of its first queued event, if that is earlier. The LBTS
 * (lower bound on time stamp) is the least, over all members, of the next time plus the lookahead.
 *
 *   1. No event will be sent for a time before the LBTS: to send one, a federate would first need
 *      an earlier event itself.
 *   2. A waiting federate is granted its next time once that is before the LBTS, so by 1 it has all
 *      its events up to then.
 *   3. Every lookahead is positive, so the earliest of the next times is before the LBTS: when all
 *      wait, one is granted. */
#ifndef CHRONON_HLA_FEDERATION_H
#define CHRONON_HLA_FEDERATION_H

#include "hla/message.h"
#include "thread/doorbell.h"

#include <pthread.h>

typedef struct hla_federation hla_federation;
struct hla_federation {
    chronon_rti *rti;
    size_t cpus;
    hla_federation *next; /* under the RTI's lock, which is taken before this one */

    pthread_mutex_t lock;
    chronon_federate **members; /* by name; changed under both locks */
    size_t count;
    uint64_t messages_sent;
    char name[];
};

/* A federate's state as its own thread sees it, which does not depend on when the others run. */
typedef enum {
    HLA_GRANTED,
    HLA_ADVANCING, /* from a request until poll or wait finds it granted */
    HLA_RECEIVING  /* from then until the grant callback */
} hla_state;

struct chronon_federate {
    /* Fixed on joining. */
    hla_federation *federation;
    chronon_time lookahead;
    chronon_hla_callbacks callbacks;

    /* Its own thread's. */
    chronon_time time;
    hla_state state;
    bool in_callback;
    bool crowded; /* there were more members than CPUs at the last request */

    /* Under the federation's lock. Its own thread also reads `asked` without it, and `granted` and
     * `due` once `waiting` is false. */
    hla_logical_time granted, asked;
    bool stops_at_events; /* `asked` is a Next Message Request, and no Time Advance Request */
    hla_message *queue, *due;
    atomic_bool waiting; /* from a request until the rule grants it */
    doorbell bell;

    char name[];
};

/* All of these need the federation's lock. */

/* Where the name stands among the members, or would. */
size_t hla_federation_place(const hla_federation *federation, const char *name);
chronon_federate *hla_federation_find(const hla_federation *federation, const char *name);
/* Grants every request that can be granted. Only a request or a resignation makes that possible. */
void hla_federation_grant(hla_federation *federation);

#endif
