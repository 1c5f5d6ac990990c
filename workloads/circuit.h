/* A netlist laid out on LPs: the nets in the order in which the file first names them, then a probe
 * for each 32 outputs, then the monitor. */
#ifndef CHRONON_WORKLOADS_CIRCUIT_H
#define CHRONON_WORKLOADS_CIRCUIT_H

#include "netlist/vectors.h"

#include <chronon/model.h>

enum {
    PROBE_WIDTH = 32
};

typedef enum {
    CELL_GATE,
    CELL_BUFFER, /* a gate with one input */
    CELL_INPUT,
    CELL_DFF,
    CELL_PROBE,
    CELL_MONITOR
} cell_role;

/* A high net adds its weight to the receiver's sum: a bit of its own at a probe or a look-up table,
 * and 1 elsewhere. */
typedef struct {
    uint32_t lp, weight;
} wire;

typedef struct {
    uint32_t first_wire; /* the next cell's ends the range */
    union {
        uint32_t target; /* of a gate */
        uint32_t table;  /* of a gate that looks up: where its truth table begins */
        uint32_t column; /* of an input, in a vector */
    };
    uint32_t settled_sum; /* while every input and DFF is 0 */
    uint8_t role;
    bool parity, inverts, looks_up;
} cell;

typedef struct {
    cell *cells;
    wire *wires;
    uint8_t *tables; /* as in a netlist */
    uint32_t first_probe, output_count;
    uint32_t cycles;
    vectors stimulus; /* empty if the vectors are random */
    chronon_unit unit;
    uint64_t delay, period; /* in units */

    /* Each LP's place along a line on which neighbours lie close, and length is load. */
    uint64_t *positions, line_length;
} circuit;

static inline bool cell_level(const circuit *model, const cell *gate, uint32_t sum)
{
    if (gate->looks_up)
        return model->tables[gate->table + sum / 8] >> sum % 8 & 1;
    return ((gate->parity ? sum & 1 : sum) == gate->target) != gate->inverts;
}

void circuit_setup(chronon_setup *setup);

typedef struct {
    uint32_t sum;
    bool level;      /* as last sent */
    bool evaluating; /* an evaluation is on its way */
} cell_state;

#endif
