/* The calls that fill a handler's outbox, beyond the inline ones: payloads, absolute times, timers
 * and stopping the run. */
#include "model/kept_times.h"

/* Lists the box before it is filled, so that it is found if `payload` proves to be a wild pointer.
 */
HOT_INLINE uint64_t fill(handler_context *context, box *b, size_t bytes, const void *payload,
                         size_t size)
{
    *b = (box){(uint32_t)bytes, size & 0x1ffff, context->clock_width & 0x7fff, {.next = NULL}};
    *context->unsent_end = b;
    context->unsent_end = &b->next;
    /* A word at a time, as the handler has just written it. Wider reads would wait for that. */
    if (LIKELY(size <= 64 && size % 8 == 0)) {
        for (size_t at = 0; at < size; at += 8) {
            uint64_t word;
            memcpy(&word, (const char *)payload + at, sizeof word);
            __asm__("" : "+r"(word));
            memcpy(b->payload + at, &word, sizeof word);
        }
    } else {
        memcpy(b->payload, payload, size);
    }
    handler_leave_kernel(context);
    return (uintptr_t)b;
}

OUT_OF_LINE static uint64_t stash_slowly(handler_context *context, const void *payload, size_t size)
{
    if (size > CHRONON_MAX_PAYLOAD) {
        chronon_fail(&context->lp, "a payload of %zu bytes is over the limit of %u", size,
                     CHRONON_MAX_PAYLOAD);
        handler_leave_kernel(context);
        return 0;
    }
    size_t attached = kept_times_attach(context, payload, size, NULL);
    size_t bytes = box_bytes(size, attached, context->clock_width);
    if (bytes > POOL_LARGEST)
        handler_take_bulk(context, bytes);
    box *b = pool_take(&context->pool, context->out, bytes);
    if (attached > 0) {
        kept_times_attach(context, payload, size, b->payload + box_payload_room(size));
        context->needs_reset = context->has_special_sends = true;
    }
    return fill(context, b, bytes, payload, size);
}

uint64_t chronon_private_stash(chronon_lp *lp, const void *payload, size_t size)
{
    handler_context *context = handler_of(lp);
    size_t bytes = box_bytes(size, 0, context->clock_width);
    handler_enter_kernel(context);
    box *b = size <= POOL_LARGEST && !kept_times_exist(context)
                 ? pool_take_free(&context->pool, bytes)
                 : NULL;
    return LIKELY(b) ? fill(context, b, bytes, payload, size)
                     : stash_slowly(context, payload, size);
}

/* Makes the outbox's last entry a special one. */
static chronon_outgoing *mark_last(chronon_lp *lp, uint32_t flags)
{
    handler_of(lp)->needs_reset = handler_of(lp)->has_special_sends = true;
    lp->private_.next[-1].size |= flags;
    return lp->private_.next - 1;
}

void chronon_send_at(chronon_lp *lp, uint32_t destination, const chronon_instant *due,
                     int32_t priority, const void *payload, size_t size)
{
    if (due->context != handler_of(lp)) {
        chronon_fail(lp, "it sends at an instant that is not its own");
        return;
    }
    chronon_send_with(lp, destination, (uintptr_t)due, 0, priority, payload, size);
    mark_last(lp, SEND_AT);
}

/* NULL, and a failure, if there is no such timer. */
static lp_timers *timers_of(chronon_lp *lp, uint32_t timer)
{
    const handler_context *context = handler_of(lp);
    if (LIKELY(timer < context->setup->timers))
        return (lp_timers *)(context->state + context->setup->layout.timers);
    chronon_fail(lp, "it uses timer %u, but chronon_declare_timers gave each LP %u", timer,
                 context->setup->timers);
    return NULL;
}

static void change_timer(chronon_lp *lp, uint32_t timer, uint64_t count, chronon_unit unit,
                         uint32_t flags)
{
    lp_timers *timers = timers_of(lp, timer);
    bool cancels = flags & SEND_CANCEL;
    if (!timers || (cancels && !timers->is_set[timer]))
        return;
    timers->withdrawn += (uint64_t)timers->is_set[timer] + cancels;
    timers->is_set[timer] = !cancels;
    chronon_send(lp, lp->id, count, unit);
    mark_last(lp, SEND_TIMER | flags)->payload = timer;
}

void chronon_timer_set(chronon_lp *lp, uint32_t timer, uint64_t count, chronon_unit unit)
{
    change_timer(lp, timer, count, unit, 0);
}

void chronon_timer_set_at(chronon_lp *lp, uint32_t timer, const chronon_instant *due)
{
    if (due->context == handler_of(lp))
        change_timer(lp, timer, (uintptr_t)due, 0, SEND_AT);
    else
        chronon_fail(lp, "it sets a timer to an instant that is not its own");
}

void chronon_timer_cancel(chronon_lp *lp, uint32_t timer)
{
    change_timer(lp, timer, 0, 0, SEND_CANCEL);
}

bool chronon_timer_is_set(chronon_lp *lp, uint32_t timer)
{
    const lp_timers *timers = timers_of(lp, timer);
    return timers && timers->is_set[timer];
}

void chronon_stop_run(chronon_lp *lp)
{
    const chronon_setup *setup = handler_of(lp)->setup;
    if (setup->link_count > 0 && !setup->stop_delay) {
        chronon_fail(lp, "a model with links must call chronon_declare_stop_delay to stop its run");
        return;
    }
    chronon_send_with(lp, lp->id, 0, 0, INT32_MIN, NULL, 0);
    mark_last(lp, SEND_STOP);
}
