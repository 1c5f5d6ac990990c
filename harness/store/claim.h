/* Decides whether a folder may take a matrix's results, and marks it as theirs. */
#ifndef CHRONON_HARNESS_STORE_CLAIM_H
#define CHRONON_HARNESS_STORE_CLAIM_H

#include "harness/store/plan_file.h"

typedef struct {
    const char *folder; /* --out; with several shards the store uses its subfolder shard-I-of-N */
    const store_plan *plan; /* must outlive the store; its content is the matrix's identity */
    uint32_t shard;         /* from 0 */
    const char *build;      /* any text that differs between builds, such as the binary's hash */
    const char *method;     /* likewise for what the plan leaves out, such as the input files */
    /* Facts for machine.json, in any nesting. The store adds "format_version", "matrix_id",
     * "build_id", "shard" and "shards". Top-level "hostname" and "cpu" (strings) tell machines
     * apart: give both. */
    const json_t *machine;
} store_request;

/* Makes `folder`, which is this shard's, and writes plan.json and machine.json unless they are
 * there. Returns an exit status; on success `lock` holds the lock on the runs. */
int claim_folder(const store_request *request, const plan_file *stored, const char *folder,
                 int *lock);

#endif
