#include "harness/store/claim.h"

#include "harness/base/file.h"
#include "harness/base/json_text.h"
#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/store/json_file.h"
#include "harness/store/lock.h"
#include "harness/store/results_folder.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static json_t *describe(const store_request *request, const plan_file *stored)
{
    json_t *own = memory_checked(
        json_pack("{si ss so sI sI}", "format_version", STORE_FORMAT_VERSION, "matrix_id",
                  stored->id, "build_id", json_text(request->build), "shard",
                  (json_int_t)request->shard, "shards", (json_int_t)stored->plan.shards));
    if (request->method)
        json_object_set_new(own, "method_id", json_text(request->method));
    json_t *facts = json_deep_copy(request->machine);
    json_object_update_missing(own, facts);
    json_decref(facts);
    return own;
}

static bool agree(const json_t *a, const json_t *b, const char *key)
{
    json_t *first = json_object_get(a, key);
    json_t *second = json_object_get(b, key);
    return first == second || json_equal(first, second);
}

static char *check_identity(const char *folder, const json_t *found, const json_t *own, bool resume)
{
    if (!agree(found, own, "matrix_id"))
        return memory_format("%s holds the results of another matrix", folder);
    if (!agree(found, own, "build_id"))
        return memory_format("%s holds the results of another build of Chronon", folder);
    if (!agree(found, own, "method_id"))
        return memory_format("%s holds the results of another matrix: its input files, plug-ins, "
                             "warm-up, time-out or counters differ",
                             folder);
    if (!agree(found, own, "shards") || (resume && !agree(found, own, "shard")))
        return memory_format("%s holds this matrix split in another way (shard %lld/%lld)", folder,
                             (long long)json_integer_value(json_object_get(found, "shard")),
                             (long long)json_integer_value(json_object_get(found, "shards")));
    if (resume && !agree(found, own, "cpu"))
        return memory_format("%s holds the results of another machine, whose processor is '%s'",
                             folder, json_file_text(found, "cpu"));
    return NULL;
}

static char *check_store(const char *folder, const json_t *own, bool resume)
{
    json_t *found = NULL;
    char *problem = json_file_read(folder, "machine.json", &found);
    if (!problem)
        problem = check_identity(folder, found, own, resume);
    json_decref(found);
    return problem;
}

static char *check_unused(const char *folder)
{
    const char *name = results_folder_find_result_file(folder);
    return name ? memory_format("%s holds a %s that is not from this matrix", folder, name) : NULL;
}

static char *check_plan(const char *folder, const plan_file *stored)
{
    plan_file found;
    char *problem = plan_file_read(&found, folder);
    if (!problem && strcmp(found.id, stored->id) != 0)
        problem = memory_format("%s holds the plan of another matrix", folder);
    plan_file_release(&found);
    return problem;
}

static char *check_own_folder(const char *folder, const json_t *own, const plan_file *stored)
{
    char *problem = NULL;
    if (results_folder_holds(folder, "machine.json") && !results_folder_is_merged(folder))
        problem = check_store(folder, own, true);
    else
        problem = check_unused(folder);
    return problem || !results_folder_is_store(folder) ? problem : check_plan(folder, stored);
}

/* The folder that was named, as the home of shards. */
static char *check_top(const char *top, const json_t *own, bool split)
{
    size_t count = 0;
    char **shards = results_folder_find_shards(top, &count);
    /* Each shard was held against one before it, so one speaks for all. */
    char *problem = count > 0 ? check_store(shards[0], own, false) : NULL;
    if (!problem && split && results_folder_is_store(top))
        problem = memory_format("%s holds the results of a matrix that was not split", top);
    else if (!problem && split && !(count > 0 && results_folder_is_merged(top)))
        problem = check_unused(top);
    for (size_t i = 0; i < count; i++)
        free(shards[i]);
    free(shards);
    return problem;
}

/* A batch system may resume a job on another node of the same kind. That goes on record. */
static bool note_host(const char *folder, const json_t *own)
{
    json_t *found = NULL;
    free(json_file_read(folder, "machine.json", &found));
    json_t *host = json_object_get(own, "hostname");
    json_t *hosts = json_object_get(found, "resumed_on");
    bool known = !found || !host || agree(found, own, "hostname");
    for (size_t i = 0; i < json_array_size(hosts); i++)
        known |= json_equal(json_array_get(hosts, i), host);
    bool noted = true;
    if (!known) {
        message_warning("%s was begun on %s and is resumed on %s, which has the same processor",
                        folder, json_file_text(found, "hostname"), json_file_text(own, "hostname"));
        if (!json_is_array(hosts))
            json_object_set_new(found, "resumed_on", json_array());
        json_array_append(json_object_get(found, "resumed_on"), host);
        noted = json_file_write(folder, "machine.json", found);
    }
    json_decref(found);
    return noted;
}

/* machine.json comes last: a folder without it has no runs, and can be claimed again. */
static bool mark(const char *folder, const json_t *own, const plan_file *stored)
{
    if (!results_folder_holds(folder, "machine.json"))
        return plan_file_write(stored, folder) && json_file_write(folder, "machine.json", own);
    return (results_folder_is_store(folder) || plan_file_write(stored, folder)) &&
           note_host(folder, own);
}

static int claim_locked(const store_request *request, const plan_file *stored, const char *folder,
                        int *lock)
{
    json_t *own = describe(request, stored);
    char *problem = check_top(request->folder, own, stored->plan.shards > 1);
    if (!problem)
        problem = check_own_folder(folder, own, stored);
    int status = problem ? message_usage("%s. Nothing was changed; choose another --out", problem)
                         : file_make_folders(folder);
    if (status == STATUS_DONE)
        status = lock_runs(folder, lock);
    if (status == STATUS_DONE && !mark(folder, own, stored))
        status = STATUS_FAILED;
    free(problem);
    json_decref(own);
    return status;
}

int claim_folder(const store_request *request, const plan_file *stored, const char *folder,
                 int *lock)
{
    int gate = -1;
    int status = file_make_folders(request->folder);
    if (status == STATUS_DONE)
        status = lock_folder(request->folder, &gate);
    if (status != STATUS_DONE)
        return status;
    status = claim_locked(request, stored, folder, lock);
    close(gate);
    return status;
}
