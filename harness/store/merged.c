#include "harness/store/merged.h"

#include "harness/base/csv_row.h"
#include "harness/base/file.h"
#include "harness/base/json_text.h"
#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/store/columns.h"
#include "harness/store/json_file.h"
#include "harness/store/results_folder.h"

#include <stdlib.h>

int merged_check_target(const result_set *set, const char *folder)
{
    if (results_folder_is_store(folder) ? results_find(set, folder) != NULL
                                        : results_folder_is_merged(folder))
        return STATUS_DONE;
    const char *name = results_folder_find_result_file(folder);
    if (name)
        return message_usage("%s holds a %s that is not from these runs. Nothing was changed; "
                             "choose another --out",
                             folder, name);
    return STATUS_DONE;
}

/* The facts that every part shares, and then each part's own. */
static bool write_machines(const result_set *set, const char *folder)
{
    json_t *merged = memory_checked(json_object());
    json_t *parts = memory_checked(json_array());
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(set->parts[0].machine, key, value)
    {
        bool shared = true;
        for (size_t i = 1; i < set->part_count; i++)
            shared &= json_equal(value, json_object_get(set->parts[i].machine, key));
        if (shared)
            json_object_set(merged, key, value);
    }
    for (size_t i = 0; i < set->part_count; i++) {
        json_t *part = memory_checked(json_copy(set->parts[i].machine));
        json_object_set_new(part, "folder", json_text(set->parts[i].path));
        json_object_set_new(part, "machine", json_text(set->parts[i].label));
        json_array_append_new(parts, part);
    }
    json_object_set_new(merged, "format_version", json_integer(STORE_FORMAT_VERSION));
    json_object_set_new(merged, "merged_from", parts);
    bool written = json_file_write(folder, "machine.json", merged);
    json_decref(merged);
    return written;
}

static void write_runs(const result_set *set, FILE *out)
{
    size_t count = 0;
    const char **columns =
        columns_of_runs(&set->plans[0]->plan, set->plans[0]->setting_columns, &count);
    csv_row line = {.stream = out};
    for (size_t c = 0; c < count; c++)
        csv_row_text(&line, columns[c]);
    csv_row_text(&line, "machine");
    csv_row_end(&line);
    for (size_t p = 0; p < set->part_count; p++) {
        const table *rows = &set->parts[p].timed.rows;
        for (size_t r = 0; r < rows->row_count; r++) {
            table_put_cells(&line, rows, &rows->rows[r], columns, count);
            csv_row_text(&line, set->parts[p].label);
            csv_row_end(&line);
        }
    }
    free(columns);
}

bool merged_write(const result_set *set, const char *folder)
{
    char *path = file_join(folder, RUN_FILE_TIMED);
    file_draft draft;
    /* machine.json comes first, because it is what marks runs.csv as a copy. */
    bool begun = write_machines(set, folder) && file_begin(&draft, path);
    free(path);
    if (begun)
        write_runs(set, draft.stream);
    return begun && file_commit(&draft);
}
