/* The LP that applies SELECT. */
#include "devs/classic/protocol.h"

struct chronon_devs_tie {
    const devs_plan *plan;
    const devs_lp *arbiter;
    const arbiter_state *state;
    const chronon_devs *coupled;
};

/* The first imminent member from a slot on, or CHRONON_DEVS_NONE. */
static uint32_t member_imminent(const devs_lp *arbiter, const arbiter_state *state, uint32_t from)
{
    for (; from < arbiter->member_count; from = (from | 63) + 1) {
        uint64_t bits = state->imminent[from / 64] >> from % 64;
        if (bits != 0)
            return arbiter->members[from + (uint32_t)__builtin_ctzll(bits)];
    }
    return CHRONON_DEVS_NONE;
}

/* The first imminent atomic of the tie's coupled model, from one of its children on. */
static uint32_t tie_atomic_from(const chronon_devs_tie *tie, uint32_t child)
{
    const chronon_devs *coupled = tie->coupled;
    if (child >= coupled->child_count || coupled->children[child]->begin == coupled->end)
        return CHRONON_DEVS_NONE;
    uint32_t slot = tie->plan->lps[coupled->children[child]->begin].slot;
    uint32_t atomic = member_imminent(tie->arbiter, tie->state, slot);
    return atomic < coupled->end ? atomic : CHRONON_DEVS_NONE;
}

uint32_t chronon_devs_imminent(const chronon_devs_tie *tie, uint32_t from)
{
    uint32_t atomic = tie_atomic_from(tie, from);
    if (atomic == CHRONON_DEVS_NONE)
        return CHRONON_DEVS_NONE;
    for (uint32_t last = tie->coupled->child_count - 1; from < last;) {
        uint32_t middle = from + (last - from) / 2;
        if (tie->coupled->children[middle]->end <= atomic)
            from = middle + 1;
        else
            last = middle;
    }
    return from;
}

/* The outermost selector over `atomic` that lies inside `decided`, which may be NULL. */
static const chronon_devs *next_selector(const chronon_devs *atomic, const chronon_devs *decided)
{
    const chronon_devs *outermost = NULL;
    for (const chronon_devs *at = atomic->selector_over; at != decided; at = at->selector_over)
        outermost = at;
    return outermost;
}

/* The first imminent atomic is the right one down to the first selector over it. That selector
 * picks a child, in which the same holds again. */
static uint32_t apply_selectors(chronon_lp *lp, const arbiter_state *state, uint32_t atomic)
{
    const devs_plan *plan = lp->shared;
    chronon_devs_tie tie = {plan, &plan->lps[lp->id], state, NULL};
    while ((tie.coupled = next_selector(plan->lps[atomic].component, tie.coupled))) {
        uint32_t child = tie.coupled->selector(&tie, tie.coupled->config);
        atomic = tie_atomic_from(&tie, child);
        if (atomic == CHRONON_DEVS_NONE || atomic >= tie.coupled->children[child]->end) {
            chronon_fail(lp, "SELECT of DEVS component %s chose child %u, which is not imminent",
                         tie.coupled->name, child);
            return CHRONON_DEVS_NONE;
        }
    }
    return atomic;
}

static void arbiter_note(chronon_lp *lp, arbiter_state *state, uint32_t member, bool flip,
                         bool ends_turn)
{
    const devs_plan *plan = lp->shared;
    bool had_any = state->imminent_count > 0;
    if (flip) {
        uint32_t slot = plan->lps[member].slot;
        uint64_t bit = UINT64_C(1) << slot % 64;
        state->imminent[slot / 64] ^= bit;
        state->imminent_count += state->imminent[slot / 64] & bit ? 1 : UINT32_MAX;
    }
    bool has_any = state->imminent_count > 0;
    if (plan->lps[lp->id].arbiter != CHRONON_DEVS_NONE) {
        devs_report(lp, has_any != had_any, ends_turn);
    } else if (ends_turn || !state->in_turn) {
        state->in_turn = has_any;
        if (has_any)
            devs_signal(lp, lp->id, DEVS_CHOOSE, false);
    }
}

static void arbiter_choose(chronon_lp *lp, arbiter_state *state)
{
    const devs_plan *plan = lp->shared;
    const devs_lp *self = &plan->lps[lp->id];
    uint32_t member = member_imminent(self, state, 0);
    if (self->has_selectors && state->imminent_count > 1)
        member = apply_selectors(lp, state, member);
    if (member == CHRONON_DEVS_NONE)
        return;
    devs_signal(lp, member, DEVS_FIRE, false);
    if (member < plan->network.atomic_count)
        arbiter_note(lp, state, member, true, false);
}

void devs_arbiter_handle(chronon_lp *lp, void *state, devs_header header)
{
    if (header.kind == DEVS_CHOOSE || header.kind == DEVS_FIRE)
        arbiter_choose(lp, state);
    else
        arbiter_note(lp, state, lp->sender, header.size != 0, header.kind == DEVS_LAST_REPORT);
}
