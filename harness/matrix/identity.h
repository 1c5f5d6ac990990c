/* What tells one build, and one matrix, from another when results are resumed. */
#ifndef CHRONON_HARNESS_MATRIX_IDENTITY_H
#define CHRONON_HARNESS_MATRIX_IDENTITY_H

#include "harness/matrix/matrix.h"

#include <sys/stat.h>

typedef struct {
    const char *path;
    struct stat status;
    char content[17]; /* a hash */
} identity_input;

typedef struct {
    char build[17];  /* a hash of the running program */
    char method[17]; /* of the input files, plug-ins, warm-up, time-outs and counters together */
    identity_input *inputs;
    size_t input_count;
} matrix_identity;

/* Both return NULL, or a message to be freed. */
char *identity_of_build(char build[17]);
/* Release the identity either way. */
char *identity_take(matrix_identity *identity, const matrix *self);
/* The `method` of a point's plan_configuration. Release it with json_decref. */
json_t *identity_of_method(const matrix_identity *identity, const matrix_point *point);
/* An input file that has been written since; NULL if none has. */
const char *identity_changed_input(const matrix_identity *identity);
void identity_release(matrix_identity *identity);

#endif
