/* The memory that one LP allocates. All that the allocator knows lies in the LP's own saved bytes,
 * so copying those back undoes allocations too.
 *
 * Blocks are cut from segments, which never move and stay with their LP until the run ends. So an
 * event that runs again gets the same addresses, and the pointers in its old sends hold. */
#ifndef CHRONON_MODEL_LP_HEAP_H
#define CHRONON_MODEL_LP_HEAP_H

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct heap_segment {
    struct heap_segment *next_owned;
    size_t size;
    /* A rollback restores from here up to `used`. */
    struct heap_segment *previous; /* in use */
    size_t used;                   /* from the segment's beginning */
} heap_segment;

/* Empty when zeroed. It is saved with the LP's state. */
typedef struct {
    heap_segment *current;
    struct free_block *free;
} lp_heap;

/* A heap, and what is needed to make it grow. */
typedef struct {
    lp_heap *heap;
    heap_segment **owned; /* every segment that it has ever had; not saved */
    uint64_t *growth;     /* counts the bytes that are newly cut from segments */
    escape *out;
} heap_access;

/* The block is zeroed. `size` is at most CHRONON_MAX_BLOCK. */
void *lp_heap_take(heap_access access, size_t size);
/* Whether `block` has been taken from this heap, and not given back. */
bool lp_heap_holds(const lp_heap *heap, const void *block);
void *lp_heap_resize(heap_access access, void *block, size_t size);
void lp_heap_give(lp_heap *heap, void *block);
void lp_heap_destroy(heap_segment *owned);

#endif
