/* A matrix file, as far as its configurations. Nothing is run. */
#include "harness/matrix/matrix.h"
#include <chronon/text.h>

#include <stdlib.h>

/* PAPI 7.0 leaks its own copies of some event names. */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libpapi.so\n";
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = chronon_text_decode("input", data, size, NULL, NULL, 0);
    /* A plug-in would be loaded. */
    if (text && !strstr(text, ".so")) {
        matrix whole;
        free(matrix_parse(&whole, "input.ini", text));
        matrix_release(&whole);
    }
    free(text);
    return 0;
}
