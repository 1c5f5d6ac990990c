#include "workloads/netlist/netlist.h"

#include <stdlib.h>

/* Each net must be placed once, and each gate after all that feed it. */
static void check_order(const netlist *circuit)
{
    bool *placed = calloc(circuit->names.count, sizeof *placed);
    for (uint32_t i = 0; placed && i < circuit->names.count; i++) {
        const net *driver = &circuit->nets[circuit->order[i]];
        for (uint32_t pin = 0; net_is_gate(driver) && pin < driver->pin_count; pin++)
            if (!placed[circuit->pins.items[driver->first_pin + pin]])
                abort();
        if (placed[circuit->order[i]])
            abort();
        placed[circuit->order[i]] = true;
    }
    free(placed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    source input = {.name = "fuzz"};
    input.file = chronon_text_from_memory(input.name, data, size, SOURCE_MAX_LINE, input.error,
                                          sizeof input.error);
    if (!input.file)
        return 0;
    netlist circuit = {0};
    if (netlist_read(&circuit, &input))
        check_order(&circuit);
    else if (input.error[0] == '\0')
        abort();
    netlist_release(&circuit);
    chronon_text_close(input.file);
    return 0;
}
