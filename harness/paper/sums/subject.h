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
    /* A series needs no units. A DTime takes one for the sign of a run, and then frees no quanta.
     */
    if (TIME_EXACT && count <= 1) {
        mpq_t zero;
        mpq_init(zero);
        time_status status = time_from_exact(context, out, count == 1 ? seconds : zero);
        mpq_clear(zero);
        return status;
    }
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
