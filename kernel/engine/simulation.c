/* The life of one run: its memory, its threads and their timed region. */
#include "base/clock.h"
#include "engine/commit_log.h"
#include "engine/constants.h"
#include "engine/result.h"
#include "engine/safe_events.h"
#include "engine/scheduler.h"
#include "thread/placement.h"
#include "thread/team.h"

#include <stdio.h>

static const scheduler *scheduler_of(const simulation *sim)
{
    static const scheduler *const schedulers[] = {
        [SCHEDULER_SEQUENTIAL] = &sequential_scheduler,
        [SCHEDULER_CONSERVATIVE] = &conservative_scheduler,
        [SCHEDULER_OPTIMISTIC] = &optimistic_scheduler,
        [SCHEDULER_NULL_MESSAGE] = &null_message_scheduler,
        [SCHEDULER_FEDERATED] = &federated_scheduler,
        [SCHEDULER_ROLLBACK_CHECK] = &rollback_check_scheduler,
    };
    return schedulers[sim->plan->scheduler];
}

static worker *create_worker(simulation *sim, uint32_t index)
{
    const run_plan *plan = sim->plan;
    const uint32_t *first = sim->constants.map.first;
    worker *w = memory_aligned(&plan->setup->out, sizeof *w);
    *w = (worker){.constants = sim->constants,
                  .first_slot = first[index],
                  .tracks_events = sim->commit_log || plan->setup->marks,
                  .sent_key = INFINITY,
                  .sent = stamp_never(),
                  .last_time = time_zero(),
                  .largest_inline = sizeof(uint64_t),
                  .sim = sim,
                  .index = index,
                  .handler_began_ns = plan->began_ns,
                  .jitter = plan->options->jitter ? chronon_mix(plan->options->jitter + index) : 0,
                  .failure.at.time = time_zero()};
    w->slow_path_tags = w->tracks_events ? TAG_POSITIVE : TAG_BOXED;
    lbts_init(&w->lbts, sim->lbts_slots, sim->inboxes, index, plan->threads);
    return w;
}

/* On the worker's own thread, so that the memory is near it. */
static void furnish_worker(worker *w)
{
    simulation *sim = w->sim;
    const run_plan *plan = sim->plan;
    w->slot_count = w->constants.map.first[w->index + 1] - w->first_slot;
    memset(lp_at(&w->constants, w->first_slot), 0, w->slot_count * w->constants.lp_stride);
    for (uint32_t slot = w->first_slot; slot < w->first_slot + w->slot_count; slot++) {
        lp_head *lp = lp_at(&w->constants, slot);
        uint64_t id = partition_lp(&w->constants.map, slot);
        lp->random = chronon_mix(chronon_mix(plan->options->seed) + id);
        lp->origin = id << SEQ_BITS;
        if (w->constants.mark_offset)
            *lp_mark(&w->constants, lp) = time_zero();
    }
    queue_kind heap_kind =
        plan->scheduler == SCHEDULER_SEQUENTIAL ? QUEUE_HEAP_WITHOUT_KEYS : QUEUE_HEAP;
    queue_init(&w->queue, &w->out, plan->heap_queue ? heap_kind : QUEUE_CALENDAR);
    mailer_init(&w->mail, &w->out, sim->inboxes, w->index, plan->threads);
    handler_init(&w->handler, &w->out, plan->setup,
                 (time_reader){sim, constants_interval, constants_delay});
    w->handler.keeps_outputs = plan->options->on_output != NULL;
}

static void destroy_worker(worker *w)
{
    for (uint32_t i = 0; w->constants.mark_offset && i < w->slot_count; i++)
        time_release(lp_mark(&w->constants, lp_at(&w->constants, w->first_slot + i)));
    queue_destroy(&w->queue);
    mailer_destroy(&w->mail);
    handler_destroy(&w->handler);
    lbts_destroy(&w->lbts);
    time_release(&w->sent.time);
    time_release(&w->last_time);
    time_release(&w->failure.at.time);
    free(w);
}

static bool meet(worker *w)
{
    worker_offer(w);
    return worker_await_lbts(w);
}

/* Everything before the timed region. False if the run ends here. */
static bool start_worker(worker *w)
{
    furnish_worker(w);
    safe_start(w);
    worker_report(w, worker_pending(w));
    if (!meet(w))
        return false;
    for (uint32_t thread = 0; thread < w->sim->plan->threads; thread++)
        if (worker_has_failed(w->sim->workers[thread]))
            return false;
    commit_log_drain_below(w, NULL);
    mailer_receive(&w->mail, &w->queue);
    if (scheduler_of(w->sim)->begin)
        scheduler_of(w->sim)->begin(w);
    return meet(w);
}

static void run_timed(worker *w)
{
    const chronon_options *options = w->sim->plan->options;
    if (options->on_thread_begin)
        options->on_thread_begin(options->user, w->index);
    if (meet(w)) {
        w->counts.wait_ns = 0;
        w->began_ns = clock_ns();
        scheduler_of(w->sim)->run(w);
        w->ended_ns = clock_ns();
    }
}

static void work(void *context, uint32_t thread)
{
    simulation *sim = context;
    worker *w = sim->workers[thread];
    const chronon_options *options = sim->plan->options;
    volatile bool timed = false;
    if (setjmp(w->out.target) == 0) {
        timed = start_worker(w);
        if (timed)
            run_timed(w);
    } else {
        simulation_halt(sim, CHRONON_STOP_MEMORY);
    }
    if (scheduler_of(sim)->leave)
        scheduler_of(sim)->leave(w);
    if (timed && options->on_thread_end)
        options->on_thread_end(options->user, thread);
}

static void watch(void *context)
{
    simulation *sim = context;
    const run_plan *plan = sim->plan;
    if (!plan->options->on_progress)
        return;
    chronon_progress progress = {.end_s = plan->end ? mpq_get_d(plan->end) : INFINITY,
                                 .wall_s = (double)(clock_ns() - plan->began_ns) * 1e-9};
    for (uint32_t thread = 0; thread < plan->threads; thread++) {
        const worker *w = sim->workers[thread];
        /* Relaxed: these figures order nothing. */
        progress.committed += atomic_load_explicit(&w->shown_committed, memory_order_relaxed);
        progress.time_s =
            fmax(progress.time_s, atomic_load_explicit(&w->shown_key, memory_order_relaxed));
    }
    progress.time_s *= TIME_USES_TICK ? mpq_get_d(plan->tick) : 1;
    if (!plan->options->on_progress(plan->options->user, &progress))
        atomic_store_explicit(&sim->interrupted, true, memory_order_relaxed); /* guards no data */
}

static void destroy(void *object)
{
    simulation *sim = object;
    if (scheduler_of(sim)->release)
        scheduler_of(sim)->release(sim);
    for (uint32_t thread = 0; sim->workers && thread < sim->plan->threads; thread++)
        if (sim->workers[thread])
            destroy_worker(sim->workers[thread]);
    commit_log_destroy(sim);
    constants_release(sim);
    free(sim->workers);
    free(sim->inboxes);
    free(sim->lbts_slots);
    free(sim->constants.lps);
    free(sim);
}

static void populate(simulation *sim)
{
    const run_plan *plan = sim->plan;
    escape *out = &plan->setup->out;
    sim->crowded = plan->threads > placement_usable_cpus();
    sim->constants.lps = memory_aligned(out, plan->setup->lps * sim->constants.lp_stride);
    sim->lbts_slots = lbts_slots_create(out, plan->threads);
    sim->inboxes = memory_aligned(out, plan->threads * sizeof *sim->inboxes);
    for (uint32_t thread = 0; thread < plan->threads; thread++) {
        __cds_lfs_init(&sim->inboxes[thread].stack);
        doorbell_init(&sim->inboxes[thread].bell);
    }
    commit_log_create(sim, out);
    sim->workers = memory_zeroed(out, plan->threads, sizeof(worker *));
    for (uint32_t thread = 0; thread < plan->threads; thread++)
        sim->workers[thread] = create_worker(sim, thread);
}

static void run(const run_plan *plan)
{
    simulation *sim = memory_aligned(&plan->setup->out, sizeof *sim);
    *sim = (simulation){.plan = plan};
    chronon_defer(plan->setup, destroy, sim);
    constants_prepare(sim);
    if (scheduler_of(sim)->prepare)
        scheduler_of(sim)->prepare(sim);
    chronon_result *result = plan->setup->result;
    if (plan->more.check_only)
        return;
    populate(sim);
    int error = team_run(&(team_job){plan->threads, sim, work, watch, plan->core_latency_ns});
    if (error == 0) {
        result_gather(sim);
        return;
    }
    char reason[128];
    result->stop = CHRONON_STOP_SYSTEM;
    snprintf(result->message, sizeof result->message, "cannot start %u threads: %s", plan->threads,
             strerror_r(error, reason, sizeof reason));
}

const engine TYPED(engine) = {{TIME_NAME, TIME_SUMMARY}, TIME_USES_TICK, run};
