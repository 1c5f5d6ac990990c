/* Carries emitted values between blocks, many to an event, and sorts them into input bags.
 *
 * A step takes one microstep. What λ emits in one step arrives in the next, as records in the
 * payloads of these events:
 *
 *   VALUES       wait in the inbox
 *   LAST_VALUES  say that no other block has more; the step runs, unless OWN_STEP is to come
 *   OWN_STEP     is what a block with imminent members sends itself, and always runs the step
 *
 * 1. Values from other blocks have priority 0, so they arrive in the order of their senders. Only
 *    the highest block that has a route to the receiver can know that its own are the last.
 * 2. Any other sender follows its VALUES with an empty LAST_VALUES of priority 1. The first of
 * these runs the step, and the rest find nothing to do.
 * 3. OWN_STEP has priority 1 too, so it comes after all values of its step. */
#ifndef CHRONON_DEVS_PARALLEL_BAGS_H
#define CHRONON_DEVS_PARALLEL_BAGS_H

#include "devs/parallel/plan.h"

typedef enum {
    EVENT_VALUES,
    EVENT_LAST_VALUES,
    EVENT_OWN_STEP
} event_kind;

/* A value of up to 8 bytes follows this at once, and a longer one at the next multiple of 16 bytes.
 * An event with no values is a bare header. */
typedef struct {
    uint32_t fan;
    uint16_t size;
    uint16_t kind; /* of the event, in its first record */
} record_header;

typedef struct {
    const unsigned char *begin, *end;
} record_span;

enum {
    RECORD_ALIGNMENT = 16,
    PARCEL_BYTES = 2048,
    OPEN_PARCELS = 16,
    FEW_MESSAGES = 1024
};

/* The payload that is being filled for one block. */
typedef struct {
    uint32_t block, size;
    alignas(RECORD_ALIGNMENT) unsigned char records[PARCEL_BYTES];
} parcel;

/* Collects what the members emit in one step. Block b's parcel is others[b % OPEN_PARCELS]; one
 * that is full, or whose place is wanted, leaves early. */
typedef struct {
    chronon_devs_outputs outputs;
    uint32_t open; /* a bit for each of `others` */
    parcel own, others[OPEN_PARCELS];
} step_outputs;

/* The bags of one step. Member m's messages end at ends[m], and number counts[m]. */
typedef struct {
    member_set receivers;
    uint32_t counts[PARALLEL_MOST_MEMBERS], ends[PARALLEL_MOST_MEMBERS];
    chronon_devs_message *messages; /* `few`, or else from chronon_malloc */
    chronon_devs_message few[FEW_MESSAGES];
} step_bags;

void step_outputs_open(step_outputs *sending, chronon_lp *lp);
/* Sends what has been emitted, and OWN_STEP. */
void step_outputs_send(step_outputs *sending);
/* Sends an OWN_STEP that has no values. */
void bags_request_step(chronon_lp *lp);

/* The records of the event in hand. */
record_span bags_records(chronon_lp *lp, const void *payload);
void bags_store(chronon_lp *lp, parallel_inbox *inbox, record_span records);
/* Sorts the inbox and the event in hand into bags, which point into both. */
void bags_fill(step_bags *bags, chronon_lp *lp, const parallel_inbox *inbox, record_span in_hand);
/* Also empties the inbox. */
void bags_release(step_bags *bags, chronon_lp *lp, parallel_inbox *inbox);

#endif
