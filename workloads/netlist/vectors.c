#include "vectors.h"

#include "array.h"

#include <strings.h>

/* What may stand between bits, and between the names of a header. */
#define SEPARATORS " \t\v\f,;\""

/* A spreadsheet's error in the first column would pass for a comment, and its cycle would be lost.
 */
static void cut_comment(chronon_input *input, char *line)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#REF!", "#VALUE!",
                                         "#NAME?", "#NUM!",   "#NULL!"};
    char *comment = strchr(line, '#');
    if (!comment)
        return;
    size_t length = strcspn(comment, SEPARATORS);
    for (size_t i = 0; i < sizeof errors / sizeof errors[0]; i++)
        if (length == strlen(errors[i]) && strncmp(comment, errors[i], length) == 0)
            chronon_input_refuse(input, "expected 0 or 1 at the spreadsheet error %s", errors[i]);
    *comment = '\0';
}

/* A header must name the INPUTs in their order, so that no column is taken for another. */
static void check_header(chronon_input *input, const netlist *circuit, const char *at)
{
    for (uint32_t column = 0; column < circuit->inputs.count; column++) {
        const char *name = name_table_name(&circuit->names, circuit->inputs.items[column]);
        size_t length = strcspn(at, SEPARATORS);
        if (length != strlen(name) || strncasecmp(at, name, length) != 0)
            chronon_input_refuse(
                input, "expected 0 or 1, or in a header the INPUT %.60s, at \"%.40s\"", name, at);
        at += length;
        at += strspn(at, SEPARATORS);
    }
    if (*at != '\0')
        chronon_input_refuse(
            input, "the header has more names than the netlist has INPUTs, at \"%.40s\"", at);
}

static void check_vector(chronon_input *input, const vectors *table, const char *text)
{
    size_t length = 0;
    for (const char *at = text; *at != '\0'; at++)
        length += *at == '0' || *at == '1';
    if (length != table->width)
        chronon_input_refuse(input, "the vector has length %zu, but the netlist has %u INPUT%s",
                             length, table->width, table->width == 1 ? "" : "s");
    if (table->count == VECTORS_MAX)
        chronon_input_refuse(input, "more than the limit of %u vectors", VECTORS_MAX);
}

static void append_vector(chronon_setup *setup, vectors *table, const char *text)
{
    size_t bit = (size_t)table->count * table->width;
    uint8_t *bits =
        array_reserve(setup, table->bits, &table->capacity, (bit + table->width) / 8 + 1, 1);
    table->bits = bits;
    for (const char *at = text; *at != '\0'; at++) {
        if (*at != '0' && *at != '1')
            continue;
        bits[bit / 8] = (uint8_t)((bit % 8 > 0 ? bits[bit / 8] : 0) | (*at == '1') << bit % 8);
        bit++;
    }
    table->count++;
}

static void vectors_release(void *object)
{
    vectors *table = object;
    free(table->bits);
}

void vectors_read(chronon_setup *setup, const char *parameter, const netlist *circuit,
                  vectors *table)
{
    chronon_defer(setup, vectors_release, table);
    chronon_input *input = chronon_input_open(setup, parameter, NULL);
    table->width = circuit->inputs.count;
    bool first = true;
    for (char *text; (text = chronon_input_next(input)) != NULL;) {
        cut_comment(input, text);
        text += strspn(text, SEPARATORS);
        if (*text == '\0') /* a comment, or a spreadsheet's empty row */
            continue;
        const char *other = text + strspn(text, "01" SEPARATORS);
        if (*other == '\0') {
            check_vector(input, table, text);
            append_vector(setup, table, text);
        } else if (first) {
            check_header(input, circuit, text);
        } else {
            chronon_input_refuse(input, "expected 0 or 1 at \"%.40s\"", other);
        }
        first = false;
    }
    if (table->count == 0)
        chronon_input_refuse(input, "the file holds no vector");
}
