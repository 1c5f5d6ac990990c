/* Lays a netlist out as the cells and wires of circuit.h. */
#include "circuit.h"

static void read_stimulus(chronon_setup *setup, circuit *model, const netlist *nets)
{
    bool has_vectors = chronon_param_is_set(setup, "vectors");
    if (has_vectors == chronon_param_is_set(setup, "cycles"))
        chronon_refuse(setup, "circuit needs either vectors=FILE or cycles=N%s",
                       has_vectors ? ", not both" : "");
    if (has_vectors)
        vectors_read(setup, "vectors", nets, &model->stimulus);
    model->cycles =
        has_vectors ? model->stimulus.count : (uint32_t)chronon_param_count(setup, "cycles");
}

static cell cell_of(const net *driver)
{
    net_kind kind = driver->kind;
    if (!net_is_gate(driver))
        return (cell){.role = kind == NET_INPUT ? CELL_INPUT : CELL_DFF};
    cell_role role = driver->pin_count == 1 ? CELL_BUFFER : CELL_GATE;
    if (kind == NET_LUT)
        return (cell){.role = (uint8_t)role, .table = driver->table, .looks_up = true};
    /* AND and its kin test for all inputs high; the others for none, or for an even number. A
     * constant is a gate with no inputs. */
    return (cell){
        .role = (uint8_t)role,
        .target = kind == NET_AND || kind == NET_NAND ? driver->pin_count : 0,
        .parity = kind == NET_XOR || kind == NET_XNOR,
        .inverts = kind == NET_NAND || kind == NET_OR || kind == NET_XOR || kind == NET_BUF ||
                   kind == NET_GND,
    };
}

static void make_cells(circuit *model, const netlist *nets, uint32_t lps)
{
    for (uint32_t lp = 0; lp < lps; lp++)
        model->cells[lp] = lp < model->first_probe
                               ? cell_of(&nets->nets[lp])
                               : (cell){.role = lp + 1 < lps ? CELL_PROBE : CELL_MONITOR};
    for (uint32_t column = 0; column < nets->inputs.count; column++)
        model->cells[nets->inputs.items[column]].column = column;
}

/* A counting sort by driver: each first_wire starts at its range's end and is counted down. */
static void make_wires(circuit *model, const netlist *nets, uint32_t lps)
{
    cell *cells = model->cells;
    for (uint32_t pin = 0; pin < nets->pins.count; pin++)
        cells[nets->pins.items[pin]].first_wire++;
    for (uint32_t output = 0; output < nets->outputs.count; output++)
        cells[nets->outputs.items[output]].first_wire++;
    for (uint32_t lp = 1; lp < lps; lp++)
        cells[lp].first_wire += cells[lp - 1].first_wire;

    for (uint32_t output = nets->outputs.count; output-- > 0;)
        model->wires[--cells[nets->outputs.items[output]].first_wire] =
            (wire){model->first_probe + output / PROBE_WIDTH, 1U << output % PROBE_WIDTH};
    for (uint32_t lp = model->first_probe; lp-- > 0;) {
        const net *driver = &nets->nets[lp];
        for (uint32_t pin = 0; pin < driver->pin_count; pin++)
            model->wires[--cells[nets->pins.items[driver->first_pin + pin]].first_wire] =
                (wire){lp, driver->kind == NET_LUT ? 1U << pin : 1};
    }
}

/* Left to events, settling from nothing would cost a chain of n inverters n²/2 of them. */
static void settle(circuit *model, const netlist *nets)
{
    for (uint32_t i = 0; i < model->first_probe; i++) {
        const cell *gate = &model->cells[nets->order[i]];
        if (!net_is_gate(&nets->nets[nets->order[i]]) ||
            !cell_level(model, gate, gate->settled_sum))
            continue;
        for (uint32_t at = gate->first_wire; at < gate[1].first_wire; at++)
            model->cells[model->wires[at].lp].settled_sum += model->wires[at].weight;
    }
}

/* Cutting between cones rather than between levels gives every thread work at every time. */
static void line_up(circuit *model, const netlist *nets)
{
    for (uint32_t i = 0; i < model->first_probe; i++) {
        model->positions[nets->order[i]] = model->line_length;
        model->line_length += nets->nets[nets->order[i]].pin_count + 1;
    }
    for (uint32_t output = 0; output < nets->outputs.count; output += PROBE_WIDTH)
        model->positions[model->first_probe + output / PROBE_WIDTH] =
            model->positions[nets->outputs.items[output]];
}

static void declare_timing(chronon_setup *setup, circuit *model, uint32_t depth)
{
    const chronon_exact *delay = chronon_param_duration(setup, "gate-delay");
    model->delay = chronon_exact_sign(delay) > 0;
    model->unit =
        chronon_declare_period(setup, model->delay ? delay : chronon_duration(setup, "1ns"));
    /* A change needs depth + 1 delays to reach a DFF or a probe. Twice that leaves room for a
     * representation that rounds each delay up. */
    model->period = 2 * ((uint64_t)depth + 1);
    chronon_declare_lookahead(setup, delay);
    if (model->delay == 0)
        chronon_declare_microsteps(setup, 2 * ((uint64_t)depth + 2));
}

void circuit_setup(chronon_setup *setup)
{
    if (!chronon_param_is_set(setup, "netlist"))
        chronon_refuse(setup, "circuit needs netlist=FILE");
    circuit *model = chronon_share(setup, sizeof *model);
    netlist *nets = netlist_read(setup, "netlist");
    read_stimulus(setup, model, nets);

    model->first_probe = nets->names.count;
    model->output_count = nets->outputs.count;
    uint32_t lps = model->first_probe + (model->output_count + PROBE_WIDTH - 1) / PROBE_WIDTH + 1;
    chronon_declare_lps(setup, lps, sizeof(cell_state));
    declare_timing(setup, model, nets->depth);
    model->cells = chronon_alloc(setup, lps, sizeof(cell));
    model->wires = chronon_alloc(setup, nets->pins.count + nets->outputs.count, sizeof(wire));
    model->positions = chronon_alloc(setup, lps, sizeof(uint64_t));
    if (nets->tables)
        model->tables =
            memcpy(chronon_alloc(setup, nets->table_bytes, 1), nets->tables, nets->table_bytes);
    make_cells(model, nets, lps);
    make_wires(model, nets, lps);
    settle(model, nets);
    line_up(model, nets);
    netlist_release(nets);
}
