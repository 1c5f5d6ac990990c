/* A dtime or fdtime that does not fit its words. It is never 0. */
#ifndef CHRONON_TIME_EXACT_DTIME_WIDE_H
#define CHRONON_TIME_EXACT_DTIME_WIDE_H

#include "time/exact/dtime_number.h"
#include "time/exact/quantum.h"

typedef struct {
    refcount_head head;
    quantum *quantum;
    long exponent;
    mpz_t count;
} wide_time;

/* Takes over `q`. The caller sets the count before sharing it. */
wide_time *wide_create(quantum *q, long exponent);
/* Takes over `common`. */
wide_time *wide_combine(integer_operation *operation, dtime_number a, dtime_number b,
                        quantum *common);
void wide_destroy(wide_time *wide);
double wide_key(wide_time *wide);

static inline dtime_number wide_view(const wide_time *wide)
{
    return (dtime_number){wide->count, wide->quantum->value, wide->exponent};
}

#endif
