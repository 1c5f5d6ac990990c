/* A gate-level circuit, read from the ISCAS .bench format. */
#ifndef CHRONON_WORKLOADS_NETLIST_NETLIST_H
#define CHRONON_WORKLOADS_NETLIST_NETLIST_H

#include "name_table.h"

#include <chronon/text.h>

#define NETLIST_MAX_NETS 10000000U
#define NETLIST_MAX_PINS 100000000U /* in all gates; the OUTPUT lines have the same limit */
#define NETLIST_MAX_LUT_INPUTS 16U
#define NETLIST_MAX_TABLE_BYTES (1U << 28) /* of all truth tables */

typedef enum {
    NET_UNDEFINED,
    NET_INPUT,
    NET_DFF,
    NET_AND,
    NET_NAND,
    NET_OR,
    NET_NOR,
    NET_XOR,
    NET_XNOR,
    NET_BUF,
    NET_NOT,
    NET_GND,
    NET_VDD,
    NET_LUT /* a multiplexer too */
} net_kind;

/* A net, and what drives it. */
typedef struct {
    uint64_t line; /* of its definition; until then, of its first use */
    uint32_t first_pin, pin_count;
    net_kind kind;
    uint32_t table; /* of a LUT: where its truth table begins in `tables` */
} net;

typedef struct {
    uint32_t *items;
    uint32_t count;
    size_t capacity;
} net_list;

typedef struct {
    name_table names; /* its count is the number of nets */
    net *nets;
    size_t net_capacity;
    net_list pins, inputs, outputs;
    /* Bit i of a truth table is the output when the inputs, the first lowest, spell i. */
    uint8_t *tables;
    size_t table_bytes, table_capacity;

    /* Each gate comes after those that feed it, and a cone of logic lies together. */
    uint32_t *order;
    uint32_t depth; /* the most gates on a path without a DFF */
} netlist;

static inline bool net_is_gate(const net *driver)
{
    return driver->kind > NET_DFF;
}

/* Reads the file that a parameter names, or refuses the run. */
netlist *netlist_read(chronon_setup *setup, const char *parameter);
/* Frees a netlist's contents sooner than the end of the run would. */
void netlist_release(void *object);

/* The last step of netlist_read: finds `order` and `depth`. It refuses a loop, and an undriven net
 * on which an output depends. */
void netlist_order(chronon_setup *setup, netlist *circuit, chronon_input *input);

#endif
