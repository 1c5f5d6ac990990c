/* Where LPs are stored. Each has a slot, and each thread owns one stretch of slots. */
#ifndef CHRONON_MODEL_PARTITION_H
#define CHRONON_MODEL_PARTITION_H

#include "model/setup.h"

typedef struct {
    uint32_t *first;              /* each thread's first slot, and then the number of LPs */
    uint32_t *slot_of, *lp_of;    /* NULL if each LP's slot is its number */
    uint64_t threads_a_slot_2_32; /* a fixed-point ratio, which spares a division */
} partition;

/* The set-up owns the tables. */
partition partition_create(chronon_setup *setup, uint32_t threads);

static inline uint32_t partition_slot(const partition *map, uint32_t lp)
{
    return map->slot_of ? map->slot_of[lp] : lp;
}

static inline uint32_t partition_lp(const partition *map, uint32_t slot)
{
    return map->lp_of ? map->lp_of[slot] : slot;
}

static inline uint32_t partition_thread(const partition *map, uint32_t slot)
{
    uint32_t thread = (uint32_t)(slot * map->threads_a_slot_2_32 >> 32);
    while (slot >= map->first[thread + 1])
        thread++;
    while (slot < map->first[thread])
        thread--;
    return thread;
}

#endif
