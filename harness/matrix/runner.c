#include "harness/matrix/runner.h"

#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/base/number.h"
#include "harness/base/process.h"
#include "harness/base/progress.h"
#include "harness/base/stopwatch.h"
#include "harness/matrix/launch.h"
#include "harness/measure/record.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    size_t tasks_left;
    double last_s; /* how long its last run took, audits apart; 0 before the first */
} point_pace;

typedef struct {
    const matrix *matrix;
    const matrix_schedule *schedule;
    store *results;
    size_t done, stored;
    json_t **audits; /* for each history, the record of its audit run */

    progress_bar bar;
    point_pace *paces;
    double task_began;
    char *heading; /* of the task in hand */
} runner;

/* By time, not by count, as one configuration may take a thousand times as long as another. */
static double fraction_done(const runner *state)
{
    double now = stopwatch_now();
    double elapsed_s = now - state->bar.began;
    double left_s = 0;
    double sum_s = 0;
    size_t paced = 0;
    size_t unpaced_tasks = 0;
    for (size_t i = 0; i < state->matrix->point_count; i++) {
        const point_pace *pace = &state->paces[i];
        left_s += (double)pace->tasks_left * pace->last_s;
        sum_s += pace->last_s;
        paced += pace->last_s > 0;
        unpaced_tasks += pace->last_s > 0 ? 0 : pace->tasks_left;
    }
    if (paced == 0)
        return 0;
    left_s += (double)unpaced_tasks * sum_s / (double)paced;
    left_s = fmax(left_s - (now - state->task_began), left_s / 100);
    return elapsed_s / (elapsed_s + left_s);
}

static bool on_wait(void *user)
{
    runner *state = user;
    if (state->bar.live && progress_is_due(&state->bar))
        progress_show(&state->bar, fraction_done(state), state->heading);
    return !process_interrupted();
}

static void show_outcome(runner *state, const matrix_task *task, const launch_outcome *outcome)
{
    if (outcome->reason) {
        progress_clear(&state->bar);
        message_warning("%s: %s: %s", state->heading, outcome->status, outcome->reason);
    } else if (!state->bar.live) {
        double rate = json_number_value(json_object_get(outcome->record, "events_per_s"));
        bool is_shared = task->kind == TASK_AUDIT && !json_object_get(outcome->record, "digest");
        char *line =
            task->kind == TASK_TIMED && rate > 0
                ? memory_format("%s: %s events/s", state->heading, number_scaled(rate).text)
                : memory_format("%s%s", state->heading, is_shared ? ": shared" : "");
        progress_show(&state->bar, fraction_done(state), line);
        free(line);
    }
}

static bool store_outcome(runner *state, const matrix_task *task, const launch_outcome *outcome)
{
    const matrix_columns *columns = &state->matrix->columns;
    char **values = (char **)memory_new(columns->field_count, sizeof *values);
    for (size_t i = 0; i < columns->field_count; i++)
        values[i] = matrix_columns_cell(columns, i, outcome->record,
                                        state->matrix->points[task->point].values);
    progress_clear(&state->bar);
    bool stored =
        store_append(state->results, &(store_run){task->point, task->repeat, outcome->status,
                                                  outcome->reason, (const char *const *)values});
    for (size_t i = 0; i < columns->field_count; i++)
        free(values[i]);
    free((void *)values);
    state->stored += stored && task->kind == TASK_TIMED;
    return stored;
}

/* An audit looks only at the committed history, so one run serves every scheduler and queue. But a
 * limit may cut that history short. */
static bool shares_audit(const matrix_point *point)
{
    return point->request.options.memory == 0 && point->request.options.microstep_limit == 0;
}

/* A pause would count as time spent, so the run starts over. But something may pause every run. */
static bool launch_unpaused(runner *state, const matrix_task *task, launch_outcome *outcome)
{
    enum {
        MOST_TRIES = 10
    };
    const matrix_point *point = &state->matrix->points[task->point];
    for (int tries = 1; launch_point(point, task->kind == TASK_AUDIT, on_wait, state, outcome);
         tries++) {
        if (strcmp(outcome->status, LAUNCH_PAUSED) != 0 || tries == MOST_TRIES ||
            process_interrupted())
            return true;
        launch_release(outcome);
        progress_clear(&state->bar);
        message_note("%s was paused, and is run again", state->heading);
        state->task_began = stopwatch_now();
    }
    return false;
}

static bool obtain(runner *state, const matrix_task *task, launch_outcome *outcome)
{
    const matrix_point *point = &state->matrix->points[task->point];
    bool is_audit = task->kind == TASK_AUDIT;
    json_t **audit = is_audit && shares_audit(point) ? &state->audits[point->history] : NULL;
    if (audit && *audit) {
        *outcome = (launch_outcome){STORE_OK, NULL, json_pack("{sO}", "audit", *audit)};
        return true;
    }
    if (!launch_unpaused(state, task, outcome)) {
        progress_clear(&state->bar);
        message_failure("cannot start a run: %s", strerror(errno));
        return false;
    }
    if (audit && !outcome->reason)
        *audit = json_incref(json_object_get(outcome->record, "audit"));
    if (!is_audit)
        state->paces[task->point].last_s = stopwatch_now() - state->task_began;
    return true;
}

/* Whoever stops the whole job may reach the run first. That run must be made again on resuming, and
 * not stand as a failure. */
static bool was_cut_short(const launch_outcome *outcome)
{
    bool by_signal = strcmp(outcome->status, "crash") == 0 ||
                     strcmp(outcome->status, LAUNCH_PAUSED) == 0 ||
                     strcmp(outcome->status, chronon_stop_name(CHRONON_STOP_INTERRUPTED)) == 0;
    if (by_signal && !process_interrupted())
        nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
    return by_signal && process_interrupted();
}

static bool inputs_hold(runner *state, const matrix_identity *identity)
{
    const char *changed = identity_changed_input(identity);
    if (changed) {
        progress_clear(&state->bar);
        message_failure("%s has changed while the matrix ran", changed);
    }
    return !changed;
}

static bool run_task(runner *state, const matrix_task *task, const matrix_identity *identity)
{
    char *description = schedule_describe(state->matrix, task);
    state->heading =
        memory_format("%zu/%zu %s", state->done + 1, state->schedule->count, description);
    free(description);
    state->task_began = stopwatch_now();
    launch_outcome outcome;
    bool goes_on = obtain(state, task, &outcome) && !was_cut_short(&outcome) &&
                   inputs_hold(state, identity) &&
                   (task->kind == TASK_WARMUP || store_outcome(state, task, &outcome));
    if (goes_on) {
        state->done++;
        state->paces[task->point].tasks_left--;
        state->task_began = stopwatch_now();
        show_outcome(state, task, &outcome);
    }
    launch_release(&outcome);
    free(state->heading);
    return goes_on;
}

bool runner_run(const matrix *self, const matrix_schedule *schedule,
                const matrix_identity *identity, store *results)
{
    runner state = {.matrix = self,
                    .schedule = schedule,
                    .results = results,
                    .stored = schedule->stored,
                    .audits = (json_t **)memory_new(self->point_count, sizeof(json_t *)),
                    .paces = memory_new(self->point_count, sizeof *state.paces)};
    for (size_t i = 0; i < schedule->count; i++)
        state.paces[schedule->tasks[i].point].tasks_left++;
    progress_begin(&state.bar, 0);
    while (state.done < schedule->count && !process_interrupted() &&
           run_task(&state, &schedule->tasks[state.done], identity))
        continue;
    progress_clear(&state.bar);
    if (state.done < schedule->count)
        message_failure("%s with %zu of %zu runs stored in %s; the same command resumes",
                        process_interrupted() ? "interrupted" : "stopped", state.stored,
                        schedule->stored + schedule->timed, store_folder(results));
    for (size_t i = 0; i < self->point_count; i++)
        json_decref(state.audits[i]);
    free((void *)state.audits);
    free(state.paces);
    return state.done == schedule->count;
}
