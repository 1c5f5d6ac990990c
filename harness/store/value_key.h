/* The one spelling of a setting's value, by which 2 matches 2s and 1000 matches 1e3. */
#ifndef CHRONON_HARNESS_STORE_VALUE_KEY_H
#define CHRONON_HARNESS_STORE_VALUE_KEY_H

#include "harness/store/plan.h"

/* A text that is equal for equal values of the named setting; to be freed. Numbers, sizes,
 * durations and lists of durations become reduced fractions, and ./FILE becomes FILE. */
char *value_key(const char *setting, const char *value, bool is_number);
/* The same, but kept in `cache`, which is a JSON object, as most values recur in a matrix. */
const char *value_key_cached(json_t *cache, const plan_setting *setting, const char *value);

#endif
