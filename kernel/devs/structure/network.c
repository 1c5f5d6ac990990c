#include "devs/structure/network.h"

/* Couplings that fork and join again at each level multiply the paths. */
#define MOST_STEPS (UINT32_C(1) << 28)

/* The next coupling to follow from a port, and what has been done to a value that reaches it. */
typedef struct {
    const devs_link *link;
    uint32_t translator_count;
    const devs_translation *translation;
} branch;

/* While the network has no room for routes, a walk only counts them. */
typedef struct {
    devs_network *network;
    const chronon_devs *root;
    branch *waiting; /* one for each port on the current path */
    uint32_t route_count, steps;
} router;

static void router_add(router *walk, devs_route route)
{
    if (walk->network->routes)
        walk->network->routes[walk->route_count] = route;
    walk->route_count++;
}

static void router_count_steps(router *walk, uint32_t steps)
{
    walk->steps += steps;
    if (walk->steps > MOST_STEPS)
        chronon_refuse(walk->root->setup,
                       "the DEVS couplings, followed from each atomic, take more than the limit "
                       "of %u steps",
                       MOST_STEPS);
}

static void router_add_translator(router *walk, branch *path)
{
    uint32_t earlier = path->translator_count++;
    router_count_steps(walk, earlier);
    if (!walk->network->routes)
        return;
    devs_translation *longer =
        chronon_alloc(walk->root->setup, 1, sizeof *longer + (earlier + 1) * sizeof(void *));
    if (path->translation)
        memcpy(longer->links, path->translation->links, earlier * sizeof(void *));
    longer->links[earlier] = path->link;
    longer->count = earlier + 1;
    path->translation = longer;
}

static void router_follow(router *walk, const devs_port *output)
{
    size_t depth = 0;
    walk->waiting[depth++] = (branch){.link = output->first_link};
    while (depth > 0) {
        branch path = walk->waiting[--depth];
        if (!path.link)
            continue;
        router_count_steps(walk, 1);
        walk->waiting[depth++].link = path.link->next;
        if (path.link->translator)
            router_add_translator(walk, &path);
        const devs_port *port = path.link->to;
        path.link = port->first_link;
        if (devs_is_atomic(port->owner))
            router_add(walk, (devs_route){port->owner->begin, port->number, path.translation});
        else if (port->owner != walk->root)
            walk->waiting[depth++] = path;
        else if (walk->network->sink)
            router_add(walk, (devs_route){DEVS_TO_SINK, port->number, path.translation});
    }
}

static void router_follow_all(router *walk)
{
    uint32_t *first_route = walk->network->first_route;
    walk->route_count = walk->steps = 0;
    for (uint32_t number = 0; number < walk->network->atomic_count; number++) {
        const chronon_devs *atomic = walk->network->atomics[number];
        for (uint32_t port = 0; port < atomic->output_count; port++) {
            *first_route++ = walk->route_count;
            router_follow(walk, &atomic->outputs[port]);
        }
    }
    *first_route = walk->route_count;
}

static void list_atomics(devs_network *network, const chronon_devs *root)
{
    network->atomics = chronon_alloc(root->setup, root->end, sizeof(void *));
    network->first_port = chronon_alloc(root->setup, root->end + 1, sizeof *network->first_port);
    for (const chronon_devs *at = root; at; at = devs_tree_next(at)) {
        if (!devs_is_atomic(at))
            continue;
        network->atomics[at->begin] = at;
        network->first_port[at->end] = network->first_port[at->begin] + at->output_count;
        network->has_finish |= at->finish != NULL;
        if (network->first_port[at->end] > MOST_STEPS)
            chronon_refuse(root->setup, "the DEVS atomics have more than %u output ports in all",
                           MOST_STEPS);
    }
}

static void choose_formalism(devs_network *network, const chronon_devs *root)
{
    const chronon_devs *first = network->atomics[0];
    network->parallel = first->parallel != NULL;
    for (const chronon_devs *at = root; at; at = devs_tree_next(at)) {
        if (network->parallel ? at->classic != NULL : at->parallel != NULL)
            chronon_refuse(root->setup,
                           "DEVS atomics %s and %s are of different formalisms; a model is either "
                           "all classic or all parallel",
                           first->name, at->name);
        if (network->parallel && at->selector)
            chronon_refuse(root->setup,
                           "DEVS component %s has a selector, but Parallel DEVS has no SELECT",
                           at->name);
    }
}

devs_network devs_network_flatten(chronon_devs *root, chronon_devs_sink *sink)
{
    chronon_setup *setup = root->setup;
    if (root->parent)
        chronon_refuse(setup, "DEVS component %s is not the root", root->name);
    size_t components = devs_tree_number(root);
    if (root->end == 0)
        chronon_refuse(setup, "the DEVS model has no atomic component");
    devs_network network = {.atomic_count = root->end,
                            .sink = sink,
                            .no_delay = chronon_declare_unit(setup, chronon_ratio(setup, 0, 1))};
    list_atomics(&network, root);
    choose_formalism(&network, root);
    network.first_route = chronon_alloc(setup, network.first_port[root->end] + 1, sizeof(uint32_t));

    /* A path goes up and then down, and meets no coupled component twice. */
    router walk = {.network = &network, .root = root};
    walk.waiting = chronon_alloc(setup, components - root->end + 1, sizeof *walk.waiting);
    router_follow_all(&walk);
    network.routes = chronon_alloc(setup, walk.route_count + 1, sizeof *network.routes);
    router_follow_all(&walk);
    return network;
}
