/* The type for which a *.typed.c file here is being compiled. A baseline offers the part of the
 * time contract that these files use, so one loop serves every type. */
#ifndef CHRONON_HARNESS_PAPER_SUMS_SUBJECT_H
#define CHRONON_HARNESS_PAPER_SUMS_SUBJECT_H

#include "kernel/private.h"

#ifndef BASELINE_WRAPS
#define BASELINE_WRAPS 0

static inline time_status time_make(time_context *context, sim_time *out, uint64_t count,
                                    mpq_srcptr seconds)
{
    time_unit unit;
    time_unit_init(context, &unit, seconds);
    time_status status = time_first(context, out, count, &unit);
    time_unit_release(&unit);
    return status;
}

/* A fraction is the only form in which a representation takes a new value. */
static inline void time_reciprocal(time_context *context, sim_time *out, uint32_t denominator,
                                   mpq_ptr scratch)
{
    mpq_set_ui(scratch, 1, denominator);
    time_from_exact(context, out, scratch);
}
#endif

#endif
