#include "harness/stats/point.h"

#include "harness/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const plan_configuration *point_planned(const summary_point *point)
{
    return &point->plan->configurations[point->configuration];
}

const char *point_setting(const summary_point *point, const char *name)
{
    return plan_value(point->plan, point->configuration, name);
}

const char *point_machine(const summary_point *point)
{
    return point->part ? point->part->label : "";
}

bool point_is_noisy(const summary_point *point)
{
    const estimate *rate = &point->rate;
    return rate->spread > SUMMARY_NOISY_SPREAD ||
           rate->high - rate->low > SUMMARY_NOISY_WIDTH * rate->median;
}

const table_row *point_run(const summary_point *point, uint32_t repeat)
{
    if (!point->part)
        return NULL;
    const table_row *row = run_file_find(&point->part->timed, point->configuration, repeat);
    return row && run_file_is_ok(&point->part->timed, row) ? row : NULL;
}

double *point_samples(const summary_point *point, const char *column, const char *per,
                      size_t *count)
{
    uint32_t repeats = point_planned(point)->repeats;
    double *samples = memory_new(repeats, sizeof *samples);
    *count = 0;
    for (uint32_t repeat = 1; repeat <= repeats; repeat++) {
        const table_row *row = point_run(point, repeat);
        if (!row)
            continue;
        const table *rows = &point->part->timed.rows;
        double value = table_number(rows, row, column) / (per ? table_number(rows, row, per) : 1);
        if (isfinite(value))
            samples[(*count)++] = value;
    }
    return samples;
}

estimate point_estimate(const summary_point *point, const char *column, const char *per)
{
    size_t count = 0;
    double *samples = point_samples(point, column, per, &count);
    estimate result = estimate_median(samples, count);
    free(samples);
    return result;
}

const char *point_text(const summary_point *point, const char *column)
{
    for (uint32_t repeat = 1; repeat <= point_planned(point)->repeats; repeat++)
        if (point_run(point, repeat))
            return table_cell(&point->part->timed.rows, point_run(point, repeat), column);
    return "";
}

const char *point_failure(const summary_point *point, const char *column)
{
    return point->failure ? table_cell(&point->part->timed.rows, point->failure, column) : "";
}

const table_row *point_audit_run(const summary_point *point)
{
    return point->part ? run_file_find(&point->part->audits, point->configuration, 0) : NULL;
}

const char *point_audit(const summary_point *point, const char *column)
{
    const table_row *row = point_audit_run(point);
    bool ok = row && run_file_is_ok(&point->part->audits, row);
    return ok ? table_cell(&point->part->audits.rows, row, column) : "";
}

char *point_key(const summary_point *point, bool (*chosen)(const plan_setting *setting))
{
    memory_stream builder;
    FILE *out = memory_stream_open(&builder);
    for (size_t i = 0; i < point->plan->setting_count; i++) {
        const char *value = point_planned(point)->values[i];
        if (chosen(&point->plan->settings[i]))
            fprintf(out, "%zu:%s", strlen(value), value);
    }
    return memory_stream_close(&builder);
}

static bool is_in_history(const plan_setting *setting)
{
    return setting->in_history;
}

char *point_history(const summary_point *point)
{
    return point_key(point, is_in_history);
}

bool point_is_multiplexed(const summary_point *point)
{
    for (uint32_t repeat = 1; repeat <= point_planned(point)->repeats; repeat++) {
        const table_row *row = point_run(point, repeat);
        if (row && strcasecmp(table_cell(&point->part->timed.rows, row, "counters_multiplexed"),
                              "true") == 0)
            return true;
    }
    return false;
}
