/* Ranges among a key's values: 1..8, 0..1 by 0.25, 1ms..1s by x10. The arithmetic is exact. */
#ifndef CHRONON_HARNESS_MATRIX_RANGE_H
#define CHRONON_HARNESS_MATRIX_RANGE_H

#include "harness/matrix/matrix_file.h"

typedef enum {
    RANGE_OF_NUMBERS,   /* a parameter's counts and reals, and the options that count */
    RANGE_OF_DURATIONS, /* or of rates, if the ends are in Hz */
    RANGE_OF_SIZES      /* as --memory reads them */
} range_kind;

/* Puts each range's values in its place. It counts them first, and refuses to give the entry more
 * than `most` values. A range that steps over its end adds a warning to the file. */
char *range_expand(matrix_file *file, matrix_entry *entry, range_kind kind, size_t most);

#endif
