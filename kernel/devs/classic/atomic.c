#include "devs/classic/atomic.h"

#include "devs/classic/protocol.h"

#include <stdalign.h>

typedef struct {
    devs_header header;
    uint32_t low; /* of its number */
} timer_event;

typedef struct {
    chronon_devs_outputs outputs;
    bool sent;
} turn_outputs;

static timer_event timer_make(uint64_t number)
{
    return (timer_event){{.kind = DEVS_TIMER, .port = (uint16_t)(number >> 32)}, (uint32_t)number};
}

/* Drops the pending internal transition, and schedules the one that the state calls for. */
static void atomic_schedule(chronon_lp *lp, const chronon_devs *component, atomic_state *state)
{
    chronon_devs_advance advance =
        component->classic->time_advance(component->config, state->model);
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

static void send_input(chronon_devs_outputs *outputs, const devs_route *route, const void *value,
                       size_t size)
{
    const devs_network *network = outputs->lp->shared;
    turn_outputs *turn = (turn_outputs *)outputs;
    devs_header header = {turn->sent ? DEVS_INPUT : DEVS_FIRST_INPUT, (uint8_t)size,
                          (uint16_t)route->port};
    unsigned char bytes[sizeof header + CHRONON_DEVS_MAX_VALUE];
    memcpy(bytes, &header, sizeof header);
    if (size > 0)
        memcpy(bytes + sizeof header, value, size);
    chronon_send_with(outputs->lp, route->to, 0, network->no_delay, 0, bytes, sizeof header + size);
    turn->sent = true;
}

static void atomic_fire(chronon_lp *lp, const chronon_devs *component, atomic_state *state)
{
    turn_outputs turn = {.outputs = {lp, lp->id, send_input}};
    if (component->classic->output)
        component->classic->output(&turn.outputs, component->config, state->model);
    if (component->classic->internal)
        component->classic->internal(lp, component->config, state->model);
    chronon_mark(lp);
    atomic_schedule(lp, component, state);
    /* The arbiter cleared this atomic's bit when it chose it. */
    devs_report(lp, state->imminent, !turn.sent);
}

static void atomic_receive(chronon_lp *lp, const chronon_devs *component, atomic_state *state,
                           devs_header header, const unsigned char *payload)
{
    alignas(max_align_t) unsigned char value[CHRONON_DEVS_MAX_VALUE];
    if (header.size > 0)
        memcpy(value, payload + sizeof header, header.size);
    chronon_devs_message input = {header.port, header.size, value};
    bool was_imminent = state->imminent;
    if (component->classic->external(lp, component->config, state->model, &input) ==
        CHRONON_DEVS_RESCHEDULE)
        atomic_schedule(lp, component, state);
    chronon_mark(lp);
    devs_report(lp, state->imminent != was_imminent, header.kind == DEVS_FIRST_INPUT);
}

void classic_start(chronon_lp *lp, void *state)
{
    const devs_plan *plan = lp->shared;
    const chronon_devs *component = plan->lps[lp->id].component;
    if (!component)
        return;
    atomic_state *atomic = state;
    if (component->classic->initial)
        component->classic->initial(lp, component->config, atomic->model);
    atomic_schedule(lp, component, atomic);
    devs_report(lp, atomic->imminent, false);
}

void classic_handle(chronon_lp *lp, void *state, const void *payload)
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

void classic_finish(chronon_lp *lp, void *state)
{
    const devs_plan *plan = lp->shared;
    const chronon_devs *component = plan->lps[lp->id].component;
    atomic_state *atomic = state;
    if (component && component->finish)
        component->finish(lp, component->config, atomic->model);
}
