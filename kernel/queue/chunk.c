#include "queue/chunk.h"

enum {
    FIRST_SLAB = 32 << 10,
    LARGEST_SLAB = 2 << 20 /* one huge page */
};

struct slab {
    alignas(CACHE_LINE) struct slab *next;
};

static chunk *chunk_take(chunk_pool *pool, escape *out)
{
    chunk *c = pool->spare;
    if (LIKELY(c)) {
        pool->spare = c->next;
        __builtin_prefetch(c->next, 1);
        return c;
    }
    if (pool->fresh_bytes < sizeof *c) {
        size_t bytes = pool->slab_bytes ? 4 * pool->slab_bytes : FIRST_SLAB;
        pool->slab_bytes = memory_generous(out, bytes < LARGEST_SLAB ? bytes : LARGEST_SLAB);
        struct slab *slab = memory_aligned(out, pool->slab_bytes);
        slab->next = pool->slabs;
        pool->slabs = slab;
        pool->fresh = (char *)(slab + 1);
        pool->fresh_bytes = pool->slab_bytes - sizeof *slab;
    }
    c = (chunk *)pool->fresh;
    pool->fresh += sizeof *c;
    pool->fresh_bytes -= sizeof *c;
    return c;
}

static chunk *first_chunk(const pile *p)
{
    return p->end ? (chunk *)((char *)(p->end - CHUNK_EVENTS) - offsetof(chunk, events)) : NULL;
}

void pile_grow(pile *p, chunk_pool *pool, escape *out)
{
    chunk *c = chunk_take(pool, out);
    c->next = first_chunk(p);
    c->count = CHUNK_EVENTS + (c->next ? c->next->count : 0);
    *p = (pile){c->events, c->events + CHUNK_EVENTS};
}

chunk *pile_take(pile *p)
{
    chunk *c = first_chunk(p);
    if (c)
        c->count -= (size_t)(p->end - p->free);
    *p = (pile){0};
    return c;
}

void chunk_pool_destroy(chunk_pool *pool)
{
    for (struct slab *slab = pool->slabs, *next; slab; slab = next) {
        next = slab->next;
        free(slab);
    }
    *pool = (chunk_pool){0};
}
