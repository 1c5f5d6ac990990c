#include "harness/causality/clocks/history.h"

#include <stdlib.h>
#include <string.h>

uint32_t *indices_create(size_t count)
{
    return reallocarray(NULL, count + 1, sizeof(uint32_t));
}

uint32_t *indices_create_unset(size_t count)
{
    uint32_t *indices = indices_create(count);
    if (indices)
        memset(indices, 0xff, count * sizeof *indices);
    return indices;
}

static bool make_room_for_event(causal_history *history)
{
    if (history->count < history->capacity)
        return true;
    if (history->count == HISTORY_MAX_EVENTS)
        return false;
    uint32_t capacity = history->capacity ? 2 * history->capacity : 256;
    causal_event *events = reallocarray(history->events, capacity, sizeof *events);
    if (!events)
        return false;
    history->events = events;
    uint64_t *wall = reallocarray(history->wall, capacity, 2 * sizeof *wall);
    if (!wall)
        return false;
    history->wall = wall;
    history->capacity = capacity;
    return true;
}

static bool make_room_for_lp(causal_history *history, uint32_t lp)
{
    if (lp < history->lp_capacity)
        return true;
    uint32_t capacity = 2 * lp + 1;
    uint32_t *last = reallocarray(history->last_at_lp, capacity, sizeof *last);
    if (!last)
        return false;
    while (history->lp_capacity < capacity)
        last[history->lp_capacity++] = NO_EVENT;
    history->last_at_lp = last;
    return true;
}

bool history_append(causal_history *history, causal_event event, uint64_t wall_begin,
                    uint64_t wall_end)
{
    if (!make_room_for_event(history) || !make_room_for_lp(history, event.lp))
        return false;
    size_t index = history->count;
    event.causes[CAUSE_PREVIOUS] = history->last_at_lp[event.lp];
    /* Equation 4 advances the run's current [t, c], which is that of the event before. */
    bool same_instant = index > 0 && history->events[index - 1].instant == event.instant;
    event.counter = same_instant ? history->events[index - 1].counter + 1 : 0;
    history->last_at_lp[event.lp] = history->count++;
    history->events[index] = event;
    history->wall[2 * index] = wall_begin;
    history->wall[2 * index + 1] = wall_end;
    if (event.lp >= history->lps)
        history->lps = event.lp + 1;
    return true;
}

void history_release(causal_history *history)
{
    free(history->events);
    free(history->wall);
    free(history->last_at_lp);
    *history = (causal_history){0};
}
