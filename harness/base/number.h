/* Numbers as people type and read them. A parser that returns false leaves `value` alone. */
#ifndef CHRONON_HARNESS_BASE_NUMBER_H
#define CHRONON_HARNESS_BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* 1000000, 1_000_000, 1e6 or 2.5e5, read exactly. */
bool number_parse_count(const char *text, uint64_t least, uint64_t most, uint64_t *value);
/* What to tell whoever gave `name` a value that is no such count; to be freed. */
char *number_count_error(const char *name, const char *text, uint64_t least, uint64_t most);
/* How a number such as 10.000 was read, to be freed; NULL if nobody would take it for thousands. */
char *number_explain_point(const char *name, const char *text);
bool number_parse_real(const char *text, double least, double most, double *value);
/* 4096, 64K, 1.5 GiB or 200MB. K and KiB are 1024 bytes, and KB is 1000. */
bool number_parse_size(const char *text, uint64_t *value);

/* Returned by value, for use inside a printf call: number_grouped(n).text. */
typedef struct {
    char text[40];
} number_text;

number_text number_grouped(uint64_t count); /* 1,234,567 */
number_text number_rounded(double value);   /* 0.0123, 12.0 or 1234; empty for a NaN */
number_text number_scaled(double value);    /* 12.3 M */
number_text number_bytes(uint64_t bytes);   /* 12.3 MiB */
number_text number_seconds(double seconds); /* 12.3 ms, 2 min 05 s */

#endif
