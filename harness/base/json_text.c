#include "harness/base/json_text.h"

#include "harness/base/memory.h"
#include <chronon/text.h>

#include <stdlib.h>
#include <string.h>

json_t *json_text(const char *text)
{
    json_t *json = text ? json_string(text) : json_null();
    if (json || !text)
        return json;
    char *decoded = chronon_text_decode("", text, strlen(text), NULL, NULL, 0);
    json = json_string(decoded ? decoded : "(unreadable text)");
    free(decoded);
    return memory_checked(json);
}
