/* Linear probing. Removal closes the gap, so the table follows the number of pending events and
 * not the length of the run. */
#include "observe/pending.h"

#include <chronon/model.h>

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 64,
    /* Up to here the table stays in the cache, and is kept sparse so that probes seldom collide. */
    LARGEST_SPARSE_CAPACITY = 1 << 14
};

/* The engine allows no seq for which this would wrap. */
static uint64_t key_of(uint32_t sender, uint64_t seq)
{
    return seq * CHRONON_MAX_LPS + sender;
}

static size_t home_slot(const pending_table *table, uint64_t key)
{
    return (size_t)chronon_mix(key) & (table->capacity - 1);
}

static size_t next_slot(const pending_table *table, size_t slot)
{
    return (slot + 1) & (table->capacity - 1);
}

/* The slot that holds the key, or else the free one where it belongs. */
HOT_INLINE size_t find_slot(const pending_table *table, uint64_t key)
{
    size_t slot = home_slot(table, key);
    while (table->slots[slot].event && table->slots[slot].key != key)
        slot = next_slot(table, slot);
    return slot;
}

static bool grow(pending_table *table)
{
    pending_table larger = {0};
    larger.capacity = table->capacity ? 2 * table->capacity : FIRST_CAPACITY;
    larger.count_limit = larger.capacity / (larger.capacity <= LARGEST_SPARSE_CAPACITY ? 8 : 2);
    larger.slots = calloc(larger.capacity, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < table->capacity; i++)
        if (table->slots[i].event)
            larger.slots[find_slot(&larger, table->slots[i].key)] = table->slots[i];
    free(table->slots);
    table->slots = larger.slots;
    table->capacity = larger.capacity;
    table->count_limit = larger.count_limit;
    return true;
}

pending_event *pending_add(pending_table *table, uint32_t sender, uint64_t seq)
{
    if (table->count >= table->count_limit && !grow(table))
        return NULL;
    pending_event *event = table->spares;
    if (event)
        table->spares = event->next_spare;
    else
        event = malloc(sizeof *event + (table->has_stamps ? sizeof(exact_stamp) : 0));
    if (!event)
        return NULL;
    uint64_t key = key_of(sender, seq);
    table->slots[find_slot(table, key)] = (pending_slot){key, event};
    table->count++;
    return event;
}

static void close_gap(pending_table *table, size_t gap)
{
    size_t mask = table->capacity - 1;
    for (size_t slot = next_slot(table, gap); table->slots[slot].event;
         slot = next_slot(table, slot)) {
        size_t home = home_slot(table, table->slots[slot].key);
        if (((slot - home) & mask) >= ((slot - gap) & mask)) {
            table->slots[gap] = table->slots[slot];
            gap = slot;
        }
    }
    table->slots[gap].event = NULL;
}

const pending_event *pending_take(pending_table *table, uint32_t sender, uint64_t seq)
{
    if (table->count == 0)
        return NULL;
    size_t slot = find_slot(table, key_of(sender, seq));
    pending_event *event = table->slots[slot].event;
    if (!event)
        return NULL;
    close_gap(table, slot);
    table->count--;
    event->next_spare = table->spares;
    table->spares = event;
    return event;
}

void pending_prefetch(const pending_table *table, uint32_t sender, uint64_t seq)
{
    if (table->slots)
        __builtin_prefetch(&table->slots[home_slot(table, key_of(sender, seq))]);
}

void pending_release(pending_table *table)
{
    for (size_t i = 0; i < table->capacity; i++) {
        pending_event *event = table->slots[i].event;
        if (event && table->has_stamps)
            exact_stamp_release(event->stamp);
        free(event);
    }
    for (pending_event *next; table->spares; table->spares = next) {
        next = table->spares->next_spare;
        free(table->spares);
    }
    free(table->slots);
    *table = (pending_table){0};
}
