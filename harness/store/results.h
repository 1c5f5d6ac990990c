/* Reads result folders back. It writes nothing and takes no lock, so a matrix may be running. */
#ifndef CHRONON_HARNESS_STORE_RESULTS_H
#define CHRONON_HARNESS_STORE_RESULTS_H

#include "harness/store/run_file.h"

/* The runs of one shard, or of a matrix that was not split. */
typedef struct {
    char *path;
    json_t *machine;
    /* Its host's name, with more where that would join runs that must be kept apart. */
    char *label;
    const plan_file *stored;
    uint32_t shard;
    run_file timed, audits;
} result_part;

/* Parts of one matrix. Every part's plan lists the same configurations. */
typedef struct {
    result_part *parts;
    size_t part_count;
    plan_file **plans; /* shards of one split share one; the first part's comes first */
    size_t plan_count;
    bool is_one_shard; /* the only folder named was a shard's own */
} result_set;

/* Each folder holds runs, or shard folders that do. Returns an exit status, with the reason on
 * standard error unless it is 0. Release the set either way. */
int results_read(result_set *set, const char *const *folders, size_t count);
void results_release(result_set *set);
/* The part that was read from this folder; NULL if none. */
const result_part *results_find(const result_set *set, const char *folder);

#endif
