/* What stands where in a result folder. */
#ifndef CHRONON_HARNESS_STORE_RESULTS_FOLDER_H
#define CHRONON_HARNESS_STORE_RESULTS_FOLDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool results_folder_holds(const char *folder, const char *name);
/* Whether runs are stored in the folder itself. */
bool results_folder_is_store(const char *folder);
/* Whether its runs.csv and machine.json are copies, which a report gathered from other folders. */
bool results_folder_is_merged(const char *folder);

/* The name of a file there that results would replace; NULL if there is none. */
const char *results_folder_find_result_file(const char *folder);

/* FOLDER/shard-I-of-N, with I from 0, or the folder itself if there is one shard. To be freed. */
char *results_folder_of_shard(const char *folder, uint32_t shard, uint32_t shards);
/* The reverse: FOLDER, to be freed, or NULL if the path is not that of a shard. */
char *results_folder_top_of_shard(const char *path);
/* The subfolders that hold a shard's runs, in order. Free each path, and the array. */
char **results_folder_find_shards(const char *folder, size_t *count);

#endif
