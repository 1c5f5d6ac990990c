/* An event on its way to one federate, and that federate's queue of them: a pairing heap, in which
 * queueing allocates nothing and so cannot fail half-way through a broadcast. */
#ifndef CHRONON_HLA_MESSAGE_H
#define CHRONON_HLA_MESSAGE_H

#include "hla/logical_time.h"

typedef struct hla_message hla_message;
struct hla_message {
    hla_message *child;
    hla_message *next; /* its sibling in a queue; elsewhere, the next in a list */
    chronon_federate *receiver;
    hla_logical_time due; /* with the receiver's lookahead */
    uint64_t serial;
    size_t size;
    max_align_t contents[]; /* the payload, then the sender's name */
};

chronon_hla_status hla_message_create(const chronon_hla_event *event,
                                      const chronon_time *receiver_lookahead,
                                      hla_message **message);
/* Shows each message of a list to `reader`, if that is not NULL, and frees it. */
void hla_messages_consume(hla_message *list, void (*reader)(void *, const chronon_hla_event *),
                          void *user);

/* A queue is its first message by (time, sender's name, serial), or NULL. */
void hla_queue_push(hla_message **queue, hla_message *message);
/* Takes out the messages at or before `time`, or all if it is NULL, as a list in order. */
hla_message *hla_queue_take(hla_message **queue, const chronon_time *time);

#endif
