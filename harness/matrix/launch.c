#include "harness/matrix/launch.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/number.h"
#include "harness/base/spawn.h"
#include "harness/measure/record.h"
#include "harness/store/store.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>

/* Room for a record with very long exact times. A model may print without end before it. */
#define RECORD_BYTES ((size_t)1 << 26)

typedef struct {
    char **words;
    size_t count;
} command_line;

/* Takes the word. */
static void add_word(command_line *line, char *word)
{
    line->words = (char **)memory_grow((void *)line->words, line->count, sizeof *line->words);
    line->words[line->count++] = word;
}

static void add_options(command_line *line, const run_request *request)
{
    const run_option *option;
    for (size_t i = 0; (option = run_option_at(i)); i++) {
        if (option->role == OPTION_NO_AXIS || (option->moot_with && option->moot_with(request)))
            continue;
        char *value = request_get(request, option);
        if (value)
            add_word(line, memory_format("--%s=%s", option->arg.name, value));
        free(value);
    }
    for (size_t i = 0; i < request->options.param_count; i++)
        add_word(line,
                 memory_format("--param=%s=%s", request->params[i].key, request->params[i].value));
}

static command_line command_for(const matrix_point *point, bool audit)
{
    const experiment_workload *workload = point->workload;
    const char *counters = audit ? "none" : point->experiment->counters;
    command_line line = {0};
    add_word(&line, memory_text("chronon"));
    add_word(&line, memory_text("run"));
    add_word(&line, memory_text("--json"));
    add_options(&line, &point->request);
    if (counters)
        add_word(&line, memory_format("--counters=%s", counters));
    if (audit)
        add_word(&line, memory_text("--audit"));
    add_word(&line, memory_text("--"));
    add_word(&line, memory_text(workload->plugin ? workload->plugin : workload->name));
    add_word(&line, NULL);
    return line;
}

/* Adds the last line that the process wrote to standard error, and frees `reason`. */
static char *with_last_words(char *reason, spawn_result *result)
{
    size_t end = strlen(result->err);
    while (end > 0 && result->err[end - 1] == '\n')
        result->err[--end] = '\0';
    const char *line = strrchr(result->err, '\n');
    char *full =
        memory_format("%s%s%.300s", reason, end ? ": " : "", line ? line + 1 : result->err);
    free(reason);
    return full;
}

static void judge_without_record(launch_outcome *outcome, spawn_result *result, double timeout_s)
{
    if (result->timed_out) {
        outcome->status = "timeout";
        outcome->reason =
            memory_format("still running after the time-out of %s", number_seconds(timeout_s).text);
    } else if (result->signal) {
        outcome->status = "crash";
        outcome->reason = with_last_words(
            memory_format("ended by signal %d (%s)%s", result->signal, strsignal(result->signal),
                          result->signal == SIGKILL ? ", perhaps for lack of memory" : ""),
            result);
    } else {
        outcome->status = "error";
        outcome->reason = with_last_words(
            memory_format("exited with status %d and no result", result->status), result);
    }
}

static void judge(launch_outcome *outcome, spawn_result *result, double timeout_s)
{
    if (result->paused) {
        outcome->status = LAUNCH_PAUSED;
        outcome->reason = memory_text("stopped by a signal, as Ctrl-Z does, so it was not timed");
        return;
    }
    json_t *record = record_parse_json(result->out, result->out_size);
    const char *stop = json_string_value(json_object_get(record, "stop_reason"));
    const char *message = json_string_value(json_object_get(record, "message"));
    if (!stop || result->signal || (result->status != 0 && !message)) {
        json_decref(record);
        judge_without_record(outcome, result, timeout_s);
        return;
    }
    outcome->record = record;
    outcome->status = result->status == 0 ? STORE_OK : "error";
    outcome->reason = result->status == 0 ? NULL : memory_text(message);
    static const chronon_stop own_status[] = {CHRONON_STOP_OVERFLOW, CHRONON_STOP_INTERRUPTED};
    for (size_t i = 0; i < sizeof own_status / sizeof *own_status; i++)
        if (strcmp(stop, chronon_stop_name(own_status[i])) == 0)
            outcome->status = chronon_stop_name(own_status[i]);
    if (strcmp(stop, chronon_stop_name(CHRONON_STOP_FAULT)) == 0)
        outcome->status = "crash";
}

bool launch_point(const matrix_point *point, bool audit, bool (*on_wait)(void *user), void *user,
                  launch_outcome *outcome)
{
    static const char self[] = "/proc/self/exe";
    *outcome = (launch_outcome){0};
    command_line line = command_for(point, audit);
    /* By its name, which `top` shows, unless a rebuild has put another program there. */
    char *path = file_executable();
    spawn_request request = {.argv = (const char *const *)line.words,
                             .program = path && file_same(path, self) ? path : self,
                             .timeout_s = point->experiment->timeout_s,
                             .must_not_pause = true,
                             .tail_bytes = RECORD_BYTES,
                             .on_wait = on_wait,
                             .user = user};
    spawn_result result;
    bool started = spawn_run(&request, &result);
    int error = errno;
    if (started)
        judge(outcome, &result, request.timeout_s);
    spawn_release(&result);
    free(path);
    for (size_t i = 0; i < line.count; i++)
        free(line.words[i]);
    free((void *)line.words);
    errno = error;
    return started;
}

void launch_release(launch_outcome *outcome)
{
    free(outcome->reason);
    json_decref(outcome->record);
}
