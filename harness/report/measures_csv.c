#include "harness/report/measures_csv.h"

#include "harness/base/csv_row.h"
#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/stats/measures.h"
#include "harness/store/columns.h"

#include <math.h>
#include <stdlib.h>

static const char *const columns[] = {"measure",        "seeds_with_value", "value",
                                      "value_low",      "value_high",       "seeds_compared",
                                      "seeds_changed",  "exact_value",      "difference",
                                      "difference_low", "difference_high",  "difference_p"};
enum {
    COLUMNS = sizeof columns / sizeof *columns
};

static void write_cell(csv_row *line, const char *name, const measure_cell *cell)
{
    csv_row_text(line, name);
    csv_row_count(line, cell->value.count);
    csv_row_real(line, cell->value.mean);
    csv_row_real(line, cell->value.low);
    csv_row_real(line, cell->value.high);
    csv_row_count(line, cell->compared);
    csv_row_real(line, cell->compared > 0 ? (double)cell->changed : NAN);
    csv_row_real(line, cell->exact);
    csv_row_real(line, cell->difference.mean);
    csv_row_real(line, cell->difference.low);
    csv_row_real(line, cell->difference.high);
    csv_row_real(line, cell->p);
    csv_row_end(line);
}

static void write_header(csv_row *line, const summary *all)
{
    csv_row_text(line, "experiment");
    for (size_t i = 0; i < all->plan->setting_count; i++) {
        if (!setting_is_of_mean(&all->plan->settings[i]))
            continue;
        const char *name = all->results->plans[0]->setting_columns[i];
        char *column = memory_format(
            "%s%s", columns_find(columns, COLUMNS, name) < COLUMNS ? "param_" : "", name);
        csv_row_text(line, column);
        free(column);
    }
    for (size_t i = 0; i < COLUMNS; i++)
        csv_row_text(line, columns[i]);
    csv_row_end(line);
}

static void write_experiment(csv_row *line, const summary_experiment *experiment)
{
    const store_plan *plan = experiment->plan;
    measure_table gathered = measures_gather(experiment);
    for (size_t m = 0; m < gathered.count; m++)
        for (size_t row = 0; row < gathered.rows.members.count; row++) {
            const measure_cell *cell = &gathered.measures[m].cells[row];
            if (!measure_cell_is_filled(cell))
                continue;
            csv_row_text(line, experiment->name);
            for (size_t i = 0; i < plan->setting_count; i++)
                if (setting_is_of_mean(&plan->settings[i]))
                    csv_row_text(line, point_planned(&gathered.rows.merged.points[row])->values[i]);
            write_cell(line, gathered.measures[m].name, cell);
        }
    measures_release(&gathered);
}

bool measures_csv_write(const summary *all, const char *folder)
{
    bool declared = false;
    for (size_t i = 0; i < all->plan->field_count; i++)
        declared |= all->plan->fields[i].kind == PLAN_FIELD_MEASURE;
    if (!declared)
        return true;
    char *path = file_join(folder, "measures.csv");
    file_draft draft;
    bool begun = file_begin(&draft, path);
    free(path);
    if (!begun)
        return false;
    csv_row line = {.stream = draft.stream};
    write_header(&line, all);
    for (size_t i = 0; i < all->experiment_count; i++)
        write_experiment(&line, &all->experiments[i]);
    return file_commit(&draft);
}
