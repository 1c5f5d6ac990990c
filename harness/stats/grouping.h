/* Sorts items into groups by a text key. Groups and their members keep the order of first use. */
#ifndef CHRONON_HARNESS_STATS_GROUPING_H
#define CHRONON_HARNESS_STATS_GROUPING_H

#include <jansson.h>
#include <stddef.h>

typedef struct {
    char *key;
    size_t *members;
    size_t count;
} group;

/* Zero it to begin. */
typedef struct {
    group *groups;
    size_t count;
    json_t *index; /* used as a hash table */
} grouping;

/* It takes over `key`, and returns the group's number. */
size_t grouping_add(grouping *sorted, char *key, size_t item);
/* NULL if there is no such group. */
const group *grouping_find(const grouping *sorted, const char *key);
void grouping_release(grouping *sorted);

#endif
