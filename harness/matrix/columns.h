/* The columns of a matrix's runs.csv. */
#ifndef CHRONON_HARNESS_MATRIX_COLUMNS_H
#define CHRONON_HARNESS_MATRIX_COLUMNS_H

#include "harness/matrix/experiment.h"
#include "harness/store/plan.h"

#include <jansson.h>

/* Where a setting's value comes from. The workload has neither. */
typedef struct {
    const run_option *option;
    const char *param;
    bool is_duration;
} column_source;

typedef struct {
    plan_setting *settings; /* the workload, the options in their table's order, the parameters */
    column_source *sources;
    size_t setting_count;
    plan_field *fields;
    char **durations; /* for each field: the duration that it gives as a plain number, or NULL */
    size_t field_count;
    char *counters_note; /* why some counter will stay empty; NULL if none will */
} matrix_columns;

/* This also tries each experiment's counters. Release the columns either way. */
char *matrix_columns_build(matrix_columns *columns, const matrix_file *file,
                           const experiment *experiments);
void matrix_columns_release(matrix_columns *columns);
/* Harmless if the measure already has its column. */
void matrix_columns_add_measure(matrix_columns *columns, const char *name);

/* A field's cell, from a run's record and its point's settings. To be freed; NULL if it is empty.
 */
char *matrix_columns_cell(const matrix_columns *columns, size_t field, const json_t *record,
                          char *const *settings);

#endif
