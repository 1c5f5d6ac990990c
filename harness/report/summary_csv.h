/* Writes summary.csv, which has one row for each point. */
#ifndef CHRONON_HARNESS_REPORT_SUMMARY_CSV_H
#define CHRONON_HARNESS_REPORT_SUMMARY_CSV_H

#include "harness/stats/experiment_summary.h"

/* Writes FOLDER/summary.csv. On failure the reason has gone to standard error. */
bool summary_csv_write(const summary *all, const char *folder);

#endif
