/* A model's named results. Each LP has its own totals, which a rollback restores with its state.
 * They are added up in the order of the LPs, so that no scheduler changes a bit of the result. */
#ifndef CHRONON_MODEL_MEASURES_H
#define CHRONON_MODEL_MEASURES_H

#include "model/setup.h"

/* Zeroed at first. */
typedef struct {
    double sum, lost;
    uint64_t count;
} measure_sum;

/* Adds one LP's totals to `sums`, which has an entry for each measure. */
void measures_add(measure_sum *sums, const chronon_setup *setup, const char *state);
/* Sets the values in the run's details. */
void measures_report(const measure_sum *sums, const chronon_setup *setup);

#endif
