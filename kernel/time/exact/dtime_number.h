/* The DTime number, count × quantum × 2^exponent, in unbounded arithmetic. A quantum is a
 * positive fraction of odd integers: the exponent holds all the twos. */
#ifndef CHRONON_TIME_EXACT_DTIME_NUMBER_H
#define CHRONON_TIME_EXACT_DTIME_NUMBER_H

#include <gmp.h>
#include <stdbool.h>

/* A view: it owns nothing. */
typedef struct {
    mpz_srcptr count;
    mpq_srcptr quantum;
    long exponent;
} multiple;

/* Splits positive `seconds` into a quantum and the exponent that is returned. */
long quantum_split(mpq_ptr quantum, mpq_srcptr seconds);
bool quantum_divides(mpq_srcptr fine, mpq_srcptr coarse);
/* The greatest quantum that divides both. */
void quantum_common(mpq_ptr common, mpq_srcptr a, mpq_srcptr b);
/* coarse / fine, which must be whole. */
void quantum_factor(mpz_ptr factor, mpq_srcptr coarse, mpq_srcptr fine);

typedef void integer_operation(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

/* Adds or subtracts on a quantum that divides both operands'. Returns the result's exponent. */
long multiple_combine(integer_operation *operation, mpz_ptr count, multiple a, multiple b,
                      mpq_srcptr common);
int multiple_compare(multiple a, multiple b);
double multiple_key(multiple m);
void multiple_to_exact(mpq_ptr seconds, multiple m);

#endif
