/* Numbers names from 0, in the order in which they first appear. Zero it to begin. */
#ifndef CHRONON_WORKLOADS_NETLIST_NAME_TABLE_H
#define CHRONON_WORKLOADS_NETLIST_NAME_TABLE_H

#include <chronon/model.h>

typedef struct {
    uint32_t hash;
    uint32_t successor; /* the name's number plus 1; 0 in a free slot */
} name_slot;

typedef struct {
    uint32_t count;
    name_slot *slots;
    size_t slot_count;
    size_t *offsets, offset_capacity;
    char *text;
    size_t text_size, text_capacity;
} name_table;

uint32_t name_table_number(chronon_setup *setup, name_table *table, const char *name,
                           size_t length);
const char *name_table_name(const name_table *table, uint32_t number);
void name_table_release(name_table *table);

#endif
