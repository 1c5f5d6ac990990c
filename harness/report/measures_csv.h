/* Writes measures.csv, which has each measure's mean over the seeds and its difference from exact
 * time. */
#ifndef CHRONON_HARNESS_REPORT_MEASURES_CSV_H
#define CHRONON_HARNESS_REPORT_MEASURES_CSV_H

#include "harness/stats/experiment_summary.h"

/* It writes nothing if no model declares a measure. On failure the reason has gone to standard
 * error. */
bool measures_csv_write(const summary *all, const char *folder);

#endif
