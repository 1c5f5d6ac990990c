#include "harness/matrix/columns.h"

#include "harness/base/memory.h"
#include "harness/measure/record.h"
#include "kernel/private.h"

#include <stdlib.h>

static bool has_field(const matrix_columns *columns, const char *name)
{
    for (size_t i = 0; i < columns->field_count; i++)
        if (strcmp(columns->fields[i].name, name) == 0)
            return true;
    return false;
}

/* Takes the name. */
static void add_field(matrix_columns *columns, char *name, plan_field_kind kind)
{
    if (has_field(columns, name)) {
        free(name);
        return;
    }
    columns->fields = memory_grow(columns->fields, columns->field_count, sizeof *columns->fields);
    columns->fields[columns->field_count++] = (plan_field){name, kind};
}

static void add_record_fields(matrix_columns *columns, bool audit)
{
    const record_field *field;
    for (size_t i = 0; (field = record_field_at(i)); i++)
        if ((field->group == RECORD_AUDIT) == audit)
            add_field(columns, memory_format("%s%s", audit ? RECORD_AUDIT_PREFIX : "", field->name),
                      audit ? PLAN_FIELD_AUDIT : PLAN_FIELD_RUN);
}

static char *add_counters(matrix_columns *columns, const char *list)
{
    counter_set set;
    char *error = counters_open(&set, list);
    for (size_t i = 0; i < set.count && !error; i++) {
        const char *name = set.each[i].name;
        add_field(columns, memory_text(name), PLAN_FIELD_COUNTER);
        add_field(columns, memory_format("%s" RECORD_PER_EVENT_SUFFIX, name), PLAN_FIELD_RUN);
    }
    if (!error && !columns->counters_note)
        columns->counters_note = counters_explain(&set);
    counters_release(&set);
    return error;
}

static void add_setting(matrix_columns *columns, const char *name, bool in_history,
                        column_source source)
{
    size_t count = columns->setting_count++;
    columns->settings = memory_grow(columns->settings, count, sizeof *columns->settings);
    columns->sources = memory_grow(columns->sources, count, sizeof *columns->sources);
    columns->settings[count] = (plan_setting){name, in_history};
    columns->sources[count] = source;
}

static void add_param(matrix_columns *columns, const char *name)
{
    for (size_t i = 0; i < columns->setting_count; i++)
        if (columns->sources[i].param && name_equal(columns->sources[i].param, name))
            return;
    add_setting(columns, name, true, (column_source){.param = name});
}

static void add_settings(matrix_columns *columns, const experiment *experiments, size_t count)
{
    add_setting(columns, "workload", true, (column_source){0});
    const run_option *option;
    for (size_t i = 0; (option = run_option_at(i)); i++)
        if (option->role != OPTION_NO_AXIS)
            add_setting(columns, option->arg.name, option->role != OPTION_METHOD_AXIS,
                        (column_source){.option = option});
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < experiments[i].workload_count; k++)
            for (const chronon_param *param = experiments[i].workloads[k].model->params;
                 param && param->name; param++)
                add_param(columns, param->name);
}

char *matrix_columns_build(matrix_columns *columns, const matrix_file *file,
                           const experiment *experiments)
{
    *columns = (matrix_columns){0};
    add_record_fields(columns, false);
    bool audit = false;
    for (size_t i = 0; i < file->count; i++) {
        char *error = add_counters(columns, experiments[i].counters);
        if (error)
            return matrix_file_locate(file, experiments[i].counters_line, error);
        audit |= experiments[i].audit;
    }
    if (audit)
        add_record_fields(columns, true);
    add_settings(columns, experiments, file->count);
    return NULL;
}

void matrix_columns_release(matrix_columns *columns)
{
    for (size_t i = 0; i < columns->field_count; i++)
        free((void *)columns->fields[i].name);
    free(columns->settings);
    free(columns->sources);
    free(columns->fields);
    free(columns->counters_note);
}
