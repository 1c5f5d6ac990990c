#include "devs/parallel/bags.h"

#include "base/hints.h"

enum {
    SHORT_VALUE = RECORD_ALIGNMENT - sizeof(record_header),
    AFTER_ALL_VALUES = 1 /* a priority */
};

static size_t value_offset(size_t size)
{
    return size <= SHORT_VALUE ? sizeof(record_header) : RECORD_ALIGNMENT;
}

static size_t record_size(size_t size)
{
    return (value_offset(size) + size + RECORD_ALIGNMENT - 1) / RECORD_ALIGNMENT * RECORD_ALIGNMENT;
}

static void send_now(chronon_lp *lp, uint32_t block, int32_t priority, const void *payload,
                     size_t size)
{
    const devs_network *network = lp->shared;
    chronon_send_with(lp, block, 0, network->no_delay, priority, payload, size);
}

static void send_bare(chronon_lp *lp, uint32_t block, event_kind kind)
{
    record_header header = {.kind = (uint16_t)kind};
    send_now(lp, block, AFTER_ALL_VALUES, &header, sizeof header);
}

void bags_request_step(chronon_lp *lp)
{
    send_bare(lp, lp->id, EVENT_OWN_STEP);
}

static void parcel_send(chronon_lp *lp, parcel *full, event_kind kind)
{
    uint16_t code = (uint16_t)kind;
    memcpy(full->records + offsetof(record_header, kind), &code, sizeof code);
    send_now(lp, full->block, kind == EVENT_OWN_STEP ? AFTER_ALL_VALUES : 0, full->records,
             full->size);
    full->size = 0;
}

/* For when this block cannot tell whether the receiver will get more. */
static void parcel_send_and_close(chronon_lp *lp, parcel *full)
{
    parcel_send(lp, full, EVENT_VALUES);
    send_bare(lp, full->block, EVENT_LAST_VALUES);
}

static parcel *parcel_for(step_outputs *sending, uint32_t block)
{
    if (block == sending->own.block)
        return &sending->own;
    uint32_t bit = 1U << block % OPEN_PARCELS;
    parcel *place = &sending->others[block % OPEN_PARCELS];
    if (!(sending->open & bit))
        place->size = 0;
    else if (place->block != block)
        parcel_send_and_close(sending->outputs.lp, place);
    sending->open |= bit;
    place->block = block;
    return place;
}

/* The usual sizes are spelt out, so that the compiler copies them without a call. */
static void copy_value(unsigned char *to, const void *value, size_t size)
{
    if (size == sizeof(uint32_t))
        memcpy(to, value, sizeof(uint32_t));
    else if (size == sizeof(uint64_t))
        memcpy(to, value, sizeof(uint64_t));
    else if (size > 0)
        memcpy(to, value, size);
}

static void add_record(chronon_devs_outputs *outputs, const devs_route *route, const void *value,
                       size_t size)
{
    parcel *filling = parcel_for((step_outputs *)outputs, route->to);
    size_t bytes = record_size(size);
    if (UNLIKELY(filling->size + bytes > PARCEL_BYTES))
        parcel_send(outputs->lp, filling, EVENT_VALUES);
    unsigned char *record = filling->records + filling->size;
    filling->size += (uint32_t)bytes;
    /* Lazy cancellation and the rollback check compare payloads, so the padding must not vary. */
    memset(record + bytes - RECORD_ALIGNMENT, 0, RECORD_ALIGNMENT);
    memset(record, 0, RECORD_ALIGNMENT);
    record_header header = {.fan = route->port, .size = (uint16_t)size};
    memcpy(record, &header, sizeof header);
    copy_value(record + value_offset(size), value, size);
}

void step_outputs_open(step_outputs *sending, chronon_lp *lp)
{
    sending->outputs = (chronon_devs_outputs){.lp = lp, .deliver = add_record};
    sending->open = 0;
    sending->own.block = lp->id;
    sending->own.size = 0;
}

void step_outputs_send(step_outputs *sending)
{
    chronon_lp *lp = sending->outputs.lp;
    const parallel_plan *plan = lp->shared;
    for (uint32_t open = sending->open; open != 0; open &= open - 1) {
        parcel *other = &sending->others[__builtin_ctz(open)];
        if (plan->blocks[other->block].last_sender == lp->id)
            parcel_send(lp, other, EVENT_LAST_VALUES);
        else
            parcel_send_and_close(lp, other);
    }
    if (sending->own.size > 0)
        parcel_send(lp, &sending->own, EVENT_OWN_STEP);
    else
        bags_request_step(lp);
}

record_span bags_records(chronon_lp *lp, const void *payload)
{
    const unsigned char *begin = payload;
    size_t size = chronon_payload_size(lp);
    return (record_span){begin, begin + size - size % RECORD_ALIGNMENT};
}

void bags_store(chronon_lp *lp, parallel_inbox *inbox, record_span records)
{
    size_t size = (size_t)(records.end - records.begin);
    if (size == 0)
        return;
    if (inbox->size + size > inbox->capacity) {
        inbox->capacity = inbox->size * 2 + size;
        inbox->records = chronon_realloc(lp, inbox->records, inbox->capacity);
    }
    memcpy(inbox->records + inbox->size, records.begin, size);
    inbox->size += size;
    if (lp->sender <= lp->id)
        inbox->own_place = inbox->size;
}

/* Goes through each input that the records reach, to count it or else to put it in its bag. */
HOT_INLINE void distribute(step_bags *bags, const parallel_plan *plan, record_span records,
                           bool counting)
{
    member_set receivers = 0;
    record_header header;
    for (const unsigned char *at = records.begin; at != records.end;
         at += record_size(header.size)) {
        memcpy(&header, at, sizeof header);
        const parallel_input *input = plan->inputs + plan->first_input[header.fan];
        const parallel_input *end = plan->inputs + plan->first_input[header.fan + 1];
        for (; input < end; input++) {
            if (counting) {
                bags->counts[input->member]++;
                receivers |= (member_set)1 << input->member;
            } else {
                bags->messages[bags->ends[input->member]++] = (chronon_devs_message){
                    input->port, header.size, at + value_offset(header.size)};
            }
        }
    }
    bags->receivers |= receivers;
}

void bags_fill(step_bags *bags, chronon_lp *lp, const parallel_inbox *inbox, record_span in_hand)
{
    const parallel_plan *plan = lp->shared;
    record_span spans[3] = {in_hand};
    size_t span_count = 1;
    if (inbox->size > 0) {
        const unsigned char *end = inbox->records + inbox->size;
        const unsigned char *middle =
            lp->sender == lp->id ? inbox->records + inbox->own_place : end;
        spans[0] = (record_span){inbox->records, middle};
        spans[1] = in_hand;
        spans[2] = (record_span){middle, end};
        span_count = 3;
    }
    bags->receivers = 0;
    memset(bags->counts, 0, plan->blocks[lp->id].member_count * sizeof *bags->counts);
    for (size_t i = 0; i < span_count; i++)
        distribute(bags, plan, spans[i], true);
    size_t total = 0;
    for (member_set left = bags->receivers; left != 0; left &= left - 1) {
        int member = __builtin_ctzll(left);
        bags->ends[member] = (uint32_t)total;
        total += bags->counts[member];
    }
    bags->messages =
        total <= FEW_MESSAGES ? bags->few : chronon_malloc(lp, total * sizeof *bags->messages);
    for (size_t i = 0; i < span_count; i++)
        distribute(bags, plan, spans[i], false);
}

void bags_release(step_bags *bags, chronon_lp *lp, parallel_inbox *inbox)
{
    if (bags->messages != bags->few)
        chronon_free(lp, bags->messages);
    inbox->size = inbox->own_place = 0;
}
