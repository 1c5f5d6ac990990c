#include "hla/federation.h"

size_t hla_federation_place(const hla_federation *federation, const char *name)
{
    size_t low = 0, high = federation->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(federation->members[middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

chronon_federate *hla_federation_find(const hla_federation *federation, const char *name)
{
    size_t place = hla_federation_place(federation, name);
    bool found = place < federation->count && strcmp(federation->members[place]->name, name) == 0;
    return found ? federation->members[place] : NULL;
}

static bool is_waiting(const chronon_federate *federate)
{
    /* Relaxed: every store is made under the lock that we hold. */
    return atomic_load_explicit(&federate->waiting, memory_order_relaxed);
}

static const hla_logical_time *next_time(const chronon_federate *federate)
{
    if (!is_waiting(federate))
        return &federate->granted;
    if (federate->stops_at_events && federate->queue &&
        hla_before(&federate->queue->due.time, &federate->asked.time))
        return &federate->queue->due;
    return &federate->asked;
}

static void grant(chronon_federate *federate, const hla_logical_time *at)
{
    hla_logical_time_release(&federate->granted);
    hla_logical_time_copy(&federate->granted, at);
    federate->due = hla_queue_take(&federate->queue, &federate->granted.time);
    /* Hands `granted` and `due` to the federate's thread, and comes before the ring's load. */
    atomic_store(&federate->waiting, false);
    doorbell_ring(&federate->bell);
}

void hla_federation_grant(hla_federation *federation)
{
    if (federation->count == 0)
        return;
    const chronon_time *least = &next_time(federation->members[0])->earliest_send;
    for (size_t i = 1; i < federation->count; i++) {
        const chronon_time *earliest = &next_time(federation->members[i])->earliest_send;
        if (hla_before(earliest, least))
            least = earliest;
    }
    /* A copy, because a granted federate may at once free the message that holds it. */
    chronon_time lbts;
    hla_time_copy(&lbts, least->base, least);
    bool nothing_more_comes = chronon_time_is_infinite(&lbts);
    for (size_t i = 0; i < federation->count; i++) {
        chronon_federate *member = federation->members[i];
        if (!is_waiting(member))
            continue;
        const hla_logical_time *next = next_time(member);
        if (nothing_more_comes || hla_before(&next->time, &lbts))
            grant(member, next);
    }
    hla_time_release(&lbts);
}
