/* Takes each value that λ emits along its routes, translating it on the way. */
#include "devs/structure/network.h"

#include "base/hints.h"

#include <stdalign.h>

typedef struct {
    alignas(max_align_t) unsigned char bytes[CHRONON_DEVS_MAX_VALUE];
} aligned_value;

/* The model's own functions are promised an aligned value, so this way works on a copy. */
OUT_OF_LINE static void emit_through_model(chronon_devs_outputs *outputs, const devs_route *route,
                                           const void *value, size_t size)
{
    const devs_network *network = outputs->lp->shared;
    aligned_value copies[2];
    if (size > 0)
        memcpy(&copies[0], value, size);
    uint32_t done = 0;
    for (; route->translation && done < route->translation->count; done++) {
        const devs_link *link = route->translation->links[done];
        size = link->translator(&copies[(done + 1) % 2], link->config, &copies[done % 2], size);
        if (size == CHRONON_DEVS_DROP)
            return;
        if (size > CHRONON_DEVS_MAX_VALUE) {
            chronon_fail(outputs->lp,
                         "a DEVS coupling to %s translated a value into %zu bytes; the limit is %d",
                         link->to->owner->name, size, CHRONON_DEVS_MAX_VALUE);
            return;
        }
    }
    if (route->to == DEVS_TO_SINK)
        network->sink(outputs->lp, &(chronon_devs_message){route->port, size, &copies[done % 2]});
    else
        outputs->deliver(outputs, route, &copies[done % 2], size);
}

COLD static void refuse_output(const chronon_devs_outputs *outputs, uint32_t port, size_t size)
{
    const devs_network *network = outputs->lp->shared;
    const chronon_devs *atomic = network->atomics[outputs->atomic];
    if (port >= atomic->output_count)
        chronon_fail(outputs->lp, "DEVS atomic %s has no output port %u", atomic->name, port);
    else
        chronon_fail(outputs->lp, "DEVS atomic %s emitted %zu bytes; the limit is %d", atomic->name,
                     size, CHRONON_DEVS_MAX_VALUE);
}

void chronon_devs_emit(chronon_devs_outputs *outputs, uint32_t port, const void *value, size_t size)
{
    const devs_network *network = outputs->lp->shared;
    const uint32_t *first_port = &network->first_port[outputs->atomic];
    if (port >= first_port[1] - first_port[0] || size > CHRONON_DEVS_MAX_VALUE) {
        refuse_output(outputs, port, size);
        return;
    }
    const uint32_t *first_route = &network->first_route[first_port[0] + port];
    const devs_route *end = network->routes + first_route[1];
    for (const devs_route *route = network->routes + first_route[0]; route < end; route++) {
        if (route->translation || route->to == DEVS_TO_SINK)
            emit_through_model(outputs, route, value, size);
        else
            outputs->deliver(outputs, route, value, size);
    }
}
