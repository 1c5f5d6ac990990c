#include "work.h"

#include <math.h>
#include <time.h>

enum {
    TRIALS = 200,
    TRIAL_ROUNDS = 10000,
    LONGEST_WORK_S = 10
};

/* Each round needs the last one's result, so its cost is a fixed number of cycles. Never inlined,
 * so that the code that is calibrated is the code that runs. */
__attribute__((noinline)) void work_spend(uint64_t rounds)
{
    uint64_t value = rounds;
    for (uint64_t round = 0; round < rounds; round++)
        value = chronon_mix(value);
    volatile uint64_t kept = value;
    (void)kept;
}

static double trial_seconds(void)
{
    struct timespec begin;
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &begin);
    work_spend(TRIAL_ROUNDS);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (double)(end.tv_sec - begin.tv_sec) + (double)(end.tv_nsec - begin.tv_nsec) * 1e-9;
}

uint64_t work_rounds(chronon_setup *setup, const char *name)
{
    double wanted = chronon_exact_double(chronon_param_duration(setup, name));
    if (wanted == 0)
        return 0;
    if (wanted > (double)LONGEST_WORK_S)
        chronon_refuse(setup, "%s=%s is more than the limit of %d s an event", name,
                       chronon_param_text(setup, name), LONGEST_WORK_S);
    /* The quickest trial is one that nothing interrupted. */
    double quickest = INFINITY;
    for (int trial = 0; trial < TRIALS; trial++)
        quickest = fmin(quickest, trial_seconds());
    if (quickest <= 0)
        chronon_refuse(setup, "this machine's clock is too coarse to calibrate %s", name);
    return (uint64_t)ceil(wanted / quickest * (double)TRIAL_ROUNDS);
}
