#include "harness/store/results.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/store/json_file.h"
#include "harness/store/results_folder.h"

#include <stdlib.h>
#include <string.h>

static bool same_text(const result_part *a, const result_part *b, const char *key)
{
    return strcmp(json_file_text(a->machine, key), json_file_text(b->machine, key)) == 0;
}

static json_int_t machine_number(const result_part *part, const char *key)
{
    return json_integer_value(json_object_get(part->machine, key));
}

static char *read_plan(result_set *set, result_part *part)
{
    for (const result_part *other = set->parts; other < part; other++)
        if (same_text(other, part, "matrix_id") && same_text(other, part, "build_id") &&
            same_text(other, part, "method_id") &&
            machine_number(other, "shards") == machine_number(part, "shards")) {
            part->stored = other->stored;
            return NULL;
        }
    plan_file *stored = memory_new(1, sizeof *stored);
    set->plans = memory_grow(set->plans, set->plan_count, sizeof(plan_file *));
    set->plans[set->plan_count++] = stored;
    part->stored = stored;
    return plan_file_read(stored, part->path);
}

/* While a study grows, some shards may still hold an earlier stage of its plan. Their rows are read
 * under the latest, and what they have yet to run is missing. */
static void use_latest_plans(result_set *set)
{
    for (size_t p = 0; p < set->part_count && set->plan_count > 1; p++) {
        result_part *part = &set->parts[p];
        for (const result_part *other = set->parts; other < set->parts + set->part_count; other++)
            if (same_text(other, part, "build_id") &&
                plan_file_descends(other->stored, part->stored))
                part->stored = other->stored;
    }
    for (size_t i = 0; i < set->plan_count; i++) {
        plan_file *stored = set->plans[i];
        if (stored == set->parts[0].stored) {
            set->plans[i] = set->plans[0];
            set->plans[0] = stored;
        }
    }
}

/* 1.0 kept it in machine.json alone. */
static const char *method_id(const result_part *part)
{
    const char *id = json_file_text(part->stored->root, "method_id");
    return *id ? id : json_file_text(part->machine, "method_id");
}

static char *check_mergeable(const result_part *first, const result_part *part)
{
    const store_plan *plan = &part->stored->plan;
    if (strcmp(part->stored->id, first->stored->id) != 0 ||
        plan->configuration_count != first->stored->plan.configuration_count ||
        plan->setting_count != first->stored->plan.setting_count)
        return memory_format("%s and %s hold different matrices, which cannot be merged; report "
                             "each alone, or use chronon compare",
                             first->path, part->path);
    if (strcmp(method_id(part), method_id(first)) != 0)
        return memory_format("%s and %s cannot be merged: their input files, plug-ins, warm-up, "
                             "time-out or counters differ",
                             first->path, part->path);
    return NULL;
}

static char *read_runs(result_part *part, run_file *file, bool audits)
{
    *file = (run_file){.stored = part->stored, .shard = part->shard, .audits = audits};
    char *path = file_join(part->path, audits ? RUN_FILE_AUDITS : RUN_FILE_TIMED);
    char *problem = run_file_read(file, path);
    if (!problem && file->torn)
        message_warning("%s ends in part of a row, which is left out", path);
    free(path);
    return problem;
}

const result_part *results_find(const result_set *set, const char *folder)
{
    for (size_t i = 0; i < set->part_count; i++)
        if (file_same(set->parts[i].path, folder))
            return &set->parts[i];
    return NULL;
}

static char *read_part(result_set *set, const char *path)
{
    if (results_find(set, path))
        return NULL;
    set->parts = memory_grow(set->parts, set->part_count, sizeof *set->parts);
    result_part *part = &set->parts[set->part_count++];
    part->path = memory_text(path);
    char *problem = json_file_read(path, "machine.json", &part->machine);
    return problem ? problem : read_plan(set, part);
}

static char *read_rows(const result_set *set, result_part *part)
{
    char *problem = check_mergeable(&set->parts[0], part);
    if (problem)
        return problem;
    json_int_t shard = machine_number(part, "shard");
    const char *id = json_file_text(part->machine, "matrix_id");
    if (shard < 0 || shard >= part->stored->plan.shards ||
        (strcmp(id, part->stored->id) != 0 &&
         !plan_file_grew_from(part->stored, id, json_file_text(part->machine, "method_id"))))
        return memory_format("%s: machine.json and plan.json do not belong together", part->path);
    part->shard = (uint32_t)shard;
    problem = read_runs(part, &part->timed, false);
    return problem ? problem : read_runs(part, &part->audits, true);
}

static char *explain_no_runs(const char *folder)
{
    if (!file_exists(folder))
        return memory_format("there is no folder '%s'", folder);
    if (results_folder_is_merged(folder))
        return memory_format(
            "%s holds only a merged report; name the folders that it was made "
            "from, which its machine.json lists, or gather their shard-I-of-N folders in one",
            folder);
    return memory_format("%s is not a folder that chronon matrix wrote: it has no plan.json and no "
                         "shard-I-of-N folders",
                         folder);
}

static char *read_folder(result_set *set, const char *folder)
{
    if (results_folder_is_store(folder))
        return read_part(set, folder);
    size_t count = 0;
    char **shards = results_folder_find_shards(folder, &count);
    char *problem = count == 0 ? explain_no_runs(folder) : NULL;
    for (size_t i = 0; i < count; i++) {
        if (!problem)
            problem = read_part(set, shards[i]);
        free(shards[i]);
    }
    free(shards);
    return problem;
}

/* Shards of one split, made by one build on one host, are the only parts that share a label. */
static char *label_part(const result_set *set, const result_part *part)
{
    const char *host = json_file_text(part->machine, "hostname");
    bool ambiguous = !*host && set->part_count > 1;
    for (const result_part *other = set->parts; other < set->parts + set->part_count; other++)
        if (other != part && same_text(other, part, "hostname"))
            ambiguous |= !same_text(other, part, "cpu") || other->stored != part->stored ||
                         other->shard == part->shard;
    return ambiguous ? memory_format("%s (%s)", host, part->path) : memory_text(host);
}

int results_read(result_set *set, const char *const *folders, size_t count)
{
    *set = (result_set){0};
    char *problem = NULL;
    for (size_t i = 0; i < count && !problem; i++)
        problem = read_folder(set, folders[i]);
    if (!problem)
        use_latest_plans(set);
    for (size_t i = 0; i < set->part_count && !problem; i++)
        problem = read_rows(set, &set->parts[i]);
    for (size_t i = 0; i < set->part_count && !problem; i++)
        set->parts[i].label = label_part(set, &set->parts[i]);
    set->is_one_shard = !problem && count == 1 && results_folder_is_store(folders[0]) &&
                        set->plans[0]->plan.shards > 1;
    int status = problem ? message_usage("%s", problem) : STATUS_DONE;
    free(problem);
    return status;
}

void results_release(result_set *set)
{
    for (size_t i = 0; i < set->part_count; i++) {
        result_part *part = &set->parts[i];
        run_file_release(&part->timed);
        run_file_release(&part->audits);
        json_decref(part->machine);
        free(part->label);
        free(part->path);
    }
    for (size_t i = 0; i < set->plan_count; i++) {
        plan_file_release(set->plans[i]);
        free(set->plans[i]);
    }
    free(set->parts);
    free(set->plans);
    *set = (result_set){0};
}
