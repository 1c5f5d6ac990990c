/* The parts of `chronon paper` that measure. Each adds to the evidence, and returns false, having
 * said why, if it failed or was interrupted. */
#ifndef CHRONON_HARNESS_PAPER_PARTS_PARTS_H
#define CHRONON_HARNESS_PAPER_PARTS_PARTS_H

#include "harness/paper/data/evidence.h"

typedef struct paper_run paper_run;
struct paper_run {
    evidence *data;
    bool quick;
    unsigned rounds; /* the most that a part runs */
    /* Puts the evidence so far on disk. */
    bool (*keep)(const paper_run *run, part_id part);
    void *owner;
};

bool part_series(const paper_run *run);
bool part_series_in_loop(const paper_run *run);
bool part_operations(const paper_run *run);
bool part_counter(const paper_run *run);
bool part_simulation(const paper_run *run);

/* Runs rounds until there are enough, or one more would overrun the budget. The first always runs.
 * The evidence is kept after each. */
bool rounds_run(const paper_run *run, part_id part, double budget_s,
                bool (*round)(const paper_run *run, void *state), void *state);

#endif
