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

static size_t save_all(snapshot *to, const handler_context *context, char *state)
{
    size_t length = save(to, sizeof *to, state, context->setup->layout.saved);
    for (int heap = 0; context->setup->memory && heap < HEAP_COUNT; heap++)
        for (heap_segment *s = handler_memory(context, state)->heaps[heap].current; s;
             s = s->previous)
            length = save(to, length, &s->previous, s->used - offsetof(heap_segment, previous));
    return length;
}

snapshot *snapshot_take(handler_context *context, char *state)
{
    snapshot *saved = pool_take(&context->pool, context->out, save_all(NULL, context, state));
    saved->bytes = save_all(saved, context, state);
    return saved;
}

void snapshot_restore(const snapshot *saved)
{
    const char *at = (const char *)(saved + 1), *end = (const char *)saved + saved->bytes;
    while (at < end) {
        const extent *part = (const extent *)at;
        memcpy(part->address, part + 1, part->bytes);
        at += sizeof *part + part->bytes;
    }
}
