#include "engine/lbts.h"

#include <string.h>

enum {
    RADIX_BITS = 3,
    RADIX = 1 << RADIX_BITS
};

static uint32_t count_levels(uint32_t threads)
{
    uint32_t levels = 0;
    while (1U << RADIX_BITS * levels < threads)
        levels++;
    return levels;
}

lbts_slot *lbts_slots_create(escape *out, uint32_t threads)
{
    size_t bytes = (size_t)threads * count_levels(threads) * 2 * sizeof(lbts_slot);
    return memset(memory_aligned(out, bytes), 0, bytes);
}

void lbts_init(lbts_member *f, lbts_slot *slots, inbox *inboxes, uint32_t self, uint32_t threads)
{
    *f = (lbts_member){.slots = slots,
                       .inboxes = inboxes,
                       .self = self,
                       .threads = threads,
                       .levels = count_levels(threads)};
    f->offered[0].time = time_zero();
    f->offered[1].time = time_zero();
    f->result.at.time = time_zero();
}

void lbts_destroy(lbts_member *f)
{
    if (f->threads == 0)
        return;
    time_release(&f->offered[0].time);
    time_release(&f->offered[1].time);
    time_release(&f->result.at.time);
}

static lbts_slot *slot_of(const lbts_member *f, uint32_t thread)
{
    return &f->slots[((size_t)thread * f->levels + f->level) * 2 + f->round % 2];
}

/* How many threads away the given peer of this level is; 0 if there is no such peer. */
static uint32_t peer_distance(const lbts_member *f, uint32_t peer)
{
    uint32_t distance = peer << RADIX_BITS * f->level;
    return peer < RADIX && distance < f->threads ? distance : 0;
}

static uint32_t thread_after(const lbts_member *f, uint32_t distance)
{
    uint32_t thread = f->self + distance;
    return thread < f->threads ? thread : thread - f->threads;
}

static void enter_level(lbts_member *f, uint32_t level)
{
    f->level = level;
    f->peer = 1;
    if (level == f->levels)
        return;
    lbts_slot *slot = slot_of(f, f->self);
    slot->value = f->merged;
    /* Releases the value, and all that this thread did before it offered, to lbts_poll. */
    atomic_store_explicit(&slot->round, f->round, memory_order_release);
    for (uint32_t peer = 1; peer_distance(f, peer) > 0; peer++)
        doorbell_ring(&f->inboxes[thread_after(f, f->threads - peer_distance(f, peer))].bell);
}

void lbts_offer(lbts_member *f, const lbts_value *value)
{
    stamp *kept = &f->offered[++f->round % 2];
    stamp_assign(kept, &value->at);
    f->merged = *value;
    f->merged.at = *kept;
    f->pending = true;
    enter_level(f, 0);
}

/* Dissemination may deliver an offer twice, so merging one again must change nothing. */
static void merge(lbts_value *into, const lbts_value *other)
{
    uint32_t failed = into->flags & LBTS_FAILED;
    if (stamp_before(&other->at, &into->at)) {
        into->at = other->at;
        failed = other->flags & LBTS_FAILED;
    } else if (failed && stamp_equal(&other->at, &into->at)) {
        failed &= other->flags; /* an anti-message may be on its way to the failed event */
    }
    into->flags = failed | ((into->flags | other->flags) & LBTS_STOP);

    double second = other->second < into->second ? other->second : into->second;
    if (other->owner != into->owner) {
        bool wins = other->first < into->first;
        double loser = wins ? into->first : other->first;
        second = loser < second ? loser : second;
        into->first = wins ? other->first : into->first;
        into->owner = wins ? other->owner : into->owner;
    }
    into->second = second;
}

bool lbts_poll(lbts_member *f)
{
    while (f->level < f->levels) {
        for (; peer_distance(f, f->peer) > 0; f->peer++) {
            const lbts_slot *slot = slot_of(f, thread_after(f, peer_distance(f, f->peer)));
            /* Pairs with the release in enter_level. */
            if (atomic_load_explicit(&slot->round, memory_order_acquire) != f->round)
                return false;
            merge(&f->merged, &slot->value);
        }
        enter_level(f, f->level + 1);
    }
    return true;
}

void lbts_take(lbts_member *f)
{
    time_release(&f->result.at.time);
    f->result = f->merged;
    f->result.at = stamp_copy(&f->merged.at);
    f->pending = false;
}
