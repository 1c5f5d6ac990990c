/* The LP of an atomic model. */
#include "devs/classic/protocol.h"

#include <stdalign.h>

typedef struct {
    devs_header header;
    uint32_t low; /* of its number */
} timer_event;

struct chronon_devs_outputs {
    chronon_lp *lp;
    bool sent;
};

static timer_event timer_make(uint64_t number)
{
    return (timer_event){{.kind = DEVS_TIMER, .port = (uint16_t)(number >> 32)}, (uint32_t)number};
}

/* Drops the pending internal transition, and schedules the one that the state calls for. */
static void atomic_schedule(chronon_lp *lp, const chronon_devs *component, atomic_state *state)
{
    chronon_devs_advance advance = component->atomic->time_advance(component->config, state->model);
    state->timer++;
    state->imminent = !advance.passive && advance.count == 0;
    if (!advance.passive && advance.count > 0) {
        timer_event timer = timer_make(state->timer);
        chronon_send_with(lp, lp->id, advance.count, advance.unit, 0, &timer, sizeof timer);
    }
}

static void atomic_wake(chronon_lp *lp, atomic_state *state, const void *payload)
{
    timer_event awaited = timer_make(state->timer);
    if (memcmp(payload, &awaited, sizeof awaited) != 0)
        return;
    state->imminent = true;
    devs_report(lp, true, false);
}

static void atomic_fire(chronon_lp *lp, const chronon_devs *component, atomic_state *state)
{
    chronon_devs_outputs outputs = {.lp = lp};
    if (component->atomic->output)
        component->atomic->output(&outputs, component->config, state->model);
    if (component->atomic->internal)
        component->atomic->internal(lp, component->config, state->model);
    chronon_mark(lp);
    atomic_schedule(lp, component, state);
    /* The arbiter cleared this atomic's bit when it chose it. */
    devs_report(lp, state->imminent, !outputs.sent);
}

static void atomic_receive(chronon_lp *lp, const chronon_devs *component, atomic_state *state,
                           devs_header header, const unsigned char *payload)
{
    alignas(max_align_t) unsigned char value[CHRONON_DEVS_MAX_VALUE];
    if (header.size > 0)
        memcpy(value, payload + sizeof header, header.size);
    chronon_devs_message input = {header.port, header.size, value};
    bool was_imminent = state->imminent;
    if (component->atomic->external(lp, component->config, state->model, &input) ==
        CHRONON_DEVS_RESCHEDULE)
        atomic_schedule(lp, component, state);
    chronon_mark(lp);
    devs_report(lp, state->imminent != was_imminent, header.kind == DEVS_FIRST_INPUT);
}

static void outputs_deliver(chronon_devs_outputs *outputs, devs_route route, const void *value,
                            size_t size)
{
    const devs_plan *plan = outputs->lp->shared;
    alignas(max_align_t) unsigned char bytes[sizeof(devs_header) + CHRONON_DEVS_MAX_VALUE];
    size_t offset = route.lp == DEVS_TO_SINK ? 0 : sizeof(devs_header);
    if (size > 0)
        memcpy(bytes + offset, value, size);
    if (route.lp == DEVS_TO_SINK) {
        plan->sink(outputs->lp, &(chronon_devs_message){route.port, size, bytes});
        return;
    }
    devs_header header = {outputs->sent ? DEVS_INPUT : DEVS_FIRST_INPUT, (uint8_t)size,
                          (uint16_t)route.port};
    memcpy(bytes, &header, sizeof header);
    chronon_send_with(outputs->lp, route.lp, 0, plan->no_delay, 0, bytes, offset + size);
    outputs->sent = true;
}

void chronon_devs_emit(chronon_devs_outputs *outputs, uint32_t port, const void *value, size_t size)
{
    const devs_plan *plan = outputs->lp->shared;
    const devs_lp *self = &plan->lps[outputs->lp->id];
    if (port >= self->component->output_count)
        chronon_fail(outputs->lp, "DEVS atomic %s has no output port %u", self->component->name,
                     port);
    else if (size > CHRONON_DEVS_MAX_VALUE)
        chronon_fail(outputs->lp, "DEVS atomic %s emitted %zu bytes; the limit is %d",
                     self->component->name, size, CHRONON_DEVS_MAX_VALUE);
    else
        for (uint32_t at = self->first_route[port]; at < self->first_route[port + 1]; at++)
            outputs_deliver(outputs, plan->routes[at], value, size);
}

void chronon_devs_start(chronon_lp *lp, void *state)
{
    const devs_plan *plan = lp->shared;
    const chronon_devs *component = plan->lps[lp->id].component;
    if (!component)
        return;
    atomic_state *atomic = state;
    if (component->atomic->initial)
        component->atomic->initial(lp, component->config, atomic->model);
    atomic_schedule(lp, component, atomic);
    devs_report(lp, atomic->imminent, false);
}

void chronon_devs_handle(chronon_lp *lp, void *state, const void *payload)
{
    const devs_plan *plan = lp->shared;
    const chronon_devs *component = plan->lps[lp->id].component;
    devs_header header;
    memcpy(&header, payload, sizeof header);
    if (!component)
        devs_arbiter_handle(lp, state, header);
    else if (header.kind == DEVS_TIMER)
        atomic_wake(lp, state, payload);
    else if (header.kind == DEVS_FIRE)
        atomic_fire(lp, component, state);
    else
        atomic_receive(lp, component, state, header, payload);
}
