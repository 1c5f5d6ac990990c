#include "netlist.h"

#include "array.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum {
    SHOWN = 60 /* the most bytes of the user's text in a message */
};

typedef struct {
    netlist *circuit;
    source *input;
    uint64_t line;
    const char *at;
} parser;

typedef struct {
    const char *text;
    size_t length;
} word;

static bool parser_expected(parser *reader, const char *what)
{
    if (*reader->at == '\0')
        return source_fail(reader->input, reader->line, "expected %s, but the line ends", what);
    return source_fail(reader->input, reader->line, "expected %s at \"%.*s\"", what, SHOWN,
                       reader->at);
}

static bool parser_out_of_memory(parser *reader)
{
    return source_fail(reader->input, reader->line, "out of memory");
}

static void parser_skip_blanks(parser *reader)
{
    while (source_is_blank(*reader->at))
        reader->at++;
}

static bool parser_accept(parser *reader, char mark)
{
    if (*reader->at != mark)
        return false;
    reader->at++;
    parser_skip_blanks(reader);
    return true;
}

static word parser_word(parser *reader)
{
    word found = {reader->at, strcspn(reader->at, "(),= \t\v\f")};
    reader->at += found.length;
    parser_skip_blanks(reader);
    return found;
}

static bool word_is(word found, const char *keyword)
{
    return strlen(keyword) == found.length && strncasecmp(found.text, keyword, found.length) == 0;
}

static int word_shown(word found)
{
    return found.length < SHOWN ? (int)found.length : SHOWN;
}

static bool parser_append(parser *reader, net_list *list, uint32_t number)
{
    if (list->count == NETLIST_MAX_PINS)
        return source_fail(reader->input, reader->line, "more than the limit of %u connections",
                           NETLIST_MAX_PINS);
    uint32_t *items = array_reserve(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items)
        return parser_out_of_memory(reader);
    list->items = items;
    items[list->count++] = number;
    return true;
}

static bool parser_find_net(parser *reader, word name, uint32_t *number)
{
    netlist *circuit = reader->circuit;
    uint32_t known = circuit->names.count;
    if (name.length == 0)
        return parser_expected(reader, "the name of a net");
    net *nets = array_reserve(circuit->nets, &circuit->net_capacity, known + 1, sizeof *nets);
    if (!nets)
        return parser_out_of_memory(reader);
    circuit->nets = nets;
    if (!name_table_number(&circuit->names, name.text, name.length, number))
        return parser_out_of_memory(reader);
    if (*number == NETLIST_MAX_NETS)
        return source_fail(reader->input, reader->line, "more than the limit of %u nets",
                           NETLIST_MAX_NETS);
    if (*number == known)
        nets[known] = (net){.line = reader->line};
    return true;
}

static bool parser_drive(parser *reader, uint32_t number, net_kind kind, uint32_t first_pin)
{
    netlist *circuit = reader->circuit;
    net *driven = &circuit->nets[number];
    if (driven->kind != NET_UNDEFINED)
        return source_fail(reader->input, reader->line,
                           "net %.*s is driven twice: line %" PRIu64 " already defines it", SHOWN,
                           name_table_name(&circuit->names, number), driven->line);
    *driven = (net){reader->line, first_pin, circuit->pins.count - first_pin, kind};
    return true;
}

/* The rest of INPUT(a) or OUTPUT(a). */
static bool parse_port(parser *reader, bool is_input)
{
    netlist *circuit = reader->circuit;
    uint32_t number = 0;
    if (!parser_find_net(reader, parser_word(reader), &number))
        return false;
    if (!parser_accept(reader, ')'))
        return parser_expected(reader, "\")\"");
    if (is_input && !parser_drive(reader, number, NET_INPUT, circuit->pins.count))
        return false;
    return parser_append(reader, is_input ? &circuit->inputs : &circuit->outputs, number);
}

static net_kind gate_kind(word name)
{
    static const struct {
        const char *name;
        net_kind kind;
    } gates[] = {{"NAND", NET_NAND}, {"AND", NET_AND}, {"NOR", NET_NOR},   {"OR", NET_OR},
                 {"NOT", NET_NOT},   {"XOR", NET_XOR}, {"XNOR", NET_XNOR}, {"DFF", NET_DFF},
                 {"BUF", NET_BUF},   {"BUFF", NET_BUF}};
    for (size_t i = 0; i < sizeof gates / sizeof gates[0]; i++)
        if (word_is(name, gates[i].name))
            return gates[i].kind;
    return NET_UNDEFINED;
}

static bool parse_pins(parser *reader)
{
    if (!parser_accept(reader, '('))
        return parser_expected(reader, "\"(\"");
    do {
        uint32_t number = 0;
        if (!parser_find_net(reader, parser_word(reader), &number) ||
            !parser_append(reader, &reader->circuit->pins, number))
            return false;
    } while (parser_accept(reader, ','));
    return parser_accept(reader, ')') || parser_expected(reader, "\",\" or \")\"");
}

/* The rest of y = AND(a, b). */
static bool parse_gate(parser *reader, uint32_t number)
{
    word name = parser_word(reader);
    if (name.length == 0)
        return parser_expected(reader, "a gate");
    net_kind kind = gate_kind(name);
    if (kind == NET_UNDEFINED)
        return source_fail(reader->input, reader->line,
                           "unknown gate %.*s; the gates are AND, NAND, OR, NOR, XOR, XNOR, NOT, "
                           "BUF, BUFF and DFF",
                           word_shown(name), name.text);
    uint32_t first_pin = reader->circuit->pins.count;
    if (!parse_pins(reader))
        return false;
    uint32_t pins = reader->circuit->pins.count - first_pin;
    if (pins > 1 && (kind == NET_NOT || kind == NET_BUF || kind == NET_DFF))
        return source_fail(reader->input, reader->line, "%.*s takes one input, not %u",
                           word_shown(name), name.text, pins);
    return parser_drive(reader, number, kind, first_pin);
}

static bool parse_statement(parser *reader)
{
    const char *begin = reader->at;
    word first = parser_word(reader);
    uint32_t number = 0;
    if (first.length > 0 && parser_accept(reader, '='))
        return parser_find_net(reader, first, &number) && parse_gate(reader, number);
    if ((word_is(first, "INPUT") || word_is(first, "OUTPUT")) && parser_accept(reader, '('))
        return parse_port(reader, word_is(first, "INPUT"));
    reader->at = begin;
    return parser_expected(reader, "INPUT(net), OUTPUT(net) or net = GATE(net, ...)");
}

bool netlist_read(netlist *circuit, source *input)
{
    parser reader = {.circuit = circuit, .input = input};
    while ((reader.at = source_next(input)) != NULL) {
        reader.line = chronon_text_line(input->file);
        if (!parse_statement(&reader))
            return false;
        if (*reader.at != '\0')
            return parser_expected(&reader, "the end of the line");
    }
    if (input->error[0] != '\0')
        return false;
    for (uint32_t number = 0; number < circuit->names.count; number++)
        if (circuit->nets[number].kind == NET_UNDEFINED)
            return source_fail(input, circuit->nets[number].line,
                               "net %.*s is undefined: no INPUT or gate drives it", SHOWN,
                               name_table_name(&circuit->names, number));
    if (circuit->outputs.count == 0)
        return source_fail(input, 0, "the netlist has no OUTPUT");
    return netlist_order(circuit, input);
}

void netlist_release(netlist *circuit)
{
    name_table_release(&circuit->names);
    free(circuit->nets);
    free(circuit->pins.items);
    free(circuit->inputs.items);
    free(circuit->outputs.items);
    free(circuit->order);
    *circuit = (netlist){0};
}
