#include "base/pool.h"

enum {
    SLAB_BYTES = 32 << 10
};

static void *carve(block_pool *pool, escape *out, size_t bytes)
{
    if (pool->fresh_bytes < bytes) {
        size_t slab_bytes = memory_generous(out, pool->slabs ? 2 * SLAB_BYTES : SLAB_BYTES);
        struct pool_link *slab = memory_aligned(out, slab_bytes);
        slab->next = pool->slabs;
        pool->slabs = slab;
        pool->fresh = (char *)slab + POOL_GRAIN;
        pool->fresh_bytes = slab_bytes - POOL_GRAIN;
    }
    pool->fresh += bytes;
    pool->fresh_bytes -= bytes;
    return pool->fresh - bytes;
}

void *pool_take_new(block_pool *pool, escape *out, size_t bytes)
{
    void *block = pool_recycles(bytes) ? carve(pool, out, pool_grains(bytes) * POOL_GRAIN)
                                       : memory_take(out, bytes);
    pool->bytes += (int64_t)bytes;
    return block;
}

void pool_destroy(block_pool *pool)
{
    for (struct pool_link *slab = pool->slabs, *next; slab; slab = next) {
        next = slab->next;
        free(slab);
    }
    *pool = (block_pool){0};
}
