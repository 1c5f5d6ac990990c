/* The list of every number type that the timer programs measure. */
#ifndef CHRONON_HARNESS_PAPER_TIMERS_SUBJECTS_H
#define CHRONON_HARNESS_PAPER_TIMERS_SUBJECTS_H

#include "baseline_list.h"
#include "time_list.h"

/* The representations that are built, and then the baselines. */
#define EACH_SUBJECT(X) EACH_TIME(X) EACH_BASELINE(X)

#endif
