/* GMP's mpq, added in place, with nothing of ours around it. */
#ifndef CHRONON_HARNESS_PAPER_BASELINES_GMP_MPQ_H
#define CHRONON_HARNESS_PAPER_BASELINES_GMP_MPQ_H

#include <gmp.h>

typedef struct {
    mpq_t value;
} sim_time;

#define TIME_NAME "gmp-mpq"
#define TIME_EXACT 1
#define TIME_OWNS_MEMORY 1
#define BASELINE_WRAPS 0

#include "harness/paper/baselines/baseline.h"

static inline sim_time time_zero(void)
{
    sim_time zero;
    mpq_init(zero.value);
    return zero;
}

static inline void time_release(sim_time *t)
{
    mpq_clear(t->value);
}

static inline bool time_before(const sim_time *a, const sim_time *b)
{
    return mpq_cmp(a->value, b->value) < 0;
}

static inline time_status time_make(time_context *context, sim_time *out, uint64_t count,
                                    mpq_srcptr seconds)
{
    (void)context;
    mpq_init(out->value);
    mpq_set_ui(out->value, count, 1);
    mpq_mul(out->value, out->value, seconds);
    return TIME_OK;
}

static inline void time_reciprocal(time_context *context, sim_time *out, uint32_t denominator,
                                   mpq_ptr scratch)
{
    (void)context, (void)scratch;
    mpq_init(out->value);
    mpq_set_ui(out->value, 1, denominator);
}

static inline time_status time_accumulate(time_context *context, sim_time *sum,
                                          const sim_time *term)
{
    (void)context;
    mpq_add(sum->value, sum->value, term->value);
    return TIME_OK;
}

static inline time_status time_add(time_context *context, sim_time *out, const sim_time *t,
                                   const sim_time *length)
{
    (void)context;
    mpq_init(out->value);
    mpq_add(out->value, t->value, length->value);
    return TIME_OK;
}

static inline void time_to_exact(const time_context *context, mpq_ptr seconds, const sim_time *t)
{
    (void)context;
    mpq_set(seconds, t->value);
}

#endif
