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
} dtime_number;

/* Splits positive `seconds` into a quantum and the exponent that is returned. */
long quantum_split(mpq_ptr quantum, mpq_srcptr seconds);
bool quantum_divides(mpq_srcptr fine, mpq_srcptr coarse);
/* The greatest quantum that divides both. */
void quantum_common(mpq_ptr common, mpq_srcptr a, mpq_srcptr b);
/* coarse / fine, which must be whole. */
void quantum_factor(mpz_ptr factor, mpq_srcptr coarse, mpq_srcptr fine);

typedef void integer_operation(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

/* The count of `m` in a finer unit: its own count, or else `scratch`. */
mpz_srcptr dtime_number_restate(mpz_ptr scratch, dtime_number m, mpq_srcptr fine, long exponent);
/* Adds or subtracts on a quantum that divides both operands'. Returns the result's exponent. */
long dtime_number_combine(integer_operation *operation, mpz_ptr count, dtime_number a,
                          dtime_number b, mpq_srcptr common);
int dtime_number_compare(dtime_number a, dtime_number b);
double dtime_number_key(dtime_number m);
void dtime_number_to_exact(mpq_ptr seconds, dtime_number m);

#endif
