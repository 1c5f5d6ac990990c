#include "time/exact/dtime_wide.h"

wide_time *wide_create(quantum *q, long exponent)
{
    wide_time *wide = refcount_allocate(sizeof *wide);
    wide->quantum = q;
    wide->exponent = exponent;
    mpz_init(wide->count);
    return wide;
}

wide_time *wide_combine(integer_operation *operation, dtime_number a, dtime_number b,
                        quantum *common)
{
    wide_time *result = wide_create(common, 0);
    result->exponent = dtime_number_combine(operation, result->count, a, b, common->value);
    return result;
}

void wide_destroy(wide_time *wide)
{
    mpz_clear(wide->count);
    quantum_release(wide->quantum);
    refcount_free(&wide->head);
}

double wide_key(wide_time *wide)
{
    double key = refcount_key(&wide->head);
    return key >= 0 ? key : refcount_set_key(&wide->head, dtime_number_key(wide_view(wide)));
}
