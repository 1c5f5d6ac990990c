/* Growth for arrays whose length is not known in advance. */
#ifndef CHRONON_WORKLOADS_NETLIST_ARRAY_H
#define CHRONON_WORKLOADS_NETLIST_ARRAY_H

#include <chronon/model.h>

#include <stdlib.h>

/* What an allocation returned; the run is refused if that is NULL. */
static inline void *array_checked(chronon_setup *setup, void *items)
{
    if (!items)
        chronon_refuse(setup, "out of memory while reading the circuit's files");
    return items;
}

/* The array, moved if need be, with room for `needed` items. A refusal leaves it as it was. */
static inline void *array_reserve(chronon_setup *setup, void *items, size_t *capacity,
                                  size_t needed, size_t item_size)
{
    if (items && needed <= *capacity)
        return items;
    *capacity = needed + needed / 2 + 16;
    return array_checked(setup, reallocarray(items, *capacity, item_size));
}

#endif
