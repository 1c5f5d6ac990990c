/* The columns of runs.csv and audits.csv. Each name stands once. */
#ifndef CHRONON_HARNESS_STORE_COLUMNS_H
#define CHRONON_HARNESS_STORE_COLUMNS_H

#include "harness/store/plan.h"

/* A column for each setting. A parameter whose name is taken gets param_ in front. Free each name,
 * and the array. */
char **columns_of_settings(const store_plan *plan);

/* All columns in order. Free only the array. */
const char **columns_of_runs(const store_plan *plan, char *const *setting_columns, size_t *count);

/* The index of a name in any letter case, or `count`. */
size_t columns_find(const char *const *names, size_t count, const char *name);

#endif
