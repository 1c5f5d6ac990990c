#include "observe/kept_set.h"

#include <stdlib.h>

typedef struct {
    exact_seconds value;
    kept_id id; /* zeroed if the slot is free */
} kept_slot;

/* Linear probing. Nothing is removed: a set that has lost members is built anew. */
struct kept_set {
    size_t count, capacity;
    kept_slot slots[];
};

static bool is_free(const kept_slot *slot)
{
    return slot->id.step == 0;
}

/* The slot that holds `id`, or else the free one where it belongs. */
static size_t find_slot(const kept_set *set, kept_id id)
{
    for (size_t i = chronon_mix(id.event + id.step * CHRONON_GOLDEN);; i++) {
        const kept_slot *slot = &set->slots[i & (set->capacity - 1)];
        if (is_free(slot) || (slot->id.event == id.event && slot->id.step == id.step))
            return i & (set->capacity - 1);
    }
}

const exact_seconds *kept_set_find(const kept_set *set, kept_id id)
{
    const kept_slot *slot = set ? &set->slots[find_slot(set, id)] : NULL;
    return slot && !is_free(slot) ? &slot->value : NULL;
}

static bool grow(kept_set **set)
{
    kept_set *old = *set;
    size_t capacity = old ? 2 * old->capacity : 2;
    kept_set *larger = calloc(1, sizeof *larger + capacity * sizeof(kept_slot));
    if (!larger)
        return false;
    *larger = (kept_set){old ? old->count : 0, capacity};
    for (size_t i = 0; old && i < old->capacity; i++)
        if (!is_free(&old->slots[i]))
            larger->slots[find_slot(larger, old->slots[i].id)] = old->slots[i];
    free(old);
    *set = larger;
    return true;
}

bool kept_set_add(kept_set **set, kept_id id, const exact_seconds *value)
{
    if ((!*set || (*set)->count >= (*set)->capacity * 3 / 4) && !grow(set))
        return false;
    kept_slot *slot = &(*set)->slots[find_slot(*set, id)];
    if (is_free(slot)) {
        *slot = (kept_slot){seconds_copy(value), id};
        (*set)->count++;
    }
    return true;
}

bool kept_set_add_all(kept_set **set, const kept_set *more)
{
    for (size_t i = 0; more && i < more->capacity; i++) {
        const kept_slot *slot = &more->slots[i];
        if (!is_free(slot) && !kept_set_add(set, slot->id, &slot->value))
            return false;
    }
    return true;
}

void kept_set_destroy(kept_set *set)
{
    for (size_t i = 0; set && i < set->capacity; i++)
        if (!is_free(&set->slots[i]))
            seconds_release(&set->slots[i].value);
    free(set);
}
