#include "devs/classic/plan.h"

enum {
    ARBITER_WIDTH = 512,
    /* A group this small has too little to do at once to pay for crossing threads. */
    SMALL_GROUP = 64
};

/* Union-find, in which a group's leader is its lowest atomic. */
static uint32_t leader_find(uint32_t *leaders, uint32_t lp)
{
    while (leaders[lp] != lp)
        lp = leaders[lp] = leaders[leaders[lp]];
    return lp;
}

static void leader_join(uint32_t *leaders, uint32_t a, uint32_t b)
{
    a = leader_find(leaders, a);
    b = leader_find(leaders, b);
    leaders[a > b ? a : b] = a > b ? b : a;
}

static void join_groups(const devs_network *network, uint32_t *leaders)
{
    uint32_t first_to_sink = CHRONON_DEVS_NONE;
    for (uint32_t lp = 0; lp < network->atomic_count; lp++)
        leaders[lp] = lp;
    for (uint32_t lp = 0; lp < network->atomic_count; lp++) {
        uint32_t end = network->first_route[network->first_port[lp + 1]];
        for (uint32_t route = network->first_route[network->first_port[lp]]; route < end; route++) {
            uint32_t receiver = network->routes[route].to;
            if (receiver == DEVS_TO_SINK && first_to_sink == CHRONON_DEVS_NONE)
                first_to_sink = lp;
            leader_join(leaders, lp, receiver == DEVS_TO_SINK ? first_to_sink : receiver);
        }
    }
}

static void join_under_selectors(const chronon_devs *root, uint32_t *leaders)
{
    for (const chronon_devs *at = root; at; at = devs_tree_next(at))
        if (at->selector && !at->selector_over)
            for (uint32_t lp = at->begin; lp < at->end; lp++)
                leader_join(leaders, at->begin, lp);
}

/* The atomics sorted by leader, and in ascending order within a group. */
static uint32_t *sort_by_group(chronon_setup *setup, uint32_t *leaders, uint32_t count)
{
    uint32_t *next = chronon_alloc(setup, count + 1, sizeof *next);
    uint32_t *sorted = chronon_alloc(setup, count, sizeof *sorted);
    for (uint32_t lp = 0; lp < count; lp++) {
        leaders[lp] = leader_find(leaders, lp);
        next[leaders[lp] + 1]++;
    }
    for (uint32_t lp = 1; lp < count; lp++)
        next[lp] += next[lp - 1];
    for (uint32_t lp = 0; lp < count; lp++)
        sorted[next[leaders[lp]]++] = lp;
    return sorted;
}

static uint32_t plan_add_arbiter(devs_plan *plan, const uint32_t *members, uint32_t count)
{
    uint32_t arbiter = plan->lp_count++;
    plan->lps[arbiter] = (devs_lp){.arbiter = CHRONON_DEVS_NONE,
                                   .position = plan->lps[members[0]].position,
                                   .members = members,
                                   .member_count = count};
    for (uint32_t slot = 0; slot < count; slot++) {
        plan->lps[members[slot]].arbiter = arbiter;
        plan->lps[members[slot]].slot = slot;
    }
    return arbiter;
}

static void plan_add_group(chronon_setup *setup, devs_plan *plan, const uint32_t *members,
                           uint32_t count, uint32_t position)
{
    bool has_selectors = false;
    for (uint32_t i = 0; i < count; i++) {
        plan->lps[members[i]].position = position + (count > SMALL_GROUP ? i : 0);
        has_selectors |= plan->lps[members[i]].component->selector_over != NULL;
    }
    while (count > ARBITER_WIDTH && !has_selectors) {
        uint32_t *level = chronon_alloc(setup, count / ARBITER_WIDTH + 1, sizeof *level);
        uint32_t made = 0;
        for (uint32_t first = 0; first < count; first += ARBITER_WIDTH) {
            uint32_t width = count - first < ARBITER_WIDTH ? count - first : ARBITER_WIDTH;
            level[made++] = plan_add_arbiter(plan, members + first, width);
        }
        members = level;
        count = made;
    }
    plan->lps[plan_add_arbiter(plan, members, count)].has_selectors = has_selectors;
}

static void plan_add_groups(devs_plan *plan, const chronon_devs *root)
{
    uint32_t count = plan->network.atomic_count;
    uint32_t *leaders = chronon_alloc(root->setup, count, sizeof *leaders);
    join_groups(&plan->network, leaders);
    join_under_selectors(root, leaders);
    const uint32_t *sorted = sort_by_group(root->setup, leaders, count);
    for (uint32_t begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && leaders[sorted[end]] == sorted[begin])
            end++;
        plan_add_group(root->setup, plan, sorted + begin, end - begin, begin);
    }
}

static size_t atomic_state_size(const chronon_devs_atomic *atomic)
{
    return sizeof(atomic_state) + (atomic->state_size + 7) / 8 * 8;
}

static size_t arbiter_state_size(uint32_t member_count)
{
    return sizeof(arbiter_state) + (member_count + 63) / 64 * sizeof(uint64_t);
}

static size_t plan_state_size(const devs_plan *plan)
{
    size_t largest = 0;
    for (const devs_lp *lp = plan->lps; lp < plan->lps + plan->lp_count; lp++) {
        size_t size = lp->component ? atomic_state_size(lp->component->classic)
                                    : arbiter_state_size(lp->member_count);
        largest = size > largest ? size : largest;
    }
    return largest;
}

void classic_declare(const chronon_devs *root, devs_network network)
{
    chronon_setup *setup = root->setup;
    if (root->block_size > 1)
        chronon_refuse(setup,
                       "classic DEVS has one atomic in each LP, so its block size cannot be %u",
                       root->block_size);
    devs_plan *plan = chronon_share(setup, sizeof *plan);
    plan->network = network;
    plan->lp_count = network.atomic_count;
    /* No group has more arbiters than atomics. */
    plan->lps = chronon_alloc(setup, network.atomic_count, 2 * sizeof *plan->lps);
    for (uint32_t lp = 0; lp < network.atomic_count; lp++)
        plan->lps[lp].component = network.atomics[lp];
    plan_add_groups(plan, root);
    chronon_declare_lps(setup, plan->lp_count, plan_state_size(plan));
    chronon_declare_marks(setup);
}

uint32_t classic_place(const devs_plan *plan, uint32_t lp, uint32_t threads)
{
    return (uint32_t)((uint64_t)plan->lps[lp].position * threads / plan->network.atomic_count);
}
