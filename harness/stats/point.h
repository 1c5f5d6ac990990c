/* A point of an experiment: the stored runs of one configuration on one machine. */
#ifndef CHRONON_HARNESS_STATS_POINT_H
#define CHRONON_HARNESS_STATS_POINT_H

#include "harness/stats/statistics.h"
#include "harness/store/results.h"

#define SUMMARY_NOISY_SPREAD 0.05 /* a point is noisy past this spread, */
#define SUMMARY_NOISY_WIDTH 0.25  /* or when its interval is this wide beside its median */

typedef struct summary_point summary_point;
struct summary_point {
    const store_plan *plan;
    size_t configuration;
    const result_part *part; /* NULL if its shard was not among the folders */
    size_t ok, failed, missing;
    const table_row *failure; /* the first */
    estimate rate;            /* committed events a second */
    /* These are ratios of rates, paired by repeat; 1 means no difference. */
    estimate overhead, speedup, over_heap;
    const summary_point *baseline; /* NULL if the experiment has none for this point */
    bool mismatch;                 /* set by digests_check */
};

const plan_configuration *point_planned(const summary_point *point);
const char *point_setting(const summary_point *point, const char *name);
const char *point_machine(const summary_point *point);
bool point_is_noisy(const summary_point *point);
/* Whether counters took turns in any of its runs, which makes their values estimates. */
bool point_is_multiplexed(const summary_point *point);

/* NULL unless that repeat is stored and ok. */
const table_row *point_run(const summary_point *point, uint32_t repeat);
/* A column of the ok runs, divided by the column `per` unless that is NULL. Runs without a value
 * are left out. Free the samples. */
double *point_samples(const summary_point *point, const char *column, const char *per,
                      size_t *count);
estimate point_estimate(const summary_point *point, const char *column, const char *per);
/* A cell of the first ok run, of the first failed run, or of the audit if that is ok; else "". */
const char *point_text(const summary_point *point, const char *column);
const char *point_failure(const summary_point *point, const char *column);
const char *point_audit(const summary_point *point, const char *column);
/* The audit run, whatever its status; NULL if there is none. */
const table_row *point_audit_run(const summary_point *point);

/* A text that is equal for points that agree in the chosen settings. To be freed. */
char *point_key(const summary_point *point, bool (*chosen)(const plan_setting *setting));
/* That for the settings which decide the committed history. */
char *point_history(const summary_point *point);

#endif
