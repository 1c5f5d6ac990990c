/* Decoded text is clean UTF-8, and reads the same line by line. */
#include <chronon/text.h>

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char error[CHRONON_TEXT_ERROR_SIZE];
    size_t length = 0;
    char *text = chronon_text_decode("input", data, size, &length, error, sizeof error);
    if (!text)
        return 0;
    json_t *valid = json_string(text);
    if (!valid || strlen(text) != length || strchr(text, '\r'))
        abort();
    chronon_text *file = chronon_text_from_memory("input", data, size, length, error, sizeof error);
    char *rest = text;
    for (const char *line; (line = chronon_text_next(file, NULL));)
        if (!rest || strcmp(line, strsep(&rest, "\n")) != 0)
            abort();
    if ((rest && *rest) || chronon_text_error(file))
        abort();
    chronon_text_close(file);
    json_decref(valid);
    free(text);
    return 0;
}
