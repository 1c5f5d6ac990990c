/* Pairs the configurations of two result folders, and tests each pair's throughput. */
#ifndef CHRONON_HARNESS_STATS_COMPARISON_H
#define CHRONON_HARNESS_STATS_COMPARISON_H

#include "harness/stats/experiment_summary.h"

typedef struct {
    const summary_experiment *experiment; /* of `after` */
    const summary_point *before, *after;  /* either may have no rows; `before` may be NULL */
    ratio_test test;                      /* its p is adjusted for the number of tests */
} point_pair;

typedef struct {
    point_pair *pairs; /* to be freed */
    size_t count;
    size_t only_before, only_after; /* configurations that were run, but have no partner */
} comparison;

/* Pairs the points that have one experiment name and equal values in the settings that both folders
 * know. A later point without a partner makes a pair too if it has no rows or a digest mismatch. */
comparison comparison_build(const summary *before, const summary *after);

#endif
