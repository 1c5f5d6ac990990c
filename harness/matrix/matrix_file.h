/* A matrix file as it is written: sections, keys and lists, with their lines. Here and in the rest
 * of this folder, a function that returns `char *` gives NULL, or an error to be freed. */
#ifndef CHRONON_HARNESS_MATRIX_MATRIX_FILE_H
#define CHRONON_HARNESS_MATRIX_MATRIX_FILE_H

#include "harness/matrix/value_list.h"

#include <chronon/api.h>

#define MATRIX_MAX_BYTES (1 << 20)
#define MATRIX_MAX_EXPERIMENTS 1000
#define MATRIX_MAX_COMBINATIONS 100000
#define MATRIX_MAX_KEYS 256 /* in an experiment */
#define MATRIX_MAX_NAME 150 /* bytes in the name of an experiment or a key */

typedef struct {
    char *name;
    unsigned line;
    matrix_entry *entries;
    size_t count;
} matrix_section;

typedef struct {
    const char *path;
    matrix_section *sections;
    size_t count;
    char **warnings; /* for the user, before the first run */
    size_t warning_count;
} matrix_file;

/* `text` is UTF-8 with \n line ends, and is overwritten. Release the file either way. */
char *matrix_file_parse(matrix_file *file, const char *path, char *text);
void matrix_file_release(matrix_file *file);

/* Takes the warning. */
void matrix_file_warn(matrix_file *file, char *warning);
/* "PATH:LINE: ..." */
char *matrix_file_error(const matrix_file *file, unsigned line, const char *format, ...)
    CHRONON_PRINTF(3, 4);
/* Puts the place in front of `error`, and frees it. NULL stays NULL. */
char *matrix_file_locate(const matrix_file *file, unsigned line, char *error);

#endif
