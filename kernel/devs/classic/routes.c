/* Flattens the couplings into routes from one atomic straight to another. */
#include "devs/classic/plan.h"

/* Couplings that fork and join again at each level multiply the paths. */
#define MOST_STEPS (UINT32_C(1) << 28)

typedef struct {
    const devs_plan *plan;
    const chronon_devs *root;
    const devs_link **waiting; /* one for each port on the current path */
    uint32_t route_count, steps;
} router;

static void router_add(router *walk, uint32_t lp, uint32_t port)
{
    if (walk->plan->routes)
        walk->plan->routes[walk->route_count] = (devs_route){lp, port};
    walk->route_count++;
}

static void router_follow(router *walk, const devs_port *output)
{
    size_t depth = 0;
    walk->waiting[depth++] = output->first_link;
    while (depth > 0) {
        const devs_link *link = walk->waiting[--depth];
        if (!link)
            continue;
        if (++walk->steps > MOST_STEPS)
            chronon_refuse(walk->root->setup,
                           "the DEVS couplings, followed from each atomic, take more than the "
                           "limit of %u steps",
                           MOST_STEPS);
        walk->waiting[depth++] = link->next;
        const devs_port *port = link->to;
        if (port->owner->atomic)
            router_add(walk, port->owner->begin, port->number);
        else if (port->owner != walk->root)
            walk->waiting[depth++] = port->first_link;
        else if (walk->plan->sink)
            router_add(walk, DEVS_TO_SINK, port->number);
    }
}

static void router_follow_all(router *walk, uint32_t *first_route)
{
    walk->route_count = walk->steps = 0;
    for (uint32_t lp = 0; lp < walk->plan->atomic_count; lp++) {
        const chronon_devs *component = walk->plan->lps[lp].component;
        walk->plan->lps[lp].first_route = first_route;
        for (uint32_t port = 0; port < component->output_count; port++) {
            *first_route++ = walk->route_count;
            router_follow(walk, &component->outputs[port]);
        }
    }
    *first_route = walk->route_count;
}

void devs_plan_route(devs_plan *plan, const chronon_devs *root)
{
    size_t coupled = 1;
    size_t outputs = 0;
    for (const chronon_devs *at = root->first_child; at; at = devs_tree_next(at)) {
        coupled += at->atomic ? 0 : 1;
        outputs += at->atomic ? at->output_count : 0;
    }
    /* A path goes up and then down, and meets no component twice. */
    router walk = {.plan = plan, .root = root};
    walk.waiting = chronon_alloc(root->setup, coupled + 1, sizeof(void *));
    uint32_t *first_route = chronon_alloc(root->setup, outputs + 1, sizeof *first_route);

    /* Once to count the routes, and once to store them. */
    router_follow_all(&walk, first_route);
    plan->routes = chronon_alloc(root->setup, walk.route_count + 1, sizeof *plan->routes);
    router_follow_all(&walk, first_route);
}
