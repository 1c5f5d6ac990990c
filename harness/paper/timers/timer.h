/* What the timer programs share. `chronon paper` starts them, and reads from each a JSON array
 * with one reading a line. */
#ifndef CHRONON_HARNESS_PAPER_TIMERS_TIMER_H
#define CHRONON_HARNESS_PAPER_TIMERS_TIMER_H

#include "harness/paper/sums/outcome.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *task, *variant, *type;
    uint64_t n;
    outcome status;
    uint64_t overflow_term;
    double error, nanoseconds; /* NAN where there is none */
} reading;

/* The arguments: TASK N SECONDS [TYPE...]. Each reading takes at least SECONDS. */
typedef struct {
    const char *task;
    uint64_t n;
    double seconds;
    char **types; /* ends at NULL; none means all */
    bool printed;
} timer_job;

bool timer_begin(timer_job *job, int argc, char **argv);
bool timer_wants(const timer_job *job, const char *type);
void timer_print(timer_job *job, const reading *result);
/* Returns the exit status. */
int timer_end(const timer_job *job);
int timer_usage(const char *program, const char *tasks);

#endif
