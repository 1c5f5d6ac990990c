#include "engine/commit_log.h"

#include "base/clock.h"
#include "engine/constants.h"
#include "observe/observer.h"

#include <pthread.h>

struct commit_entry {
    commit_entry *next;
    event place; /* its stamp, with the entry attached */
    observed_event seen;
    observed_send sends[]; /* and then the outputs */
};

struct commit_log {
    pthread_mutex_t lock; /* guards the rest, and makes the callbacks take turns */
    heap waiting;
    observer *observer;
    mpq_t time;
    bool broken;
};

void commit_log_create(simulation *sim, escape *out)
{
    const run_plan *plan = sim->plan;
    if (!plan->options->on_output && !observer_wants_every_event(plan->options))
        return;
    commit_log *j = sim->commit_log = memory_zeroed(out, 1, sizeof *j);
    pthread_mutex_init(&j->lock, NULL);
    mpq_init(j->time);
    j->observer = observer_create(&(observer_source){.options = plan->options,
                                                     .lps = plan->setup->lps,
                                                     .unit_count = plan->setup->unit_count,
                                                     .units = plan->setup->units,
                                                     .end = plan->end,
                                                     .represent_delay = constants_delay,
                                                     .run = sim});
    if (!j->observer)
        longjmp(out->target, 1);
}

void commit_log_destroy(simulation *sim)
{
    commit_log *j = sim->commit_log;
    if (!j)
        return;
    while (j->waiting.size > 0)
        commit_log_discard(j->waiting.events[--j->waiting.size].payload.attached);
    heap_destroy(&j->waiting);
    if (j->observer)
        observer_finish(j->observer, &sim->plan->setup->result->audit);
    mpq_clear(j->time);
    pthread_mutex_destroy(&j->lock);
    free(j);
}

commit_entry *commit_log_describe(worker *w, const event *e, uint64_t first_seq)
{
    const handler_context *handler = &w->handler;
    const run_plan *plan = w->sim->plan;
    bool whole = observer_wants_every_event(plan->options);
    if (!w->sim->commit_log || (!whole && handler->outputs.size == 0))
        return NULL;
    uint64_t ended_ns = plan->options->on_commit ? clock_ns() : plan->began_ns;
    size_t sends = whole ? (size_t)(handler->lp.private_.next - handler->outbox) : 0;
    commit_entry *entry =
        memory_take(&w->out, sizeof *entry + sends * sizeof *entry->sends + handler->outputs.size);
    char *outputs = (char *)(entry->sends + sends);
    if (handler->outputs.size > 0)
        memcpy(outputs, handler->outputs.data, handler->outputs.size);
    for (size_t i = 0; i < sends; i++) {
        const chronon_outgoing *send = &handler->outbox[i];
        send_fate fate = constants_foresee(w->sim, e, send);
        entry->sends[i] =
            (observed_send){first_seq + i, send->count, send->unit, fate.queued, fate.absorbed};
    }

    stamp at = e ? stamp_copy(&e->at)
                 : (stamp){time_zero(), rank_of(0, 0), (uint64_t)handler->lp.id << SEQ_BITS};
    entry->next = NULL;
    entry->place = (event){.at = at, .payload.attached = entry};
    entry->seen = (observed_event){.is_start = !e,
                                   .lp = handler->lp.id,
                                   .sender = stamp_sender(&at),
                                   .microstep = stamp_microstep(&at),
                                   .priority = stamp_priority(&at),
                                   .seq = stamp_seq(&at),
                                   .wall_begin_ns = w->handler_began_ns - plan->began_ns,
                                   .wall_end_ns = ended_ns - plan->began_ns,
                                   .sends = entry->sends,
                                   .send_count = sends,
                                   .outputs = outputs,
                                   .output_bytes = handler->outputs.size};
    return entry;
}

void commit_log_commit(worker *w, commit_entry *entry)
{
    if (entry) {
        entry->next = w->unmerged_entries;
        w->unmerged_entries = entry;
    }
}

void commit_log_discard(commit_entry *entries)
{
    for (commit_entry *next; entries; entries = next) {
        next = entries->next;
        time_release(&entries->place.at.time);
        free(entries);
    }
}

void commit_log_hand_over(worker *w)
{
    commit_log *j = w->sim->commit_log;
    escape out; /* of its own, so that the lock is let go */
    pthread_mutex_lock(&j->lock);
    if (setjmp(out.target) == 0) {
        while (w->unmerged_entries) {
            commit_entry *entry = w->unmerged_entries;
            heap_push(&j->waiting, &out, &entry->place);
            w->unmerged_entries = entry->next;
            entry->next = NULL;
        }
    } else {
        j->broken = true;
        simulation_halt(w->sim, CHRONON_STOP_MEMORY);
    }
    pthread_mutex_unlock(&j->lock);
}

void commit_log_drain(simulation *sim, const stamp *limit, double key_limit)
{
    commit_log *j = sim->commit_log;
    pthread_mutex_lock(&j->lock);
    while (j->waiting.size > 0 && !j->broken) {
        event place = j->waiting.events[0];
        if ((limit && !stamp_before(&place.at, limit)) || time_key(&place.at.time) >= key_limit)
            break;
        heap_pop(&j->waiting, &place);
        commit_entry *entry = place.payload.attached;
        time_to_exact(sim->constants.times, j->time, &place.at.time);
        entry->seen.time = j->time;
        chronon_stop stop = observer_take(j->observer, &entry->seen);
        commit_log_discard(entry);
        j->broken = stop != CHRONON_STOP_END;
        if (j->broken)
            simulation_halt(sim, stop);
    }
    pthread_mutex_unlock(&j->lock);
}
