/* Waiting for another thread: spin briefly, then yield, then sleep on a futex.
 *
 * The ringer stores the condition and then reads the bell; the sleeper marks the bell and then
 * reads the condition. Each needs a barrier in between, or both could miss the other's store. The
 * ringer is on the hot path, so it pays only for a thread that has slept lately:
 *   1. While the bell is FENCED, both sides change it with a read-modify-write, which orders them.
 *   2. The sleeper that sets FENCED calls membarrier, which is a barrier in every other thread. A
 *      ringer that read the bell before it has its condition out; one that reads after sees FENCED.
 *   3. Where Linux does not offer membarrier, the bell is FENCED from first to last. */
#ifndef CHRONON_THREAD_DOORBELL_H
#define CHRONON_THREAD_DOORBELL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    DOORBELL_FENCED = 1,
    DOORBELL_ASLEEP = 2
};

/* One thread at a time waits on it, and any may ring. */
typedef struct {
    atomic_uint state;
    uint32_t
        fenced_waits; /* the owner's: waits without sleep that remain before FENCED is lifted */
    bool always_fenced;
    atomic_uint *fenced_bells; /* counts those of its group that are FENCED; or NULL */
} doorbell;

typedef struct {
    doorbell *bell;
    bool crowded; /* more threads than CPUs: spinning would only keep the awaited one out */
    bool armed;
    uint32_t spins, yields;
    uint64_t since_ns; /* 0 until the first pause */
} waiter;

void doorbell_init(doorbell *bell);
/* Makes a new bell one of the group that `fenced_bells` counts. */
void doorbell_join(doorbell *bell, atomic_uint *fenced_bells);
void doorbell_wake(doorbell *bell);
/* By the owner, who then looks at its condition once more before it sleeps. */
void doorbell_arm(doorbell *bell);

/* Call it after making the owner's condition true. */
static inline void doorbell_ring(doorbell *bell)
{
    /* Keeps the compiler from moving the load up. The processor is held by rule 2. */
    atomic_signal_fence(memory_order_seq_cst);
    if (atomic_load_explicit(&bell->state, memory_order_relaxed))
        doorbell_wake(bell);
}

/* In place of doorbell_ring on each bell of a group: false if none needs it. Rule 2 holds for the
 * count as it does for a bell. */
static inline bool doorbell_any_may_sleep(const atomic_uint *fenced_bells)
{
    atomic_signal_fence(memory_order_seq_cst);
    return atomic_load_explicit(fenced_bells, memory_order_relaxed) > 0;
}

static inline waiter waiter_begin(doorbell *bell, bool crowded)
{
    return (waiter){.bell = bell, .crowded = crowded};
}

void waiter_pause(waiter *wait);
/* Returns the nanoseconds waited. */
uint64_t waiter_end(waiter *wait);

#endif
