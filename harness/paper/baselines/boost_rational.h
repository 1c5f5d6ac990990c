/* Boost's rational on 64-bit integers: the paper's own baseline. */
#ifndef CHRONON_HARNESS_PAPER_BASELINES_BOOST_RATIONAL_H
#define CHRONON_HARNESS_PAPER_BASELINES_BOOST_RATIONAL_H

#include "harness/paper/baselines/boost_bridge.h"

typedef boost_fraction sim_time;

#define TIME_NAME "boost-rational"
#define TIME_EXACT 1
#define TIME_OWNS_MEMORY 0
#define BASELINE_WRAPS 1

#include "harness/paper/baselines/baseline.h"

static inline sim_time time_zero(void)
{
    return boost_make(0, 1);
}

static inline void time_release(sim_time *t)
{
    (void)t;
}

static inline bool time_before(const sim_time *a, const sim_time *b)
{
    return boost_before(*a, *b);
}

static inline time_status time_make(time_context *context, sim_time *out, uint64_t count,
                                    mpq_srcptr seconds)
{
    (void)context;
    int64_t numerator = 0;
    if (!mpz_fits_slong_p(mpq_numref(seconds)) || !mpz_fits_slong_p(mpq_denref(seconds)) ||
        __builtin_mul_overflow(count, mpz_get_si(mpq_numref(seconds)), &numerator))
        return TIME_OVERFLOW;
    *out = boost_make(numerator, mpz_get_si(mpq_denref(seconds)));
    return TIME_OK;
}

static inline void time_reciprocal(time_context *context, sim_time *out, uint32_t denominator,
                                   mpq_ptr scratch)
{
    (void)context, (void)scratch;
    *out = boost_make(1, denominator);
}

static inline time_status time_accumulate(time_context *context, sim_time *sum,
                                          const sim_time *term)
{
    (void)context;
    *sum = boost_add(*sum, *term);
    return TIME_OK;
}

static inline time_status time_add(time_context *context, sim_time *out, const sim_time *t,
                                   const sim_time *length)
{
    (void)context;
    *out = boost_add(*t, *length);
    return TIME_OK;
}

static inline void time_to_exact(const time_context *context, mpq_ptr seconds, const sim_time *t)
{
    (void)context;
    mpz_set_si(mpq_numref(seconds), boost_numerator(*t));
    mpz_set_si(mpq_denref(seconds), boost_denominator(*t));
}

#endif
