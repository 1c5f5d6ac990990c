/* A DEVS model with its hierarchy flattened: routes lead from each atomic straight to others. */
#ifndef CHRONON_DEVS_STRUCTURE_NETWORK_H
#define CHRONON_DEVS_STRUCTURE_NETWORK_H

#include "devs/structure/tree.h"

#define DEVS_TO_SINK CHRONON_DEVS_NONE

/* The couplings that translate along one path, in order. */
typedef struct {
    uint32_t count;
    const devs_link *links[];
} devs_translation;

typedef struct {
    uint32_t to, port;                   /* an atomic's input, or the sink and the root's output */
    const devs_translation *translation; /* NULL if values pass unchanged */
} devs_route;

/* Each formalism's plan begins with this, so lp->shared points at one. */
typedef struct {
    const chronon_devs **atomics; /* in depth-first order */
    uint32_t atomic_count;
    bool parallel, has_finish;
    /* The output ports of all atomics are numbered in one row. Atomic a has those from
     * first_port[a] up to first_port[a + 1], and the routes of each port are delimited likewise. */
    uint32_t *first_port, *first_route;
    devs_route *routes;
    chronon_devs_sink *sink;
    chronon_unit no_delay;
} devs_network;

struct chronon_devs_outputs {
    chronon_lp *lp;
    uint32_t atomic; /* whose λ is running */
    /* Takes a translated value along a route that does not end at the sink. */
    void (*deliver)(chronon_devs_outputs *outputs, const devs_route *route, const void *value,
                    size_t size);
};

devs_network devs_network_flatten(chronon_devs *root, chronon_devs_sink *sink);

#endif
