#include "harness/stats/grouping.h"

#include "harness/base/memory.h"

#include <stdlib.h>

size_t grouping_add(grouping *sorted, char *key, size_t item)
{
    if (!sorted->index)
        sorted->index = memory_checked(json_object());
    const json_t *known = json_object_get(sorted->index, key);
    size_t number = known ? (size_t)json_integer_value(known) : sorted->count;
    if (known) {
        free(key);
    } else {
        if (json_object_set_new_nocheck(sorted->index, key, json_integer((json_int_t)number)) != 0)
            memory_exhausted();
        sorted->groups = memory_grow(sorted->groups, sorted->count++, sizeof *sorted->groups);
        sorted->groups[number].key = key;
    }
    group *own = &sorted->groups[number];
    own->members = memory_grow(own->members, own->count, sizeof *own->members);
    own->members[own->count++] = item;
    return number;
}

const group *grouping_find(const grouping *sorted, const char *key)
{
    const json_t *known = json_object_get(sorted->index, key);
    return known ? &sorted->groups[json_integer_value(known)] : NULL;
}

void grouping_release(grouping *sorted)
{
    for (size_t i = 0; i < sorted->count; i++) {
        free(sorted->groups[i].key);
        free(sorted->groups[i].members);
    }
    free(sorted->groups);
    json_decref(sorted->index);
    *sorted = (grouping){0};
}
