/* Input vectors: a line of 0s and 1s for each cycle. */
#ifndef CHRONON_WORKLOADS_NETLIST_VECTORS_H
#define CHRONON_WORKLOADS_NETLIST_VECTORS_H

#include "netlist.h"

#define VECTORS_MAX 1000000000U

typedef struct {
    uint32_t width, count;
    uint8_t *bits;
    size_t capacity;
} vectors;

/* Reads the file that a parameter names, or refuses the run. `table` starts zeroed, in memory that
 * lasts as long as the run. */
void vectors_read(chronon_setup *setup, const char *parameter, const netlist *circuit,
                  vectors *table);

static inline bool vectors_bit(const vectors *table, uint32_t cycle, uint32_t column)
{
    size_t bit = (size_t)cycle * table->width + column;
    return table->bits[bit / 8] >> bit % 8 & 1;
}

#endif
