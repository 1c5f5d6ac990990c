#include "model/partition.h"

static void follow_model(partition *map, chronon_setup *setup, uint32_t threads)
{
    map->slot_of = chronon_alloc(setup, setup->lps, sizeof *map->slot_of);
    map->lp_of = chronon_alloc(setup, setup->lps, sizeof *map->lp_of);
    uint32_t *next = chronon_alloc(setup, threads, sizeof *next);
    for (uint32_t lp = 0; lp < setup->lps; lp++) {
        uint32_t thread = setup->model->place(setup->shared, lp, threads);
        if (thread >= threads)
            chronon_refuse(setup, "%s places LP %u on thread %u, but there are only %u",
                           setup->model->name, lp, thread, threads);
        map->slot_of[lp] = thread;
        map->first[thread + 1]++;
    }
    for (uint32_t thread = 0; thread < threads; thread++) {
        next[thread] = map->first[thread];
        map->first[thread + 1] += map->first[thread];
    }
    for (uint32_t lp = 0; lp < setup->lps; lp++) {
        map->slot_of[lp] = next[map->slot_of[lp]]++;
        map->lp_of[map->slot_of[lp]] = lp;
    }
}

partition partition_create(chronon_setup *setup, uint32_t threads)
{
    partition map = {.first = chronon_alloc(setup, threads + 1, sizeof *map.first),
                     .threads_a_slot_2_32 = ((uint64_t)threads << 32) / setup->lps};
    if (setup->model->place && threads > 1)
        follow_model(&map, setup, threads);
    else
        for (uint32_t thread = 1; thread <= threads; thread++)
            map.first[thread] = (uint32_t)(((uint64_t)thread * setup->lps + threads - 1) / threads);
    return map;
}
