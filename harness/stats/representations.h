/* What each representation did over a whole experiment: its histories, and its cost. A case is one
 * setting of the model with one seed. */
#ifndef CHRONON_HARNESS_STATS_REPRESENTATIONS_H
#define CHRONON_HARNESS_STATS_REPRESENTATIONS_H

#include "harness/stats/experiment_summary.h"

typedef struct {
    const summary_point *first;
    size_t finished, failed;                      /* cases */
    size_t exact_history, other_history, unknown; /* cases that have an exact reference */
    const summary_point *failure;  /* the first point that failed, in a case that none finished */
    const summary_point *mismatch; /* the first whose runs disagree */
    bool exact_time;               /* in all that finished */
    const summary_point **points;  /* one for each configuration; NULL where it has none */
} representation;

typedef struct {
    representation *items;
    size_t count;
    size_t cases, judged;  /* all, and those with an exact reference */
    size_t configurations; /* apart from the representation, and for each machine */
    bool simulated;        /* nothing was timed, so costs are in simulated instructions */
} representation_list;

/* Call it once the points have their exact references. */
representation_list representations_gather(const summary_experiment *experiment);
void representations_release(representation_list *list);

typedef struct {
    /* Each repeat gives the geometric mean over the configurations; this is their median. */
    estimate ratio;
    double least, most; /* of the configurations' own medians */
    size_t configurations;
} cost_ratio;

/* The cost of an event over that in `other`, or in the baseline if that is NULL, paired by repeat,
 * over the configurations that both finished. */
cost_ratio representation_cost(const representation_list *list, const representation *own,
                               const representation *other);

#endif
