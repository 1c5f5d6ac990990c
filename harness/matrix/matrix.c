#include "harness/matrix/matrix.h"

#include "harness/base/memory.h"
#include "harness/matrix/expand.h"
#include <chronon/text.h>

#include <stdlib.h>

/* By counting alone, so that a vast matrix is refused at once. */
static char *check_size(const matrix *self)
{
    double combinations = 0;
    double runs = 0;
    for (const experiment *each = self->experiments;
         each < self->experiments + self->experiment_count; each++) {
        double count = (double)each->workload_count;
        for (size_t i = 0; i < each->axis_count; i++)
            count *= (double)each->axes[i].entry->count;
        combinations += count;
        runs += count * (each->repeats + each->warmup + each->audit);
        if (combinations > MATRIX_MAX_COMBINATIONS || runs > PLAN_MAX_RUNS)
            return matrix_file_error(&self->file, each->section->line,
                                     "[%s] brings the matrix to %.15g combinations and %.15g runs; "
                                     "the limits are %d and %d",
                                     each->section->name, combinations, runs,
                                     MATRIX_MAX_COMBINATIONS, PLAN_MAX_RUNS);
    }
    return NULL;
}

char *matrix_parse(matrix *result, const char *path, char *text)
{
    *result = (matrix){0};
    matrix_file *file = &result->file;
    char *error = matrix_file_parse(file, path, text);
    result->experiments = memory_new(file->count, sizeof *result->experiments);
    for (size_t i = 0; i < file->count && !error; i++)
        error = experiment_read(&result->experiments[result->experiment_count++], file,
                                &file->sections[i]);
    if (!error)
        error = check_size(result);
    if (!error)
        error = matrix_columns_build(&result->columns, file, result->experiments);
    if (!error)
        matrix_expand(result);
    return error;
}

char *matrix_load(matrix *result, const char *path)
{
    *result = (matrix){0};
    char reason[CHRONON_TEXT_ERROR_SIZE];
    char *text = chronon_text_read(path, MATRIX_MAX_BYTES, NULL, reason, sizeof reason);
    char *error = text ? matrix_parse(result, path, text) : memory_text(reason);
    free(text);
    return error;
}

void matrix_release(matrix *self)
{
    for (size_t i = 0; i < self->point_count; i++)
        matrix_point_release(&self->points[i], &self->columns);
    for (size_t i = 0; i < self->skipped_count; i++)
        free(self->skipped[i]);
    for (size_t i = 0; i < self->experiment_count; i++)
        experiment_release(&self->experiments[i]);
    free(self->points);
    free((void *)self->skipped);
    free(self->experiments);
    matrix_columns_release(&self->columns);
    matrix_file_release(&self->file);
}
