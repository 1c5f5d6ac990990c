/* FLINT's fmpq, added in place. */
#ifndef CHRONON_HARNESS_PAPER_BASELINES_FLINT_FMPQ_H
#define CHRONON_HARNESS_PAPER_BASELINES_FLINT_FMPQ_H

#include <gmp.h> /* first, or FLINT 3 leaves out its mpq functions */

#include <flint/fmpq.h>

typedef fmpq sim_time;

#define TIME_NAME "flint-fmpq"
#define TIME_EXACT 1
#define TIME_OWNS_MEMORY 1
#define BASELINE_WRAPS 0

#include "harness/paper/baselines/baseline.h"

static inline sim_time time_zero(void)
{
    sim_time zero;
    fmpq_init(&zero);
    return zero;
}

static inline void time_release(sim_time *t)
{
    fmpq_clear(t);
}

static inline bool time_before(const sim_time *a, const sim_time *b)
{
    return fmpq_cmp(a, b) < 0;
}

static inline time_status time_make(time_context *context, sim_time *out, uint64_t count,
                                    mpq_srcptr seconds)
{
    (void)context;
    fmpq_init(out);
    fmpq_set_mpq(out, seconds);
    fmpq_mul_ui(out, out, count);
    return TIME_OK;
}

static inline void time_reciprocal(time_context *context, sim_time *out, uint32_t denominator,
                                   mpq_ptr scratch)
{
    (void)context, (void)scratch;
    fmpq_init(out);
    fmpq_set_si(out, 1, denominator);
}

static inline time_status time_accumulate(time_context *context, sim_time *sum,
                                          const sim_time *term)
{
    (void)context;
    fmpq_add(sum, sum, term);
    return TIME_OK;
}

static inline time_status time_add(time_context *context, sim_time *out, const sim_time *t,
                                   const sim_time *length)
{
    (void)context;
    fmpq_init(out);
    fmpq_add(out, t, length);
    return TIME_OK;
}

static inline void time_to_exact(const time_context *context, mpq_ptr seconds, const sim_time *t)
{
    (void)context;
    fmpq_get_mpq(seconds, t);
}

#endif
