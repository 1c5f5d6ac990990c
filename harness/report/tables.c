#include "harness/report/tables.h"

#include "harness/base/memory.h"
#include "harness/base/number.h"
#include "harness/base/terminal.h"
#include "harness/report/naming.h"
#include "harness/stats/grouping.h"

#include <gmp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *column, *header;
} shown_column;

static const shown_column order_errors[] = {{"audit_inversions", "inversions"},
                                            {"audit_false_ties", "false ties"},
                                            {"audit_split_ties", "split ties"},
                                            {"audit_absorbed_delays", "absorbed"}};
enum {
    ORDER_ERROR_KINDS = sizeof order_errors / sizeof *order_errors
};

/* The points, with those that differ only in their representation side by side. */
static const summary_point **in_reading_order(const summary_experiment *experiment)
{
    grouping sorted = {0};
    for (size_t i = 0; i < experiment->point_count; i++)
        grouping_add(&sorted, name_point(experiment, &experiment->points[i], NAME_REST, NULL), i);
    const summary_point **order = memory_new(experiment->point_count + 1, sizeof(void *));
    for (size_t g = 0, used = 0; g < sorted.count; g++)
        for (size_t m = 0; m < sorted.groups[g].count; m++)
            order[used++] = &experiment->points[sorted.groups[g].members[m]];
    grouping_release(&sorted);
    return order;
}

static void put_axes(sheet *grid, const summary_experiment *experiment, const summary_point *point)
{
    if (experiment->several_machines)
        sheet_put(grid, "machine", HTML_PLAIN, "%s", point_machine(point));
    for (size_t i = 0; i < point->plan->setting_count; i++) {
        const char *name = point->plan->settings[i].name;
        if (experiment->is_axis[i] && strcmp(name, "time") != 0)
            sheet_put(grid, name, HTML_PLAIN, "%s", point_planned(point)->values[i]);
    }
    sheet_put(grid, "time", HTML_PLAIN, "%s", point_setting(point, "time"));
}

static void put_real(sheet *grid, const char *header, double value, const char *unit)
{
    sheet_put(grid, header, HTML_NUMBER, "%s%s", number_rounded(value).text,
              isnan(value) ? "" : unit);
}

static void put_count(sheet *grid, const char *header, double value)
{
    bool known = value >= 0 && value < 1e19;
    sheet_put(grid, header, HTML_NUMBER, "%s",
              known ? number_grouped((uint64_t)round(value)).text : "");
}

static void put_interval(sheet *grid, const char *header, estimate value)
{
    if (value.count < 2)
        sheet_put(grid, header, HTML_NUMBER, "%s", "");
    else
        sheet_put(grid, header, HTML_NUMBER, "%s – %s%s", number_rounded(value.low).text,
                  number_rounded(value.high).text, estimate_is_confident(&value) ? "" : " *");
}

/* A column in which every point is its own reference would be all ones. */
typedef struct {
    bool overhead, speedup, over_heap, undone;
} useful_columns;

static useful_columns find_useful(const summary_experiment *experiment)
{
    useful_columns useful = {0};
    for (size_t i = 0; i < experiment->point_count; i++) {
        const summary_point *point = &experiment->points[i];
        useful.overhead |= point->baseline && point->baseline != point;
        useful.speedup |= strcmp(point_setting(point, "scheduler"), "sequential") != 0;
        useful.over_heap |=
            point->over_heap.count > 0 && strcmp(point_setting(point, "queue"), "heap") != 0;
        useful.undone |= point_estimate(point, "rolled_back", NULL).median > 0;
    }
    return useful;
}

static void put_ratio(sheet *grid, const char *header, estimate value, bool interval)
{
    put_real(grid, header, value.median, "×");
    if (value.low == 1 && value.high == 1)
        value.count = 0;
    if (interval)
        put_interval(grid, "interval", value);
}

sheet tables_timings(const summary_experiment *experiment, bool wide, const result_part *only)
{
    sheet grid = {0};
    rate_unit unit = name_rate_unit(experiment);
    useful_columns useful = find_useful(experiment);
    char *against = memory_format("cost vs %s", experiment->baseline);
    const summary_point **order = in_reading_order(experiment);
    for (size_t i = 0; order[i]; i++) {
        const summary_point *point = order[i];
        if (only && point->part != only)
            continue;
        put_axes(&grid, experiment, point);
        if (wide)
            put_count(&grid, "runs", (double)point->ok);
        estimate rate = estimate_scaled(point->rate, unit.factor);
        put_real(&grid, unit.label, rate.median, "");
        put_interval(&grid, "interval", rate);
        if (useful.overhead)
            put_ratio(&grid, against, point->overhead, wide);
        if (useful.speedup)
            put_ratio(&grid, "speed-up", point->speedup, wide);
        if (useful.over_heap)
            put_ratio(&grid, "vs sequential heap", point->over_heap, wide);
        double undone = 100 * point_estimate(point, "rolled_back", "executed").median;
        if (useful.undone)
            put_real(&grid, "undone", undone > 0 ? undone : NAN, "%");
        char *caveats = name_caveats(point);
        sheet_put(&grid, "note", point->mismatch || point->failed ? HTML_BAD : HTML_WARNING, "%s",
                  caveats);
        free(caveats);
        sheet_end_row(&grid);
    }
    free(order);
    free(against);
    return grid;
}

typedef void row_filler(sheet *grid, const summary_point *point);

static sheet table_of(const summary_experiment *experiment, bool (*has_row)(const summary_point *),
                      row_filler *fill)
{
    sheet grid = {0};
    const summary_point **order = in_reading_order(experiment);
    for (size_t i = 0; order[i]; i++)
        if (has_row(order[i])) {
            put_axes(&grid, experiment, order[i]);
            fill(&grid, order[i]);
            sheet_end_row(&grid);
        }
    free(order);
    return grid;
}

static bool has_timings(const summary_point *point)
{
    return point->ok > 0;
}

static void fill_kernel(sheet *grid, const summary_point *point)
{
    static const shown_column counts[] = {
        {"committed", "committed"},         {"rollbacks", "rollbacks"},   {"rolled_back", "undone"},
        {"anti_messages", "anti-messages"}, {"gvt_rounds", "GVT rounds"}, {"windows", "windows"},
        {"null_messages", "null messages"}, {"remote_events", "remote"}};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        double count = point_estimate(point, counts[i].column, NULL).median;
        put_count(grid, counts[i].header, count > 0 || i == 0 ? count : NAN);
    }
    put_real(grid, "wall (s)", point_estimate(point, "wall_s", NULL).median, "");
    put_real(grid, "waiting (s)", point_estimate(point, "wait_s", NULL).median, "");
    put_real(grid, "balance", point_estimate(point, "balance", NULL).median, "");
    put_real(grid, "memory (MiB)", point_estimate(point, "peak_rss_bytes", NULL).median / 0x1p20,
             "");
    sheet_put(grid, "digest", HTML_CODE, "%s", point->mismatch ? "" : point_text(point, "digest"));
}

sheet tables_kernel(const summary_experiment *experiment)
{
    return table_of(experiment, has_timings, fill_kernel);
}

static bool has_counters(const summary_point *point)
{
    for (size_t i = 0; i < point->plan->field_count; i++)
        if (point->plan->fields[i].kind == PLAN_FIELD_COUNTER &&
            point_estimate(point, point->plan->fields[i].name, "committed").count > 0)
            return true;
    return false;
}

static void fill_counters(sheet *grid, const summary_point *point)
{
    for (size_t i = 0; i < point->plan->field_count; i++) {
        const plan_field *field = &point->plan->fields[i];
        if (field->kind == PLAN_FIELD_COUNTER)
            put_real(grid, field->name, point_estimate(point, field->name, "committed").median, "");
    }
    put_real(grid, "IPC", point_estimate(point, "ipc", NULL).median, "");
    sheet_put(grid, "note", HTML_WARNING, "%s", point_is_multiplexed(point) ? "multiplexed" : "");
}

sheet tables_counters(const summary_experiment *experiment)
{
    return table_of(experiment, has_counters, fill_counters);
}

double tables_audit_number(const summary_point *point, const char *column)
{
    const char *cell = point_audit(point, column);
    char *end = NULL;
    double number = strtod(cell, &end);
    if (*end != '/')
        return end > cell && !*end ? number : NAN;
    mpq_t ratio;
    mpq_init(ratio);
    bool valid = mpq_set_str(ratio, cell, 10) == 0 && mpz_sgn(mpq_denref(ratio)) > 0;
    if (valid)
        mpq_canonicalize(ratio);
    number = valid ? mpq_get_d(ratio) : NAN;
    mpq_clear(ratio);
    return number;
}

double tables_order_errors(const summary_point *point)
{
    double sum = 0;
    for (size_t i = 0; i < ORDER_ERROR_KINDS; i++)
        sum += tables_audit_number(point, order_errors[i].column);
    return sum;
}

static bool has_audit(const summary_point *point)
{
    return !isnan(tables_order_errors(point));
}

static void fill_audit(sheet *grid, const summary_point *point)
{
    for (size_t i = 0; i < ORDER_ERROR_KINDS; i++)
        put_count(grid, order_errors[i].header, tables_audit_number(point, order_errors[i].column));
    put_count(grid, "rounded", tables_audit_number(point, "audit_rounded_delays"));
    put_real(grid, "max error (s)", tables_audit_number(point, "audit_max_error"), "");
}

/* One row for each history, because the scheduler and the queue make no difference. */
sheet tables_audit(const summary_experiment *experiment, const result_part *only)
{
    const store_plan *plan = experiment->plan;
    summary_experiment histories = {.plan = plan};
    histories.is_axis = memory_new(plan->setting_count, sizeof *histories.is_axis);
    histories.points = memory_new(experiment->point_count, sizeof *histories.points);
    for (size_t i = 0; i < plan->setting_count; i++)
        histories.is_axis[i] = experiment->is_axis[i] && plan->settings[i].in_history;
    grouping seen = {0};
    for (size_t i = 0; i < experiment->point_count; i++) {
        const summary_point *point = &experiment->points[i];
        if ((!only || point->part == only) && has_audit(point) &&
            grouping_add(&seen, point_history(point), i) == histories.point_count)
            histories.points[histories.point_count++] = *point;
    }
    sheet grid = table_of(&histories, has_audit, fill_audit);
    grouping_release(&seen);
    free(histories.points);
    free(histories.is_axis);
    return grid;
}

const char *tables_legend(const sheet *timings)
{
    for (size_t i = 0; i < timings->cell_count; i++)
        if (timings->cells[i].tone == HTML_NUMBER && strchr(timings->cells[i].text, '*'))
            return "Medians. * marks the range of the runs, which are too few for a 95% interval.";
    return "Medians, with 95% confidence intervals where there is more than one run.";
}

static void print_experiment(const summary_experiment *experiment, const sheet *timings,
                             const result_part *only, FILE *stream)
{
    const terminal_colors *colours = terminal_colors_for(stream);
    char *shared = name_shared_settings(experiment);
    fputs(colours->bold, stream);
    sheet_print_text(experiment->name, stream);
    fprintf(stream, "%s: ", colours->reset);
    sheet_print_text(shared, stream);
    fputs("\n\n", stream);
    free(shared);
    sheet_print(timings, stream);
    fprintf(stream, "  %s%s%s\n", colours->dim, tables_legend(timings), colours->reset);
    sheet audit = tables_audit(experiment, only);
    if (audit.rows > 0) {
        fputs("\n  Errors against exact time:\n", stream);
        sheet_print(&audit, stream);
    }
    fputc('\n', stream);
    sheet_release(&audit);
}

void tables_print(const summary *all, const result_part *only, FILE *stream)
{
    for (size_t i = 0; i < all->experiment_count; i++) {
        sheet timings = tables_timings(&all->experiments[i], false, only);
        if (timings.rows > 0)
            print_experiment(&all->experiments[i], &timings, only, stream);
        sheet_release(&timings);
    }
}
