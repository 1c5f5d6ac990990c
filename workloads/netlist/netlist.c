#include "netlist.h"

#include "array.h"

#include <inttypes.h>
#include <strings.h>

#define BLANKS " \t\v\f"
#define MUX_TABLE "e4" /* of (s, a, b): a when s is 0, and b when it is 1 */

enum {
    SHOWN = 60, /* the most bytes of the user's text in a message */
    DFFRSE_CONTROLS = 4
};

typedef struct {
    chronon_setup *setup;
    chronon_input *input;
    netlist *circuit;
    const char *at;
    bool has_mux;
} parser;

typedef struct {
    const char *text;
    size_t length;
} word;

static _Noreturn void parser_expected(parser *reader, const char *what)
{
    if (*reader->at == '\0')
        chronon_input_refuse(reader->input, "expected %s, but the line ends", what);
    chronon_input_refuse(reader->input, "expected %s at \"%.*s\"", what, SHOWN, reader->at);
}

static void parser_skip(parser *reader, size_t length)
{
    reader->at += length;
    reader->at += strspn(reader->at, BLANKS);
}

static bool parser_accept(parser *reader, char mark)
{
    if (*reader->at != mark)
        return false;
    parser_skip(reader, 1);
    return true;
}

static void parser_require(parser *reader, char mark, const char *what)
{
    if (!parser_accept(reader, mark))
        parser_expected(reader, what);
}

static word parser_word(parser *reader, const char *what)
{
    word found = {reader->at, strcspn(reader->at, "(),=" BLANKS)};
    if (found.length == 0)
        parser_expected(reader, what);
    parser_skip(reader, found.length);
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

static void parser_append(parser *reader, net_list *list, uint32_t number)
{
    if (list->count == NETLIST_MAX_PINS)
        chronon_input_refuse(reader->input, "more than the limit of %u connections",
                             NETLIST_MAX_PINS);
    list->items = array_reserve(reader->setup, list->items, &list->capacity, list->count + 1,
                                sizeof *list->items);
    list->items[list->count++] = number;
}

static uint32_t parser_find_net(parser *reader, word name)
{
    netlist *circuit = reader->circuit;
    uint32_t known = circuit->names.count;
    circuit->nets =
        array_reserve(reader->setup, circuit->nets, &circuit->net_capacity, known + 1, sizeof(net));
    uint32_t number = name_table_number(reader->setup, &circuit->names, name.text, name.length);
    if (number == NETLIST_MAX_NETS)
        chronon_input_refuse(reader->input, "more than the limit of %u nets", NETLIST_MAX_NETS);
    if (number == known)
        circuit->nets[known] = (net){.line = chronon_input_line(reader->input)};
    return number;
}

static uint32_t parse_net(parser *reader)
{
    return parser_find_net(reader, parser_word(reader, "the name of a net"));
}

static void parser_drive(parser *reader, uint32_t number, net driver)
{
    net *driven = &reader->circuit->nets[number];
    if (driven->kind != NET_UNDEFINED)
        chronon_input_refuse(reader->input,
                             "net %.*s is driven twice: line %" PRIu64 " already defines it", SHOWN,
                             name_table_name(&reader->circuit->names, number), driven->line);
    *driven = driver;
    driven->line = chronon_input_line(reader->input);
}

/* The rest of INPUT(a) or OUTPUT(a). */
static void parse_port(parser *reader, bool is_input)
{
    netlist *circuit = reader->circuit;
    uint32_t number = parse_net(reader);
    parser_require(reader, ')', "\")\"");
    if (is_input)
        parser_drive(reader, number, (net){.kind = NET_INPUT});
    parser_append(reader, is_input ? &circuit->inputs : &circuit->outputs, number);
}

/* NET_UNDEFINED unless the word is gnd or vdd. */
static net_kind constant_kind(word name)
{
    if (word_is(name, "gnd"))
        return NET_GND;
    return word_is(name, "vdd") ? NET_VDD : NET_UNDEFINED;
}

/* (a, b, ...) */
static net parse_pins(parser *reader, net_kind kind)
{
    net_list *pins = &reader->circuit->pins;
    net gate = {.first_pin = pins->count, .kind = kind};
    parser_require(reader, '(', "\"(\"");
    do
        parser_append(reader, pins, parse_net(reader));
    while (parser_accept(reader, ','));
    parser_require(reader, ')', "\",\" or \")\"");
    gate.pin_count = pins->count - gate.first_pin;
    return gate;
}

/* Stores a gate's truth table from hexadecimal digits, to which it adds leading zeros. */
static void parser_store_table(parser *reader, net *gate, word digits)
{
    netlist *circuit = reader->circuit;
    size_t bits = (size_t)1 << gate->pin_count, bytes = (bits + 7) / 8;
    if (circuit->table_bytes + bytes > NETLIST_MAX_TABLE_BYTES)
        chronon_input_refuse(reader->input, "more than the limit of %u bytes of truth tables",
                             NETLIST_MAX_TABLE_BYTES);
    circuit->tables = array_reserve(reader->setup, circuit->tables, &circuit->table_capacity,
                                    circuit->table_bytes + bytes, 1);
    gate->table = (uint32_t)circuit->table_bytes;
    uint8_t *table = memset(circuit->tables + gate->table, 0, bytes);
    circuit->table_bytes += bytes;
    for (size_t bit = 0; bit < 4 * digits.length; bit++) {
        int digit = digits.text[digits.length - 1 - bit / 4] | ' '; /* in lower case */
        if (!((digit <= '9' ? digit - '0' : digit - 'a' + 10) >> bit % 4 & 1))
            continue;
        if (bit >= bits)
            chronon_input_refuse(
                reader->input,
                "the truth table 0x%.*s has more than the %zu bits that its inputs select",
                word_shown(digits), digits.text, bits);
        table[bit / 8] |= (uint8_t)(1 << bit % 8);
    }
}

/* The rest of y = LUT 0x8 (a, b). */
static net parse_lut(parser *reader)
{
    word digits = {0};
    if (strncasecmp(reader->at, "0x", 2) == 0)
        digits = (word){reader->at + 2, strspn(reader->at + 2, "0123456789abcdefABCDEF")};
    if (digits.length == 0)
        parser_expected(reader, "a truth table such as 0x8");
    parser_skip(reader, 2 + digits.length);
    net gate = parse_pins(reader, NET_LUT);
    if (gate.pin_count > NETLIST_MAX_LUT_INPUTS)
        chronon_input_refuse(reader->input, "LUT takes at most %u inputs, not %u",
                             NETLIST_MAX_LUT_INPUTS, gate.pin_count);
    parser_store_table(reader, &gate, digits);
    return gate;
}

/* The rest of y = MUX(s, a, b). */
static net parse_mux(parser *reader)
{
    net gate = parse_pins(reader, NET_LUT);
    if (gate.pin_count != 3)
        chronon_input_refuse(reader->input, "MUX takes three inputs, not %u", gate.pin_count);
    if (!reader->has_mux)
        chronon_input_warn_at(reader->input, chronon_input_line(reader->input),
                              "MUX(s, a, b) is read as a when s is 0 and as b when s is 1, as in "
                              "logic-locking circuits; ABC takes the inputs in another order");
    reader->has_mux = true;
    parser_store_table(reader, &gate, (word){MUX_TABLE, strlen(MUX_TABLE)});
    return gate;
}

/* The rest of q = DFFRSE(d, gnd, gnd, gnd, gnd), which is how ABC writes a plain DFF. */
static net parse_dffrse(parser *reader)
{
    net gate = {.first_pin = reader->circuit->pins.count, .pin_count = 1, .kind = NET_DFF};
    parser_require(reader, '(', "\"(\"");
    parser_append(reader, &reader->circuit->pins, parse_net(reader));
    for (int i = 0; i < DFFRSE_CONTROLS; i++) {
        parser_require(reader, ',', "\",\" and four controls in all");
        word control = parser_word(reader, "gnd");
        if (constant_kind(control) != NET_GND)
            chronon_input_refuse(
                reader->input,
                "DFFRSE has the control %.*s, but can be simulated only with all four controls gnd",
                word_shown(control), control.text);
    }
    parser_require(reader, ')', "\")\"");
    return gate;
}

static net_kind gate_kind(parser *reader, word name)
{
    static const struct {
        const char *name;
        net_kind kind;
    } gates[] = {{"NAND", NET_NAND}, {"AND", NET_AND},  {"NOR", NET_NOR},   {"OR", NET_OR},
                 {"NOT", NET_NOT},   {"XOR", NET_XOR},  {"XNOR", NET_XNOR}, {"DFF", NET_DFF},
                 {"BUF", NET_BUF},   {"BUFF", NET_BUF}, {"NXOR", NET_XNOR}};
    for (size_t i = 0; i < sizeof gates / sizeof gates[0]; i++)
        if (word_is(name, gates[i].name))
            return gates[i].kind;
    chronon_input_refuse(reader->input,
                         "unknown gate %.*s; the gates are AND, NAND, OR, NOR, XOR, XNOR, NOT, "
                         "BUF, BUFF, MUX, LUT, DFF, DFFRSE, gnd and vdd",
                         word_shown(name), name.text);
}

/* What follows the = of a definition. */
static net parse_gate(parser *reader)
{
    word name = parser_word(reader, "a gate");
    if (word_is(name, "LUT"))
        return parse_lut(reader);
    if (word_is(name, "MUX"))
        return parse_mux(reader);
    if (word_is(name, "DFFRSE"))
        return parse_dffrse(reader);
    if (constant_kind(name) != NET_UNDEFINED)
        return (net){.kind = constant_kind(name)};
    net gate = parse_pins(reader, gate_kind(reader, name));
    if (gate.pin_count > 1 &&
        (gate.kind == NET_NOT || gate.kind == NET_BUF || gate.kind == NET_DFF))
        chronon_input_refuse(reader->input, "%.*s takes one input, not %u", word_shown(name),
                             name.text, gate.pin_count);
    return gate;
}

static void parse_line(parser *reader, const char *line)
{
    const char *statement = "INPUT(net), OUTPUT(net) or net = GATE(net, ...)";
    reader->at = line;
    word first = parser_word(reader, statement);
    if (parser_accept(reader, '=')) {
        uint32_t number = parser_find_net(reader, first);
        parser_drive(reader, number, parse_gate(reader));
    } else if ((word_is(first, "INPUT") || word_is(first, "OUTPUT")) &&
               parser_accept(reader, '(')) {
        parse_port(reader, word_is(first, "INPUT"));
    } else {
        reader->at = line;
        parser_expected(reader, statement);
    }
    if (*reader->at != '\0')
        parser_expected(reader, "the end of the line");
}

netlist *netlist_read(chronon_setup *setup, const char *parameter)
{
    netlist *circuit = chronon_alloc(setup, 1, sizeof *circuit);
    chronon_defer(setup, netlist_release, circuit);
    parser reader = {
        .setup = setup, .input = chronon_input_open(setup, parameter, "#"), .circuit = circuit};
    for (const char *line; (line = chronon_input_next(reader.input)) != NULL;)
        parse_line(&reader, line);
    if (circuit->outputs.count == 0)
        chronon_input_refuse(reader.input, "the netlist has no OUTPUT");
    /* Nets named gnd and vdd are the constants, unless the file drives them. */
    for (uint32_t number = 0; number < circuit->names.count; number++) {
        const char *name = name_table_name(&circuit->names, number);
        if (circuit->nets[number].kind == NET_UNDEFINED)
            circuit->nets[number].kind = constant_kind((word){name, strlen(name)});
    }
    netlist_order(setup, circuit, reader.input);
    return circuit;
}

void netlist_release(void *object)
{
    netlist *circuit = object;
    name_table_release(&circuit->names);
    free(circuit->nets);
    free(circuit->pins.items);
    free(circuit->inputs.items);
    free(circuit->outputs.items);
    free(circuit->tables);
    free(circuit->order);
    *circuit = (netlist){0};
}
