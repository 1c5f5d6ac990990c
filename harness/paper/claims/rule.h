/* A statement with the test that decides it, and the verdict that comes of it. */
#ifndef CHRONON_HARNESS_PAPER_CLAIMS_RULE_H
#define CHRONON_HARNESS_PAPER_CLAIMS_RULE_H

#include "harness/paper/data/evidence.h"

#include <stdio.h>

typedef enum {
    VERDICT_UNKNOWN, /* the data that it needs is not there */
    VERDICT_YES,
    VERDICT_NO
} verdict;

typedef struct {
    const char *id, *source, *statement, *criterion;
    char *measured;
    verdict result;
} judgement;

typedef struct {
    const char *verdict_names[3];
    judgement *items;
    size_t count;
} judgements;

typedef struct rule rule;

/* Writes the figures that decide it to `measured`. */
typedef verdict rule_test(const rule *self, const evidence *data, FILE *measured);

struct rule {
    const char *id, *source, *statement, *criterion;
    rule_test *test;

    /* What the test looks at. Each says which of these it reads. */
    const char *series, *level;
    const char *const *types; /* ends at NULL */
    const char *against;
    double least, most;
    unsigned slow;
};

#define TYPES(...) ((const char *const[]){__VA_ARGS__, NULL})

void rules_apply(const rule *rules, size_t count, const evidence *data, judgements *list);
void judgements_release(judgements *list);

static inline verdict verdict_of(bool holds)
{
    return holds ? VERDICT_YES : VERDICT_NO;
}

/* On the counter with `slow`: `types` give only the right output; double is mostly right and
 * otherwise off by one; its wrong outputs are spaced by a factor in least..most. */
rule_test test_counter_right, test_counter_off_by_one, test_counter_spacing;

/* On the sums of `series` in `types`: at the largest N they are exact and `against` is not;
 * `against` errs by more than `least`; it is exact at first and not later. */
rule_test test_only_one_inexact, test_imprecise, test_exact_at_first;

/* On the times for `series` at `level`, at the largest N that all the types named can sum.
 * Each of these ratios lies in least..most: each type to `against`, or without that to itself at
 * -O2; the slowest type to the fastest; a whole sum at the largest N to one at the smallest. */
rule_test test_ratios, test_spread;
/* The fastest of `types`, of those that were built, to `against`. */
rule_test test_lead;
/* The greatest ratio of a type to `against`, over every series and level. */
rule_test test_worst_ratio;
/* The least exponent with which the time for a whole sum grows with N, over everything timed. */
rule_test test_least_exponent;

#endif
