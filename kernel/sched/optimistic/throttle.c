#include "sched/optimistic/throttle.h"

#include "base/clock.h"

enum {
    FIRST_BUDGET = 128,
    LEAST_BUDGET = 2,
    MOST_BUDGET = 4096,
    MOST_BYTES = 64 << 20, /* of history a thread, however much memory there is */
    BATCHES_A_BUDGET = 4,
    EXCHANGE_NS = 500 /* a few cache lines crossing between cores */
};

static uint64_t affordable_budget(const undo_log *h, const worker *w)
{
    uint64_t sends = h->sends.head / h->records.head + 1;
    uint64_t each = h->records.stride + h->states.stride + sends * 2 * sizeof(event);
    uint64_t usual = MOST_BYTES / OVERDRAFT / each + LEAST_BUDGET;
    if (w->sim->plan->options->memory == 0)
        return usual;
    uint64_t fitting = simulation_spare_share(w->sim) / 2 / each; /* a ring may be half empty */
    fitting = (fitting > h->reach ? fitting - h->reach : 0) / OVERDRAFT;
    return fitting < usual ? fitting : usual;
}

static void set_budget(throttle *t, const undo_log *h, const worker *w)
{
    uint64_t affordable = affordable_budget(h, w);
    t->budget = (uint64_t)t->wanted < affordable ? (uint64_t)t->wanted : affordable;
    t->batch = (uint32_t)(t->budget / BATCHES_A_BUDGET + 1);
}

void throttle_init(throttle *t, const undo_log *h, const worker *w)
{
    *t = (throttle){.wanted = FIRST_BUDGET, .since.ns = clock_ns()};
    set_budget(t, h, w);
}

/* Too small a budget loses time to waiting and to exchanges, and too large a one to rollbacks.
 * The budget moves towards where the two losses are equal. */
void throttle_adapt(throttle *t, const undo_log *h, const worker *w)
{
    uint64_t executed = h->records.head - t->since.executed;
    if (executed >= 2 * t->budget + 64) {
        uint64_t now = clock_ns();
        uint64_t idle_ns = w->counts.wait_ns - t->since.wait_ns + t->exchanges * EXCHANGE_NS;
        double idle = (double)idle_ns / (double)(now - t->since.ns + 1);
        double undone = (double)(w->counts.rolled_back - t->since.rolled_back) / (double)executed;
        /* An undone event is paid for about three times: run, undone and cancelled. */
        t->wanted *= undone > 0.4 ? 0.5 : undone > 0.2 || 3 * undone > idle ? 0.85 : 1.15;
        t->wanted = fmax(LEAST_BUDGET, fmin(MOST_BUDGET, t->wanted));
        t->exchanges = 0;
        t->since.ns = now;
        t->since.wait_ns = w->counts.wait_ns;
        t->since.executed = h->records.head;
        t->since.rolled_back = w->counts.rolled_back;
    } else if (w->sim->plan->options->memory == 0) {
        return;
    }
    set_budget(t, h, w);
}
