/* One function names each column beside its value, so header and rows cannot drift apart. */
#include "harness/report/summary_csv.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/report/naming.h"
#include "harness/stats/exactness.h"
#include "harness/store/columns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const median_columns[] = {
    "committed",     "executed",   "rolled_back",    "rollbacks",         "efficiency",
    "anti_messages", "gvt_rounds", "windows",        "null_messages",     "remote_events",
    "wait_s",        "balance",    "peak_rss_bytes", "primary_rollbacks", "secondary_rollbacks",
    "cpu_s",         "ipc",        "core_latency_ns"};

typedef struct {
    char **names, **values;
    size_t count;
} summary_row;

/* It takes over both strings. */
static void put_owned(summary_row *row, char *name, char *value)
{
    row->names = memory_grow(row->names, row->count, sizeof *row->names);
    row->values = memory_grow(row->values, row->count, sizeof *row->values);
    row->names[row->count] = name;
    row->values[row->count++] = value;
}

static void put_text(summary_row *row, const char *name, const char *value)
{
    put_owned(row, memory_text(name), memory_text(value));
}

static void put_number(summary_row *row, const char *name, const char *suffix, double value)
{
    /* Counts keep every digit. */
    int digits = value == floor(value) || fabs(value) >= 1e9 ? 17 : 9;
    put_owned(row, memory_format("%s%s", name, suffix),
              isnan(value) ? memory_text("") : memory_format("%.*g", digits, value));
}

static void put_estimate(summary_row *row, const char *name, estimate value)
{
    put_number(row, name, "", value.median);
    put_number(row, name, "_low", value.low);
    put_number(row, name, "_high", value.high);
}

static void put_ratio(summary_row *row, const char *name, estimate value)
{
    put_estimate(row, name, value);
    put_number(row, name, "_confidence", value.confidence);
}

static const char *yes_or_no(bool known, bool truth)
{
    if (!known)
        return "";
    return truth ? "yes" : "no";
}

static char *note_of(const summary_point *point)
{
    char *caveats = name_caveats(point);
    bool weak = false;
    const estimate *estimates[] = {&point->rate, &point->overhead, &point->speedup};
    for (size_t i = 0; i < sizeof estimates / sizeof(estimate *); i++)
        weak |= estimates[i]->count > 0 && !estimate_is_confident(estimates[i]);
    char *note = memory_format("%s%s%s", caveats, weak && *caveats ? "; " : "",
                               weak ? "too few repeats for a 95% interval" : "");
    free(caveats);
    return note;
}

static void put_measured(summary_row *row, const summary_point *point)
{
    const store_plan *plan = point->plan;
    put_text(row, "digest", point->mismatch ? "" : point_text(point, "digest"));
    for (size_t i = 0; i < sizeof median_columns / sizeof *median_columns; i++)
        put_number(row, median_columns[i], "",
                   point_estimate(point, median_columns[i], NULL).median);
    for (size_t i = 0; i < plan->field_count; i++)
        if (plan->fields[i].kind == PLAN_FIELD_COUNTER)
            put_number(row, plan->fields[i].name, "_per_event",
                       point_estimate(point, plan->fields[i].name, "committed").median);
    put_text(row, "counters_multiplexed",
             point_is_multiplexed(point) ? "true" : point_text(point, "counters_multiplexed"));
    for (size_t i = 0; i < plan->field_count; i++)
        if (plan->fields[i].kind == PLAN_FIELD_AUDIT)
            put_text(row, plan->fields[i].name, point_audit(point, plan->fields[i].name));
}

static void put_results(summary_row *row, const summary_point *point)
{
    history_verdict verdict = point_history_verdict(point);
    put_text(row, "exact_history", yes_or_no(verdict != HISTORY_UNKNOWN, verdict == HISTORY_EXACT));
    for (size_t i = 0; i < point->plan->field_count; i++) {
        const plan_field *field = &point->plan->fields[i];
        if (field->kind == PLAN_FIELD_MEASURE)
            put_text(row, field->name, point->mismatch ? "" : point_text(point, field->name));
    }
}

static bool has_field(const store_plan *plan, const char *name)
{
    for (size_t i = 0; i < plan->field_count; i++)
        if (strcmp(plan->fields[i].name, name) == 0)
            return true;
    return false;
}

/* The plain number that runs.csv has beside a setting which is a duration. */
static void put_seconds(summary_row *row, const summary_point *point, const char *setting)
{
    char *name = memory_format("%s_seconds", setting);
    if (!has_field(point->plan, name)) {
        free(name);
        name = memory_format("%s_s", setting);
    }
    if (has_field(point->plan, name) &&
        columns_find((const char *const *)row->names, row->count, name) == row->count)
        put_text(row, name, point->ok > 0 ? point_text(point, name) : point_failure(point, name));
    free(name);
}

/* Release 1.0 stored the audit's times only as exact text. */
static void put_missing_audit_seconds(summary_row *row, const summary_point *point)
{
    static const char *const times[] = {"audit_max_error",         "audit_min_delay",
                                        "audit_mean_delay",        "audit_max_delay",
                                        "audit_first_wrong_exact", "audit_first_wrong_time"};
    for (size_t i = 0; i < sizeof times / sizeof *times; i++) {
        char *name = memory_format("%s_s", times[i]);
        if (has_field(point->plan, times[i]) && !has_field(point->plan, name))
            put_number(row, name, "", point_audit_number(point, times[i]));
        free(name);
    }
}

static void fill_row(summary_row *row, const summary_point *point, char *const *setting_columns)
{
    const plan_configuration *planned = point_planned(point);
    put_text(row, "experiment", planned->experiment);
    for (size_t i = 0; i < point->plan->setting_count; i++)
        put_text(row, setting_columns[i],
                 *planned->values[i] ? planned->values[i] : point_text(point, setting_columns[i]));
    put_text(row, "machine", point_machine(point));
    put_text(row, "status", name_status(point));
    put_number(row, "runs_ok", "", (double)point->ok);
    put_number(row, "runs_failed", "", (double)point->failed);
    put_number(row, "runs_missing", "", (double)point->missing);
    put_estimate(row, "events_per_s", point->rate);
    put_estimate(row, "wall_s", point_estimate(point, "wall_s", NULL));
    put_number(row, "confidence", "", point->rate.confidence);
    put_text(row, "baseline", planned->baseline);
    put_ratio(row, "overhead", point->overhead);
    put_ratio(row, "speedup", point->speedup);
    put_ratio(row, "over_heap", point->over_heap);
    put_number(row, "spread", "", point->rate.spread);
    put_text(row, "noisy", yes_or_no(point->rate.count > 1, point_is_noisy(point)));
    put_measured(row, point);
    put_owned(row, memory_text("note"), note_of(point));
    put_number(row, "configuration", "", (double)point->configuration + 1);
    put_results(row, point);
    put_number(row, "simulated_overhead", "", point_simulated_overhead(point));
    put_missing_audit_seconds(row, point);
    for (size_t i = 0; i < point->plan->setting_count; i++)
        put_seconds(row, point, point->plan->settings[i].name);
}

/* A parameter gives way to a column of ours. The settings follow the first column. */
static void rename_taken(summary_row *row, size_t settings)
{
    const char *const *ours = (const char *const *)row->names + 1 + settings;
    size_t count = row->count - 1 - settings;
    for (size_t i = 1; i <= settings; i++)
        if (columns_find(ours, count, row->names[i]) < count) {
            char *name = memory_format("param_%s", row->names[i]);
            free(row->names[i]);
            row->names[i] = name;
        }
}

static void release_row(summary_row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        free(row->names[i]);
        free(row->values[i]);
    }
    free(row->names);
    free(row->values);
}

bool summary_csv_write(const summary *all, const char *folder)
{
    char *path = file_join(folder, "summary.csv");
    file_draft draft;
    bool begun = file_begin(&draft, path);
    free(path);
    for (size_t i = 0; begun && i < all->point_count; i++) {
        summary_row row = {0};
        fill_row(&row, &all->points[i], all->results->plans[0]->setting_columns);
        if (i == 0) {
            rename_taken(&row, all->plan->setting_count);
            table_write_cells(draft.stream, (const char *const *)row.names, row.count);
        }
        table_write_cells(draft.stream, (const char *const *)row.values, row.count);
        release_row(&row);
    }
    return begun && file_commit(&draft);
}
