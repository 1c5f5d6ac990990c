/* The calls with which a handler allocates its LP's memory. */
#include "model/handler.h"

/* There is no block to return after a failure, so the handler does not go on. */
static heap_access begin(chronon_lp *lp, size_t size)
{
    handler_context *context = handler_of(lp);
    if (!context->setup->memory)
        chronon_fail(lp, "the model allocates memory, but did not call chronon_declare_memory");
    else if (size > CHRONON_MAX_BLOCK)
        chronon_fail(lp, "a block of %zu bytes is over the limit of %u", size, CHRONON_MAX_BLOCK);
    if (!context->setup->memory || size > CHRONON_MAX_BLOCK)
        handler_abandon(context, ABANDON_FAILED);
    if (size > POOL_LARGEST)
        handler_take_bulk(context, size);
    handler_enter_kernel(context);
    return handler_heap(context, context->state, HEAP_MODEL);
}

static void check_block(chronon_lp *lp, heap_access access, const void *block, const char *verb)
{
    if (LIKELY(lp_heap_holds(access.heap, block)))
        return;
    chronon_fail(lp, "it %s a block that it has freed already, or did not get from chronon_malloc",
                 verb);
    handler_abandon(handler_of(lp), ABANDON_FAILED);
}

void *chronon_malloc(chronon_lp *lp, size_t size)
{
    void *block = lp_heap_take(begin(lp, size), size);
    handler_leave_kernel(handler_of(lp));
    return block;
}

void *chronon_realloc(chronon_lp *lp, void *block, size_t size)
{
    if (!block)
        return chronon_malloc(lp, size);
    heap_access access = begin(lp, size);
    check_block(lp, access, block, "resizes");
    block = lp_heap_resize(access, block, size);
    handler_leave_kernel(handler_of(lp));
    return block;
}

void chronon_free(chronon_lp *lp, void *block)
{
    if (!block)
        return;
    heap_access access = begin(lp, 0);
    check_block(lp, access, block, "frees");
    lp_heap_give(access.heap, block);
    handler_leave_kernel(handler_of(lp));
}
