#include "circuit.h"

#include "netlist/netlist.h"

/* Lives in the run's memory, so that a refusal at any point releases it. */
typedef struct {
    source input;
    netlist nets;
} loader;

static void loader_release(void *object)
{
    loader *load = object;
    if (load->input.file)
        chronon_text_close(load->input.file);
    load->input.file = NULL;
    netlist_release(&load->nets);
}

static void stimulus_release(void *object)
{
    vectors_release(object);
}

static void source_open(chronon_setup *setup, source *input, const char *parameter)
{
    if (input->file)
        chronon_text_close(input->file);
    input->name = chronon_param_text(setup, parameter);
    input->file =
        chronon_text_open(input->name, SOURCE_MAX_LINE, input->error, sizeof input->error);
    if (!input->file)
        chronon_refuse(setup, "%s", input->error);
}

static void load_files(chronon_setup *setup, loader *load, circuit *model)
{
    bool has_vectors = chronon_param_is_set(setup, "vectors");
    if (!chronon_param_is_set(setup, "netlist"))
        chronon_refuse(setup, "circuit needs netlist=FILE");
    source_open(setup, &load->input, "netlist");
    if (!netlist_read(&load->nets, &load->input))
        chronon_refuse(setup, "%s", load->input.error);
    if (has_vectors == chronon_param_is_set(setup, "cycles"))
        chronon_refuse(setup, "circuit needs either vectors=FILE or cycles=N%s",
                       has_vectors ? ", not both" : "");
    if (!has_vectors) {
        model->cycles = (uint32_t)chronon_param_count(setup, "cycles");
        return;
    }
    source_open(setup, &load->input, "vectors");
    if (!vectors_read(&model->stimulus, &load->input, load->nets.inputs.count))
        chronon_refuse(setup, "%s", load->input.error);
    model->cycles = model->stimulus.count;
}

static cell cell_of(const net *driver)
{
    net_kind kind = driver->kind;
    if (!net_is_gate(driver))
        return (cell){.role = kind == NET_INPUT ? CELL_INPUT : CELL_DFF};
    /* AND and its kin test for all inputs high; the others for none, or for an even number. */
    return (cell){
        .role = driver->pin_count == 1 ? CELL_BUFFER : CELL_GATE,
        .target = kind == NET_AND || kind == NET_NAND ? driver->pin_count : 0,
        .parity = kind == NET_XOR || kind == NET_XNOR,
        .inverts = kind == NET_NAND || kind == NET_OR || kind == NET_XOR || kind == NET_BUF,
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
        for (uint32_t pin = driver->first_pin; pin < driver->first_pin + driver->pin_count; pin++)
            model->wires[--cells[nets->pins.items[pin]].first_wire] = (wire){lp, 1};
    }
}

/* Left to events, settling from nothing would cost a chain of n inverters n²/2 of them. */
static void settle(circuit *model, const netlist *nets)
{
    for (uint32_t i = 0; i < model->first_probe; i++) {
        const cell *gate = &model->cells[nets->order[i]];
        if (!net_is_gate(&nets->nets[nets->order[i]]) || !cell_level(gate, gate->settled_sum))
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
    circuit *model = chronon_share(setup, sizeof *model);
    loader *load = chronon_alloc(setup, 1, sizeof *load);
    chronon_defer(setup, loader_release, load);
    chronon_defer(setup, stimulus_release, &model->stimulus);
    load_files(setup, load, model);

    const netlist *nets = &load->nets;
    model->first_probe = nets->names.count;
    model->output_count = nets->outputs.count;
    uint32_t lps = model->first_probe + (model->output_count + PROBE_WIDTH - 1) / PROBE_WIDTH + 1;
    chronon_declare_lps(setup, lps, sizeof(cell_state));
    declare_timing(setup, model, nets->depth);
    model->cells = chronon_alloc(setup, lps, sizeof(cell));
    model->wires = chronon_alloc(setup, nets->pins.count + nets->outputs.count, sizeof(wire));
    model->positions = chronon_alloc(setup, lps, sizeof(uint64_t));
    make_cells(model, nets, lps);
    make_wires(model, nets, lps);
    settle(model, nets);
    line_up(model, nets);
    loader_release(load);
}
