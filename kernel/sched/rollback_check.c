/* Runs each event, undoes it, and runs it again. A model that gives two answers cannot be trusted
 * under the optimistic scheduler, and most likely not on several threads at all. */
#include "engine/execute.h"
#include "engine/safe_events.h"
#include "engine/scheduler.h"

typedef struct {
    byte_buffer before; /* the LP */
    byte_buffer state, sends, stash, outputs;
    uint64_t random;
    bool failed, marked;
} trial;

static void keep(worker *w, byte_buffer *copy, const void *bytes, size_t size)
{
    copy->size = 0;
    char *to = buffer_extend(&w->out, copy, size);
    if (size > 0)
        memcpy(to, bytes, size);
}

static bool matches(const byte_buffer *copy, const void *bytes, size_t size)
{
    return copy->size == size && (size == 0 || memcmp(copy->data, bytes, size) == 0);
}

static size_t outbox_bytes(const handler_context *handler)
{
    return (size_t)(handler->lp.private_.next - handler->outbox) * sizeof *handler->outbox;
}

static void run_and_undo(worker *w, trial *first, const event *e, lp_head *lp)
{
    handler_context *handler = &w->handler;
    size_t state_size = handler->setup->state_size;
    keep(w, &first->before, lp, sizeof *lp + state_size);
    execute_handler(w, e, lp, false);
    keep(w, &first->state, lp + 1, state_size);
    keep(w, &first->sends, handler->outbox, outbox_bytes(handler));
    keep(w, &first->stash, handler->stash.data, handler->stash.size);
    keep(w, &first->outputs, handler->outputs.data, handler->outputs.size);
    first->random = lp->random;
    first->failed = handler->failed;
    first->marked = handler->marked;

    handler_reset(handler);
    memcpy(lp, first->before.data, first->before.size);
    w->counts.rolled_back++;
    w->counts.primary_rollbacks++;
}

/* What the second run did differently, or NULL. */
static const char *difference(const handler_context *handler, const trial *first, const lp_head *lp)
{
    if (first->failed != handler->failed)
        return "verdict on whether it fails";
    if (!matches(&first->state, lp + 1, handler->setup->state_size))
        return "state";
    if (!matches(&first->sends, handler->outbox, outbox_bytes(handler)))
        return "set of sends";
    if (!matches(&first->stash, handler->stash.data, handler->stash.size))
        return "payload";
    if (!matches(&first->outputs, handler->outputs.data, handler->outputs.size))
        return "output";
    if (first->random != lp->random)
        return "number of random draws";
    return first->marked != handler->marked ? "mark" : NULL;
}

static bool check_next(worker *w, trial *first)
{
    const queue_entry *top = queue_peek(&w->queue);
    if (!top || simulation_is_interrupted(w->sim))
        return false;
    event e;
    queue_pop(&w->queue, top, &e);
    lp_head *lp = lp_at(&w->constants, e.slot);
    run_and_undo(w, first, &e, lp);
    execute_handler(w, &e, lp, false);
    const char *what = difference(&w->handler, first, lp);
    if (!what)
        return safe_finish(w, &e, lp);
    failure_set(
        w, &e, CHRONON_STOP_NOT_REPEATABLE,
        "event %llu (sender %u, seq %llu) is not repeatable: run again, it gave a different "
        "%s. A handler may use only its LP's state, the payload, lp->shared and "
        "chronon_random: no global, rand() or uninitialised padding",
        (unsigned long long)w->counts.committed, stamp_sender(&e.at),
        (unsigned long long)stamp_seq(&e.at), what);
    event_release(&e);
    return false;
}

static void prepare(simulation *sim)
{
    sim->scheduler_shared = memory_zeroed(&sim->plan->setup->out, 1, sizeof(trial));
}

static void run(worker *w)
{
    w->handler.keeps_outputs = true;
    while (sequential_goes_on(w))
        for (int i = 0; i < STRETCH && check_next(w, w->sim->scheduler_shared); i++)
            ;
}

static void release(simulation *sim)
{
    trial *first = sim->scheduler_shared;
    if (!first)
        return;
    free(first->before.data);
    free(first->state.data);
    free(first->sends.data);
    free(first->stash.data);
    free(first->outputs.data);
    free(first);
}

const scheduler rollback_check_scheduler = {.prepare = prepare, .run = run, .release = release};
