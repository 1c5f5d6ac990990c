/* A federate's side of advancing: the request, and the callbacks that answer it. */
#include "hla/federation.h"

static chronon_hla_status request(chronon_federate *federate, const chronon_time *time,
                                  bool stops_at_events)
{
    if (!federate || !time)
        return CHRONON_HLA_INVALID;
    if (!time_same_base(time, &federate->lookahead))
        return CHRONON_HLA_MIXED_BASES;
    if (federate->state != HLA_GRANTED)
        return CHRONON_HLA_ADVANCING;
    if (!hla_before(&federate->time, time))
        return CHRONON_HLA_NOT_FUTURE;
    hla_logical_time asked;
    chronon_hla_status status = hla_logical_time_init(&asked, time, &federate->lookahead);
    if (status != CHRONON_HLA_OK)
        return status;

    hla_federation *federation = federate->federation;
    federate->state = HLA_ADVANCING;
    pthread_mutex_lock(&federation->lock);
    federate->crowded = federation->count > federation->cpus;
    hla_logical_time_release(&federate->asked);
    federate->asked = asked;
    federate->stops_at_events = stops_at_events;
    /* Relaxed: others read it under the lock. */
    atomic_store_explicit(&federate->waiting, true, memory_order_relaxed);
    hla_federation_grant(federation);
    pthread_mutex_unlock(&federation->lock);
    return CHRONON_HLA_OK;
}

chronon_hla_status chronon_hla_request(chronon_federate *federate, const chronon_time *time)
{
    return request(federate, time, true);
}

chronon_hla_status chronon_hla_time_advance_request(chronon_federate *federate,
                                                    const chronon_time *time)
{
    return request(federate, time, false);
}

static void deliver(chronon_federate *federate)
{
    const chronon_hla_callbacks *callbacks = &federate->callbacks;
    federate->in_callback = true;
    federate->state = HLA_RECEIVING;
    hla_messages_consume(federate->due, callbacks->receive, callbacks->user);
    federate->due = NULL;
    hla_time_release(&federate->time);
    hla_time_copy(&federate->time, federate->lookahead.base, &federate->granted.time);
    federate->state = HLA_GRANTED;
    if (callbacks->grant)
        callbacks->grant(callbacks->user, &federate->time);
    federate->in_callback = false;
}

static bool is_granted(const chronon_federate *federate)
{
    /* Acquires `granted` and `due` from the thread that applied the rule. */
    return !atomic_load(&federate->waiting);
}

chronon_hla_status chronon_hla_poll(chronon_federate *federate)
{
    if (!federate)
        return CHRONON_HLA_INVALID;
    if (federate->in_callback)
        return CHRONON_HLA_IN_CALLBACK;
    if (federate->state == HLA_GRANTED)
        return CHRONON_HLA_NOT_ADVANCING;
    if (!is_granted(federate))
        return CHRONON_HLA_PENDING;
    deliver(federate);
    return CHRONON_HLA_OK;
}

chronon_hla_status chronon_hla_wait(chronon_federate *federate)
{
    chronon_hla_status status = chronon_hla_poll(federate);
    if (status != CHRONON_HLA_PENDING)
        return status;
    waiter wait = waiter_begin(&federate->bell, federate->crowded);
    while (!is_granted(federate))
        waiter_pause(&wait);
    waiter_end(&wait);
    deliver(federate);
    return CHRONON_HLA_OK;
}

const chronon_time *chronon_hla_time(const chronon_federate *federate)
{
    return &federate->time;
}
