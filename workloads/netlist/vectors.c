#include "vectors.h"

#include "array.h"

static bool vector_check(const vectors *table, source *input, const char *text)
{
    uint64_t line = chronon_text_line(input->file);
    size_t length = 0;
    for (const char *at = text; *at != '\0'; at++) {
        if (*at == '0' || *at == '1')
            length++;
        else if (!source_is_blank(*at))
            return source_fail(input, line, "expected 0 or 1 at \"%.40s\"", at);
    }
    if (length != table->width)
        return source_fail(input, line, "the vector has length %zu, but the netlist has %u INPUT%s",
                           length, table->width, table->width == 1 ? "" : "s");
    if (table->count == VECTORS_MAX)
        return source_fail(input, line, "more than the limit of %u vectors", VECTORS_MAX);
    return true;
}

static bool vector_append(vectors *table, source *input, const char *text)
{
    size_t bit = (size_t)table->count * table->width;
    uint8_t *bits = array_reserve(table->bits, &table->capacity, (bit + table->width) / 8 + 1, 1);
    if (!bits)
        return source_fail(input, chronon_text_line(input->file), "out of memory");
    table->bits = bits;
    for (const char *at = text; *at != '\0'; at++) {
        if (source_is_blank(*at))
            continue;
        bits[bit / 8] = (uint8_t)((bit % 8 > 0 ? bits[bit / 8] : 0) | (*at == '1') << bit % 8);
        bit++;
    }
    table->count++;
    return true;
}

bool vectors_read(vectors *table, source *input, uint32_t width)
{
    table->width = width;
    for (const char *text; (text = source_next(input)) != NULL;)
        if (!vector_check(table, input, text) || !vector_append(table, input, text))
            return false;
    if (input->error[0] != '\0')
        return false;
    return table->count > 0 || source_fail(input, 0, "the file holds no vector");
}

void vectors_release(vectors *table)
{
    free(table->bits);
    *table = (vectors){0};
}
