/* The logarithm behind exponential draws: from a table, in fixed point, to within 2^-40. */
#ifndef CHRONON_MODEL_LOG_TABLE_H
#define CHRONON_MODEL_LOG_TABLE_H

#include "base/hints.h"

#include <stdint.h>

#define LN2_2_57 INT64_C(99893036290645747)

enum {
    LOG_TABLE_BITS = 8
};

/* For each equal part of [1, 2), a cubic in t, the place within the part from -1/2 to 1/2. It gives
 * -log(m × 2^-53) × 2^57. */
typedef struct {
    int64_t cubics[1 << LOG_TABLE_BITS][4];
} log_table;

void log_table_init(log_table *table);

HOT_INLINE int64_t high_product(int64_t a, int64_t b)
{
    return (int64_t)((__int128)a * b >> 64);
}

/* -log(x × 2^-53) × 2^57, for x = 2^top × m from 1 to 2^53. No term waits for another. */
HOT_INLINE int64_t minus_log(const log_table *table, uint64_t x)
{
    int top = 63 ^ __builtin_clzll(x);
    uint64_t fraction = x >> top | x << (-top & 63); /* the leading 1 ends up too low to matter */
    const int64_t *cubic = table->cubics[fraction >> (64 - LOG_TABLE_BITS)];
    int64_t t_2_64 = (int64_t)((fraction << LOG_TABLE_BITS) ^ (UINT64_C(1) << 63));
    int64_t t_2_32 = t_2_64 >> 32;
    return cubic[0] - top * LN2_2_57 + high_product(t_2_64, cubic[1]) +
           high_product(t_2_32 * t_2_32, cubic[2] + (t_2_32 * cubic[3] >> 32));
}

#endif
