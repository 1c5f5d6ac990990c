#include "hla/message.h"

#include <stdlib.h>

static const char *sender_of(const hla_message *message)
{
    return (const char *)message->contents + message->size;
}

chronon_hla_status hla_message_create(const chronon_hla_event *event,
                                      const chronon_time *receiver_lookahead, hla_message **message)
{
    size_t name_size = strlen(event->sender) + 1;
    size_t overhead = sizeof(hla_message) + name_size;
    hla_message *made =
        event->size <= PTRDIFF_MAX - overhead ? malloc(overhead + event->size) : NULL;
    if (!made)
        return CHRONON_HLA_NO_MEMORY;
    chronon_hla_status status = hla_logical_time_init(&made->due, event->time, receiver_lookahead);
    if (status != CHRONON_HLA_OK) {
        free(made);
        return status;
    }
    made->size = event->size;
    if (event->size > 0)
        memcpy(made->contents, event->payload, event->size);
    memcpy((char *)made->contents + event->size, event->sender, name_size);
    *message = made;
    return CHRONON_HLA_OK;
}

void hla_messages_consume(hla_message *list, void (*reader)(void *, const chronon_hla_event *),
                          void *user)
{
    while (list) {
        hla_message *message = list;
        list = message->next;
        if (reader)
            reader(user, &(chronon_hla_event){&message->due.time, sender_of(message),
                                              message->contents, message->size});
        hla_logical_time_release(&message->due);
        free(message);
    }
}

static bool goes_first(const hla_message *a, const hla_message *b)
{
    int order = chronon_time_compare(&a->due.time, &b->due.time);
    if (order == 0)
        order = strcmp(sender_of(a), sender_of(b));
    return order != 0 ? order < 0 : a->serial < b->serial;
}

static hla_message *meld(hla_message *a, hla_message *b)
{
    if (!a || !b)
        return a ? a : b;
    hla_message *root = goes_first(a, b) ? a : b;
    hla_message *other = root == a ? b : a;
    other->next = root->child;
    root->child = other;
    return root;
}

/* Melds neighbours from the front, then those pairs from the back. */
static hla_message *meld_siblings(hla_message *first)
{
    hla_message *pairs = NULL;
    while (first) {
        hla_message *second = first->next;
        hla_message *rest = second ? second->next : NULL;
        hla_message *pair = meld(first, second);
        pair->next = pairs;
        pairs = pair;
        first = rest;
    }
    hla_message *root = NULL;
    while (pairs) {
        hla_message *rest = pairs->next;
        root = meld(root, pairs);
        pairs = rest;
    }
    return root;
}

void hla_queue_push(hla_message **queue, hla_message *message)
{
    message->child = NULL;
    *queue = meld(*queue, message);
}

hla_message *hla_queue_take(hla_message **queue, const chronon_time *time)
{
    hla_message *list = NULL;
    hla_message **tail = &list;
    while (*queue && !(time && hla_before(time, &(*queue)->due.time))) {
        *tail = *queue;
        *queue = meld_siblings((*queue)->child);
        tail = &(*tail)->next;
    }
    *tail = NULL;
    return list;
}
