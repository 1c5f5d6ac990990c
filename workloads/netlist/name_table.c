#include "name_table.h"

#include "array.h"

static uint32_t name_hash(const char *name, size_t length)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash + (unsigned char)name[i]) * CHRONON_GOLDEN ^ hash >> 29;
    return (uint32_t)chronon_mix(hash);
}

static void table_double(chronon_setup *setup, name_table *table)
{
    size_t count = table->slot_count > 0 ? table->slot_count * 2 : 64;
    name_slot *slots = array_checked(setup, calloc(count, sizeof *slots));
    for (size_t old = 0; old < table->slot_count; old++) {
        if (table->slots[old].successor == 0)
            continue;
        size_t at = table->slots[old].hash & (count - 1);
        while (slots[at].successor != 0)
            at = (at + 1) & (count - 1);
        slots[at] = table->slots[old];
    }
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
}

static void table_append(chronon_setup *setup, name_table *table, const char *name, size_t length)
{
    table->offsets = array_reserve(setup, table->offsets, &table->offset_capacity, table->count + 1,
                                   sizeof *table->offsets);
    table->text =
        array_reserve(setup, table->text, &table->text_capacity, table->text_size + length + 1, 1);
    memcpy(table->text + table->text_size, name, length);
    table->text[table->text_size + length] = '\0';
    table->offsets[table->count++] = table->text_size;
    table->text_size += length + 1;
}

static bool slot_holds(const name_table *table, name_slot slot, uint32_t hash, const char *name,
                       size_t length)
{
    if (slot.hash != hash)
        return false;
    const char *held = name_table_name(table, slot.successor - 1);
    return strncmp(held, name, length) == 0 && held[length] == '\0';
}

uint32_t name_table_number(chronon_setup *setup, name_table *table, const char *name, size_t length)
{
    if (table->count >= table->slot_count / 2)
        table_double(setup, table);
    uint32_t hash = name_hash(name, length);
    size_t mask = table->slot_count - 1;
    size_t at = hash & mask;
    while (table->slots[at].successor != 0 &&
           !slot_holds(table, table->slots[at], hash, name, length))
        at = (at + 1) & mask;
    if (table->slots[at].successor == 0) {
        table_append(setup, table, name, length);
        table->slots[at] = (name_slot){hash, table->count};
    }
    return table->slots[at].successor - 1;
}

const char *name_table_name(const name_table *table, uint32_t number)
{
    return table->text + table->offsets[number];
}

void name_table_release(name_table *table)
{
    free(table->slots);
    free(table->offsets);
    free(table->text);
    *table = (name_table){0};
}
