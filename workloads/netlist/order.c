/* Orders a netlist's gates by a depth-first search back from the outputs. The search has a stack of
 * its own, because logic can be a million gates deep. */
#include "array.h"
#include "netlist.h"

#include <stdio.h>

typedef struct {
    enum {
        UNSEEN,
        ON_PATH,
        PLACED
    } status;
    uint32_t pins_done, depth;
    uint32_t reached_from; /* the gate below it on the stack */
} visit;

typedef struct {
    netlist *circuit;
    chronon_input *input;
    visit *visits;
    uint32_t placed;
} search;

static void search_place(search *walk, uint32_t number)
{
    netlist *circuit = walk->circuit;
    const net *driver = &circuit->nets[number];
    visit *self = &walk->visits[number];
    for (uint32_t pin = 0; pin < self->pins_done; pin++) {
        uint32_t depth = walk->visits[circuit->pins.items[driver->first_pin + pin]].depth + 1;
        self->depth = depth > self->depth ? depth : self->depth;
    }
    circuit->depth = self->depth > circuit->depth ? self->depth : circuit->depth;
    self->status = PLACED;
    circuit->order[walk->placed++] = number;
}

static void search_cone(search *walk, uint32_t tip)
{
    const netlist *circuit = walk->circuit;
    for (uint32_t at = tip; walk->visits[tip].status != PLACED;) {
        const net *driver = &circuit->nets[at];
        visit *self = &walk->visits[at];
        self->status = ON_PATH;
        if (!net_is_gate(driver) || self->pins_done == driver->pin_count) {
            search_place(walk, at);
            at = self->reached_from;
            continue;
        }
        uint32_t feeder = circuit->pins.items[driver->first_pin + self->pins_done++];
        if (walk->visits[feeder].status == ON_PATH)
            chronon_input_refuse_at(walk->input, driver->line,
                                    "net %.60s is in a loop without a DFF",
                                    name_table_name(&circuit->names, at));
        if (walk->visits[feeder].status == UNSEEN) {
            walk->visits[feeder].reached_from = at;
            at = feeder;
        }
    }
}

/* Places a net's cone, and then the cones behind the DFFs that it meets. */
static void search_through_dffs(search *walk, uint32_t tip)
{
    const netlist *circuit = walk->circuit;
    uint32_t next = walk->placed;
    search_cone(walk, tip);
    for (; next < walk->placed; next++) {
        const net *driver = &circuit->nets[circuit->order[next]];
        if (driver->kind == NET_DFF)
            search_cone(walk, circuit->pins.items[driver->first_pin]);
    }
}

/* Only the nets on which the outputs depend are placed so far. The others may go undriven, as one
 * does in the benchmark s400. */
static void ground_undriven_nets(search *walk)
{
    netlist *circuit = walk->circuit;
    uint32_t undriven = 0, first = 0;
    for (uint32_t number = 0; number < circuit->names.count; number++) {
        net *driver = &circuit->nets[number];
        if (driver->kind != NET_UNDEFINED)
            continue;
        if (walk->visits[number].status == PLACED)
            chronon_input_refuse_at(walk->input, driver->line,
                                    "net %.60s is undefined: no INPUT or gate drives it",
                                    name_table_name(&circuit->names, number));
        driver->kind = NET_GND;
        if (undriven++ == 0)
            first = number;
    }
    if (undriven == 0)
        return;
    char others[48] = "";
    if (undriven > 1)
        snprintf(others, sizeof others, "; so it is with %u more", undriven - 1);
    chronon_input_warn_at(walk->input, circuit->nets[first].line,
                          "nothing drives net %.60s, but no OUTPUT depends on it, so it stays 0%s",
                          name_table_name(&circuit->names, first), others);
}

static void search_release(void *object)
{
    search *walk = object;
    free(walk->visits);
    walk->visits = NULL;
}

void netlist_order(chronon_setup *setup, netlist *circuit, chronon_input *input)
{
    uint32_t count = circuit->names.count;
    search *walk = chronon_alloc(setup, 1, sizeof *walk);
    chronon_defer(setup, search_release, walk);
    *walk = (search){circuit, input, array_checked(setup, calloc(count, sizeof(visit))), 0};
    circuit->order = array_checked(setup, calloc(count, sizeof *circuit->order));
    for (uint32_t i = 0; i < circuit->outputs.count; i++)
        search_through_dffs(walk, circuit->outputs.items[i]);
    ground_undriven_nets(walk);
    for (uint32_t number = 0; number < count; number++)
        search_through_dffs(walk, number);
    search_release(walk);
}
