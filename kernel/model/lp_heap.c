#include "model/lp_heap.h"

#include <stdlib.h>
#include <string.h>

enum {
    ALIGNMENT = 16,
    SMALLEST_SEGMENT = 256,
    IN_USE = 0x5a17c0de
};

/* Stands just before each block. */
typedef struct {
    uint32_t size; /* as it was asked for */
    uint32_t mark;
} block_head;

/* An LP uses few sizes, so the first free block of each size links to that of the next. */
typedef struct free_block {
    struct free_block *same_size, *next_size;
} free_block;

#define FIRST_HEAD (sizeof(heap_segment) + ALIGNMENT - sizeof(block_head))

static block_head *head_of(const void *block)
{
    return (block_head *)block - 1;
}

/* What a block takes with its head. Above 128 bytes there are four sizes to each power of two. */
static size_t footprint(size_t size)
{
    size_t bytes = (size > sizeof(free_block) ? size : sizeof(free_block)) + sizeof(block_head);
    size_t step = bytes <= 128 ? ALIGNMENT : (size_t)1 << (61 - __builtin_clzl(bytes - 1));
    return (bytes + step - 1) & ~(step - 1);
}

static free_block **find_size(lp_heap *heap, size_t bytes)
{
    free_block **link = &heap->free;
    while (*link && head_of(*link)->size != bytes)
        link = &(*link)->next_size;
    return link;
}

/* Each segment is larger than the one before, so its size tells which one a rollback left behind.
 */
static heap_segment *add_segment(heap_access access, size_t bytes)
{
    heap_segment *previous = access.heap->current, *segment = *access.owned;
    size_t size = previous ? 2 * previous->size : SMALLEST_SEGMENT;
    while (size < FIRST_HEAD + bytes)
        size *= 2;
    while (segment && segment->size != size)
        segment = segment->next_owned;
    if (!segment) {
        segment = memory_take(access.out, size);
        segment->next_owned = *access.owned;
        segment->size = size;
        *access.owned = segment;
    }
    segment->previous = previous;
    segment->used = FIRST_HEAD;
    memset(segment + 1, 0, FIRST_HEAD - sizeof *segment);
    *access.growth += FIRST_HEAD;
    return access.heap->current = segment;
}

static void *cut(heap_access access, size_t bytes)
{
    heap_segment *segment = access.heap->current;
    if (!segment || segment->size - segment->used < bytes)
        segment = add_segment(access, bytes);
    block_head *head = (block_head *)((char *)segment + segment->used);
    segment->used += bytes;
    *access.growth += bytes;
    return head + 1;
}

void *lp_heap_take(heap_access access, size_t size)
{
    size_t bytes = footprint(size);
    free_block **link = find_size(access.heap, bytes), *block = *link;
    if (!block) {
        block = cut(access, bytes);
    } else if (block->same_size) {
        block->same_size->next_size = block->next_size;
        *link = block->same_size;
    } else {
        *link = block->next_size;
    }
    *head_of(block) = (block_head){(uint32_t)size, IN_USE};
    return memset(block, 0, bytes - sizeof(block_head));
}

bool lp_heap_holds(const lp_heap *heap, const void *block)
{
    for (const heap_segment *segment = heap->current; segment; segment = segment->previous) {
        uintptr_t offset = (uintptr_t)block - (uintptr_t)segment;
        if (offset > FIRST_HEAD && offset < segment->used)
            return offset % ALIGNMENT == 0 && head_of(block)->mark == IN_USE;
    }
    return false;
}

void *lp_heap_resize(heap_access access, void *block, size_t size)
{
    size_t old_size = head_of(block)->size;
    if (footprint(size) != footprint(old_size)) {
        void *moved = memcpy(lp_heap_take(access, size), block, size < old_size ? size : old_size);
        lp_heap_give(access.heap, block);
        return moved;
    }
    if (size > old_size)
        memset((char *)block + old_size, 0, size - old_size);
    head_of(block)->size = (uint32_t)size;
    return block;
}

/* The head of a free block holds its footprint. */
void lp_heap_give(lp_heap *heap, void *block)
{
    size_t bytes = footprint(head_of(block)->size);
    free_block **link = find_size(heap, bytes);
    *head_of(block) = (block_head){(uint32_t)bytes, 0};
    *(free_block *)block = (free_block){*link, *link ? (*link)->next_size : NULL};
    *link = block;
}

void lp_heap_destroy(heap_segment *owned)
{
    for (heap_segment *next; owned; owned = next) {
        next = owned->next_owned;
        free(owned);
    }
}
