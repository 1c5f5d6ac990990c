#include "harness/report/measure_answer.h"

#include "harness/base/memory.h"
#include "harness/report/naming.h"
#include "harness/stats/measures.h"

#include <math.h>
#include <stdlib.h>

#define MAX_SENTENCES 6

/* A measure that a representation changed, in the setting of the model where it changed most. */
typedef struct {
    const measure_series *measure;
    size_t row;
} change;

static const measure_cell *cell_of(const change *found)
{
    return &found->measure->cells[found->row];
}

static bool is_beyond_chance(const measure_cell *cell)
{
    return cell->p < 1 - STATISTICS_CONFIDENCE;
}

/* A change from an exact value of 0, or from none, is the largest there is. */
static double size_of(const measure_cell *cell)
{
    double relative = fabs(measure_relative_difference(cell));
    return isnan(relative) ? INFINITY : relative;
}

static int compare_gravity(const void *first, const void *second)
{
    const measure_cell *a = cell_of(first);
    const measure_cell *b = cell_of(second);
    if (is_beyond_chance(a) != is_beyond_chance(b))
        return is_beyond_chance(a) ? -1 : 1;
    if (size_of(a) != size_of(b))
        return size_of(a) > size_of(b) ? -1 : 1;
    double excess = fabs(a->difference.mean) - fabs(b->difference.mean);
    return excess > 0 ? -1 : excess < 0;
}

static void put_amount(const measure_cell *cell, FILE *out)
{
    const mean_estimate *difference = &cell->difference;
    if (difference->count == 0) {
        fputs(", which has a value on one side only", out);
        return;
    }
    fprintf(out, " by %s from the exact %s", name_difference(difference->mean).text,
            name_measure(cell->exact).text);
    double relative = measure_relative_difference(cell);
    if (!isnan(relative))
        fprintf(out, ", or %s%%", name_difference(100 * relative).text);
}

static void put_certainty(const measure_cell *cell, FILE *out)
{
    const mean_estimate *difference = &cell->difference;
    if (difference->count < 2)
        return;
    if (difference->low == difference->high)
        fprintf(out, " (the same for each of %zu seeds)", difference->count);
    else
        fprintf(out, " (mean of %zu seeds, 95%% interval %s to %s%s)", difference->count,
                name_difference(difference->low).text, name_difference(difference->high).text,
                is_beyond_chance(cell) ? "" : "; it may be chance");
}

static void say_change(const measure_table *gathered, const change *found, FILE *out)
{
    const summary_experiment *rows = &gathered->rows.merged;
    char *name = name_representation(&rows->points[found->row]);
    char *where = name_point(rows, &rows->points[found->row], NAME_REST, NULL);
    if (*where)
        fprintf(out, "With %s, ", where);
    fprintf(out, "%s changed the measure \"%s\"", name, found->measure->name);
    put_amount(cell_of(found), out);
    put_certainty(cell_of(found), out);
    fputs(".\n", out);
    free(where);
    free(name);
}

/* The row is SIZE_MAX if the representation changed the measure nowhere. */
static change gravest_change(const measure_series *measure, const group *time)
{
    change gravest = {measure, SIZE_MAX};
    for (size_t m = 0; m < time->count; m++) {
        change next = {measure, time->members[m]};
        if (cell_of(&next)->changed > 0 &&
            (gravest.row == SIZE_MAX || compare_gravity(&next, &gravest) < 0))
            gravest = next;
    }
    return gravest;
}

/* Names each representation with changes past those that got a sentence. */
static void say_further_changes(const measure_table *gathered, const change *changes, size_t count,
                                FILE *out)
{
    grouping names = {0};
    for (size_t i = 0; i < count; i++)
        grouping_add(&names, name_representation(&gathered->rows.merged.points[changes[i].row]), i);
    fprintf(out, "The table of measures has %zu more change%s, by ", count, count == 1 ? "" : "s");
    for (size_t i = 0; i < names.count; i++)
        fprintf(out, "%s%s", name_separator(i, names.count), names.groups[i].key);
    fputs(".\n", out);
    grouping_release(&names);
}

/* Returns whether one of them rests on a single seed. */
static bool say_changes(const measure_table *gathered, change *changes, size_t count, FILE *out)
{
    qsort(changes, count, sizeof *changes, compare_gravity);
    bool one_seed = false;
    for (size_t i = 0; i < count && i < MAX_SENTENCES; i++) {
        say_change(gathered, &changes[i], out);
        one_seed |= cell_of(&changes[i])->compared == 1;
    }
    if (count > MAX_SENTENCES)
        say_further_changes(gathered, changes + MAX_SENTENCES, count - MAX_SENTENCES, out);
    return one_seed;
}

/* The most seeds for which the representation was held against another one. */
static size_t seeds_compared(const measure_table *gathered, const group *time)
{
    size_t most = 0;
    for (size_t i = 0; i < gathered->count; i++)
        for (size_t m = 0; m < time->count; m++) {
            const measure_cell *cell = &gathered->measures[i].cells[time->members[m]];
            most = !cell->is_reference && cell->compared > most ? cell->compared : most;
        }
    return most;
}

void measure_answer_write(const summary_experiment *experiment, FILE *out)
{
    measure_table gathered = measures_gather(experiment);
    grouping times = summary_group(&gathered.rows.merged, setting_is_of_time, false);
    change *changes = memory_new(times.count * gathered.count, sizeof *changes);
    size_t count = 0;
    size_t unchanged_seeds = 0;
    for (size_t g = 0; g < times.count; g++) {
        const group *time = &times.groups[g];
        size_t before = count;
        for (size_t i = 0; i < gathered.count; i++) {
            changes[count] = gravest_change(&gathered.measures[i], time);
            count += changes[count].row != SIZE_MAX;
        }
        if (count == before && seeds_compared(&gathered, time) > unchanged_seeds)
            unchanged_seeds = seeds_compared(&gathered, time);
    }
    if (gathered.count == 0)
        fputs("The runs have no measures to compare.\n", out);
    bool one_seed = say_changes(&gathered, changes, count, out);
    if (unchanged_seeds > 0)
        fprintf(out, "No %srepresentation changed a measure.\n", count > 0 ? "other " : "");
    if (one_seed || unchanged_seeds == 1)
        fputs("One seed gives no interval; if the model is random, add seed = 1..10.\n", out);
    free(changes);
    grouping_release(&times);
    measures_release(&gathered);
}
