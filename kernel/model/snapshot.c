#include "model/snapshot.h"

/* A snapshot is a list of these. Each is followed by its bytes, a whole number of words. */
typedef struct {
    char *address;
    size_t bytes;
} extent;

/* Returns the snapshot's new length. With `to` NULL it only counts. */
static size_t save(snapshot *to, size_t length, void *address, size_t bytes)
{
    if (to) {
        extent *saved = (extent *)((char *)to + length);
        *saved = (extent){address, bytes};
        memcpy(saved + 1, address, bytes);
    }
    return length + sizeof(extent) + bytes;
}

/* The pages that lie wholly within an LP's saved bytes. */
typedef struct {
    char *first;
    size_t count, size;
} page_range;

/* NOLINTNEXTLINE(readability-non-const-parameter): the range may be written through */
static page_range query_pages(handler_context *context, char *state)
{
    if (!context->dirty_pages)
        return (page_range){0};
    size_t size = dirty_pages_size(), skipped = -(uintptr_t)state % size;
    page_range pages = {state + skipped, (context->setup->layout.saved - skipped) / size, size};
    dirty_pages_query(context->dirty_pages, context->out, pages.first, pages.count);
    return pages;
}

/* The state's extents come first, in ascending order. */
static size_t save_all(snapshot *to, const handler_context *context, char *state, page_range pages)
{
    size_t length = sizeof *to;
    char *from = state;
    for (size_t i = 0; i < pages.count; i++) {
        char *page = pages.first + i * pages.size;
        if (dirty_pages_is_dirty(context->dirty_pages, i))
            continue;
        if (from < page)
            length = save(to, length, from, (size_t)(page - from));
        from = page + pages.size;
    }
    length = save(to, length, from, (size_t)(state + context->setup->layout.saved - from));
    for (int which = 0; context->setup->memory && which < HEAP_COUNT; which++)
        for (heap_segment *s = handler_memory(context, state)->heaps[which].current; s;
             s = s->previous)
            length = save(to, length, &s->previous, s->used - offsetof(heap_segment, previous));
    return length;
}

snapshot *snapshot_take(handler_context *context, char *state)
{
    page_range pages = query_pages(context, state);
    snapshot *saved =
        pool_take_local(&context->pool, context->out, save_all(NULL, context, state, pages));
    saved->bytes = save_all(saved, context, state, pages);
    return saved;
}

bool snapshot_give_up_if_dense(handler_context *context, char *state)
{
    page_range pages = query_pages(context, state);
    size_t dirty = 0;
    for (size_t i = 0; i < pages.count; i++)
        dirty += dirty_pages_is_dirty(context->dirty_pages, i);
    if (2 * dirty <= pages.count)
        return false;
    dirty_pages_dirty_all(context->dirty_pages, context->out);
    return true;
}

static const extent *next_extent(const extent *part)
{
    return (const extent *)((const char *)(part + 1) + part->bytes);
}

/* The state's last extent ends where the state does, so the search stops there at the latest. */
static void revert_newly_dirty(handler_context *context, char *state, const extent *part)
{
    page_range pages = query_pages(context, state);
    for (size_t i = 0; i < pages.count; i++) {
        char *page = pages.first + i * pages.size;
        while (part->address + part->bytes <= page)
            part = next_extent(part);
        if (page < part->address && dirty_pages_is_dirty(context->dirty_pages, i))
            dirty_pages_revert(context->dirty_pages, context->out, page);
    }
}

void snapshot_restore(handler_context *context, char *state, const snapshot *saved)
{
    const extent *part = (const extent *)(saved + 1);
    revert_newly_dirty(context, state, part);
    for (; (const char *)part < (const char *)saved + saved->bytes; part = next_extent(part))
        memcpy(part->address, part + 1, part->bytes);
}
