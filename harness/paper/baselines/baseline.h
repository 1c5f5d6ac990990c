/* What the baselines share. Each is a number type from outside this project that offers the part
 * of the time contract below, which is what the timed loops use. */
#ifndef CHRONON_HARNESS_PAPER_BASELINES_BASELINE_H
#define CHRONON_HARNESS_PAPER_BASELINES_BASELINE_H

#include "kernel/private.h"

#define TIME_USES_TICK 0

static inline sim_time time_zero(void);
static inline void time_release(sim_time *t);
static inline bool time_before(const sim_time *a, const sim_time *b);
/* count × seconds */
static inline time_status time_make(time_context *context, sim_time *out, uint64_t count,
                                    mpq_srcptr seconds);
/* 1 / denominator, made as the type's own users would make it. */
static inline void time_reciprocal(time_context *context, sim_time *out, uint32_t denominator,
                                   mpq_ptr scratch);
static inline time_status time_accumulate(time_context *context, sim_time *sum,
                                          const sim_time *term);
static inline time_status time_add(time_context *context, sim_time *out, const sim_time *t,
                                   const sim_time *length);
static inline void time_to_exact(const time_context *context, mpq_ptr seconds, const sim_time *t);

#endif
