#include "time/exact/dtime_wide.h"

wide_time *wide_create(quantum *q, long exponent)
{
    wide_time *wide = shared_create(sizeof *wide);
    wide->quantum = q;
    wide->exponent = exponent;
    mpz_init(wide->count);
    return wide;
}

wide_time *wide_combine(integer_operation *operation, multiple a, multiple b, quantum *common)
{
    wide_time *result = wide_create(common, 0);
    result->exponent = multiple_combine(operation, result->count, a, b, common->value);
    return result;
}

void wide_release(wide_time *wide)
{
    if (shared_drop(&wide->head)) {
        mpz_clear(wide->count);
        quantum_release(wide->quantum);
        shared_free(&wide->head);
    }
}

double wide_key(wide_time *wide)
{
    double key = shared_key(&wide->head);
    return key >= 0 ? key : shared_set_key(&wide->head, multiple_key(wide_view(wide)));
}
