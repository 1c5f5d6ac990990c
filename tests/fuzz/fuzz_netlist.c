/* A netlist is refused with a message, or its gates are put in a sound order and it runs. */
#include "tests/support/scratch.h"
#include "workloads/netlist/netlist.h"
#include "workloads/workloads.h"

#include <chronon/run.h>

#include <stdlib.h>

/* Each net must be placed once, and each gate after all that feed it. */
static void check_order_and_set_up(chronon_setup *setup)
{
    const netlist *circuit = netlist_read(setup, "netlist");
    bool *placed = chronon_alloc(setup, circuit->names.count, sizeof *placed);
    for (uint32_t i = 0; i < circuit->names.count; i++) {
        const net *driver = &circuit->nets[circuit->order[i]];
        for (uint32_t pin = 0; net_is_gate(driver) && pin < driver->pin_count; pin++)
            if (!placed[circuit->pins.items[driver->first_pin + pin]])
                abort();
        if (placed[circuit->order[i]] || driver->kind == NET_UNDEFINED)
            abort();
        placed[circuit->order[i]] = true;
    }
    circuit_model.setup(setup);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    chronon_model model = circuit_model;
    model.setup = check_order_and_set_up;
    const chronon_setting params[] = {{"netlist", scratch_rewrite(data, size)}, {"cycles", "3"}};
    chronon_result result;
    if (!chronon_run(&model, &(chronon_options){.params = params, .param_count = 2}, &result) &&
        (result.stop != CHRONON_STOP_BAD_INPUT || result.message[0] == '\0'))
        abort();
    chronon_result_release(&result);
    return 0;
}
