/* Vectors are refused with a message, or hold no more 1s than their file. */
#include "tests/support/scratch.h"
#include "workloads/netlist/vectors.h"
#include "workloads/workloads.h"

#include <chronon/run.h>

#include <stdlib.h>

static size_t file_size;

static void read_and_check(chronon_setup *setup)
{
    vectors *table = chronon_alloc(setup, 1, sizeof *table);
    vectors_read(setup, "vectors", netlist_read(setup, "netlist"), table);
    size_t ones = 0;
    for (uint32_t bit = 0; bit < table->count * table->width; bit++)
        ones += vectors_bit(table, bit / table->width, bit % table->width);
    if (table->count == 0 || ones > file_size)
        abort();
    chronon_declare_lps(setup, 1, 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *netlists[3];
    if (!netlists[0]) {
        netlists[0] = scratch_write("none", "OUTPUT(gnd)");
        netlists[1] = scratch_write("three", "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(a)");
        netlists[2] = scratch_write("nine", "INPUT(1)\nINPUT(2)\nINPUT(3)\nINPUT(4)\nINPUT(5)\n"
                                            "INPUT(6)\nINPUT(7)\nINPUT(8)\nINPUT(9)\nOUTPUT(1)");
    }
    chronon_model model = circuit_model;
    model.setup = read_and_check;
    file_size = size;
    const char *path = scratch_rewrite(data, size);
    for (size_t i = 0; i < 3; i++) {
        const chronon_setting params[] = {{"netlist", netlists[i]}, {"vectors", path}};
        chronon_result result;
        if (!chronon_check(&model, &(chronon_options){.params = params, .param_count = 2},
                           &result) &&
            result.message[0] == '\0')
            abort();
        chronon_result_release(&result);
    }
    return 0;
}
