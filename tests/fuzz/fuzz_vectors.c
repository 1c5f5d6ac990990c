#include "workloads/netlist/vectors.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (uint32_t width = 0; width < 12; width += 3) {
        source input = {.name = "fuzz"};
        input.file = chronon_text_from_memory(input.name, data, size, SOURCE_MAX_LINE, input.error,
                                              sizeof input.error);
        if (!input.file)
            return 0;
        vectors table = {0};
        size_t ones = 0;
        if (!vectors_read(&table, &input, width) && input.error[0] == '\0')
            abort();
        for (uint32_t bit = 0; bit < table.count * width; bit++)
            ones += vectors_bit(&table, bit / width, bit % width);
        if (ones > size)
            abort();
        vectors_release(&table);
        chronon_text_close(input.file);
    }
    return 0;
}
