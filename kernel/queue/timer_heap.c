#include "queue/timer_heap.h"

void timer_heap_init(timer_heap *h, escape *out, size_t timers)
{
    h->events = memory_take(out, timers * sizeof *h->events);
    h->places = memory_zeroed(out, timers, sizeof *h->places);
}

HOT_INLINE void put(timer_heap *h, uint32_t place, const event *e)
{
    event_store(&h->events[place], e);
    h->places[e->payload.word] = place + 1;
}

/* Moves the hole up or down to where `e` belongs. */
static void fill_hole(timer_heap *h, uint32_t hole, const event *e)
{
    const event *events = h->events;
    for (; hole > 0 && event_before(e, &events[(hole - 1) / 2]); hole = (hole - 1) / 2)
        put(h, hole, &events[(hole - 1) / 2]);
    for (uint32_t child; (child = 2 * hole + 1) < h->size; hole = child) {
        child += child + 1 < h->size && event_before(&events[child + 1], &events[child]);
        if (!event_before(&events[child], e))
            break;
        put(h, hole, &events[child]);
    }
    put(h, hole, e);
}

bool timer_heap_replace(timer_heap *h, uint64_t timer, const event *e, event *old)
{
    uint32_t place = h->places[timer];
    if (place == 0) {
        if (e)
            fill_hole(h, h->size++, e);
        return false;
    }
    *old = h->events[place - 1];
    h->places[timer] = 0;
    if (e)
        fill_hole(h, place - 1, e);
    else if (place - 1 < --h->size)
        fill_hole(h, place - 1, &h->events[h->size]);
    return true;
}

void timer_heap_destroy(timer_heap *h)
{
    for (uint32_t i = 0; i < h->size; i++)
        event_release(&h->events[i]);
    free(h->events);
    free(h->places);
    *h = (timer_heap){0};
}
