/* Writes CSV rows, to a stream that no other thread is using. Write errors stay in the stream, for
 * whoever closes it.
 *
 *     csv_row row = {.stream = stream};
 *     csv_row_text(&row, name);  csv_row_count(&row, n);  csv_row_end(&row);
 */
#ifndef CHRONON_HARNESS_BASE_CSV_ROW_H
#define CHRONON_HARNESS_BASE_CSV_ROW_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    bool begun;
} csv_row;

/* Quotes only where needed; NULL is an empty field. Text that a spreadsheet would run as a formula
 * gets a ' in front. Signed numbers and fractions do not. */
void csv_row_text(csv_row *row, const char *text);
void csv_row_count(csv_row *row, uint64_t count);
/* Nine significant digits; a NaN is an empty field. */
void csv_row_real(csv_row *row, double real);
/* Ends the line, and leaves `row` ready for the next. */
void csv_row_end(csv_row *row);

/* For a row that is put together in memory: the field that csv_row_text would write, and no NUL.
 * Returns its end. */
#define CSV_FIELD_ROOM(text_length) (2 * (text_length) + 3)
char *csv_row_put_text(char *to, const char *text);

/* The text that was given to csv_row_text, from the field that a CSV parser read back. */
const char *csv_row_original(const char *field);

#endif
