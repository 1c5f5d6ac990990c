/* Correct models of the shapes that tempt Time Warp to run far ahead, and what it may spend on
 * them. The seed chooses the shape and its details. */
#ifndef CHRONON_TESTS_SUPPORT_CLIFF_MODEL_H
#define CHRONON_TESTS_SUPPORT_CLIFF_MODEL_H

#include <chronon/run.h>

extern const chronon_model cliff_model;

/* Runs one trial under the optimistic scheduler. Returns NULL, or how it differs from the
 * sequential run or passes its bounds on memory and on work undone. `description` says which trial
 * it is. */
const char *cliff_trial_run(uint64_t seed, char *description, size_t size);

#endif
