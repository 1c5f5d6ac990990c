/* C's float with nothing around it: the paper's Float. The `float` representation does the same
 * sums, but through checks and calls that -O0 does not remove. */
#ifndef CHRONON_HARNESS_PAPER_BASELINES_NATIVE_FLOAT_H
#define CHRONON_HARNESS_PAPER_BASELINES_NATIVE_FLOAT_H

typedef float sim_time;

#define TIME_NAME "native-float"
#define TIME_EXACT 0
#define TIME_OWNS_MEMORY 0
#define BASELINE_WRAPS 0

#include "harness/paper/baselines/baseline.h"

static inline sim_time time_zero(void)
{
    return 0;
}

static inline void time_release(sim_time *t) // NOLINT(readability-non-const-parameter)
{
    (void)t;
}

static inline bool time_before(const sim_time *a, const sim_time *b)
{
    return *a < *b;
}

static inline time_status time_make(time_context *context, sim_time *out, uint64_t count,
                                    mpq_srcptr seconds)
{
    (void)context;
    *out = (float)count * (float)mpq_get_d(seconds);
    return TIME_OK;
}

static inline __attribute__((always_inline)) void
time_reciprocal(time_context *context, sim_time *out, uint32_t denominator, mpq_ptr scratch)
{
    (void)context, (void)scratch;
    *out = 1 / (float)denominator;
}

static inline __attribute__((always_inline)) time_status
time_accumulate(time_context *context, sim_time *sum, const sim_time *term)
{
    (void)context;
    *sum += *term;
    return TIME_OK;
}

static inline time_status time_add(time_context *context, sim_time *out, const sim_time *t,
                                   const sim_time *length)
{
    (void)context;
    *out = *t + *length;
    return TIME_OK;
}

static inline void time_to_exact(const time_context *context, mpq_ptr seconds, const sim_time *t)
{
    (void)context;
    mpq_set_d(seconds, *t);
}

#endif
