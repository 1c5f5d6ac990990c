#include "harness/store/json_file.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/store/plan.h"
#include <chronon/text.h>

#include <stdlib.h>
#include <string.h>

char *json_file_parse(const char *path, const char *text, json_t **root)
{
    json_error_t error;
    *root = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    if (!*root)
        return memory_format("%s:%d: %s", path, error.line, error.text);
    json_int_t version = json_integer_value(json_object_get(*root, "format_version"));
    if (version >= 1 && version <= STORE_FORMAT_VERSION)
        return NULL;
    json_decref(*root);
    *root = NULL;
    if (version < 1)
        return memory_format("%s has no format_version, so Chronon did not write it", path);
    return memory_format("%s has format version %lld, and this release reads up to %d; use a "
                         "newer Chronon",
                         path, (long long)version, STORE_FORMAT_VERSION);
}

char *json_file_read(const char *folder, const char *name, json_t **root)
{
    char error[CHRONON_TEXT_ERROR_SIZE];
    char *path = file_join(folder, name);
    char *text = chronon_text_read(path, STORE_MAX_FILE_BYTES, NULL, error, sizeof error);
    *root = NULL;
    char *problem = text ? json_file_parse(path, text, root) : memory_text(error);
    free(text);
    free(path);
    return problem;
}

bool json_file_write(const char *folder, const char *name, const json_t *root)
{
    char *path = file_join(folder, name);
    char *json = memory_checked(json_dumps(root, JSON_INDENT(2)));
    char *text = memory_format("%s\n", json);
    bool written = file_write(path, text, strlen(text));
    free(text);
    free(json);
    free(path);
    return written;
}

const char *json_file_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}
