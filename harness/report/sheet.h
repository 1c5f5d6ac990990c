/* A table for people, shown in a terminal or on a page. Columns without a value are left out. */
#ifndef CHRONON_HARNESS_REPORT_SHEET_H
#define CHRONON_HARNESS_REPORT_SHEET_H

#include "harness/report/html.h"

#include <stdio.h>

typedef struct {
    char *text;
    html_tone tone;
} sheet_cell;

/* Zero it to begin. */
typedef struct {
    sheet_cell *headers, *cells;
    size_t columns, rows, cell_count;
} sheet;

/* A column with this header qualifies the one before it. A page puts both in one cell, which keeps
 * a table narrow. */
#define SHEET_INTERVAL "interval"

/* Adds the next cell. Every row must have the same headers in the same order. */
void sheet_put(sheet *grid, const char *header, html_tone tone, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
void sheet_end_row(sheet *grid);
void sheet_release(sheet *grid);

void sheet_print(const sheet *grid, FILE *stream);
void sheet_to_html(const sheet *grid, html *page);

/* Prints users' text on one line, without the control characters that a terminal would obey. */
void sheet_print_text(const char *text, FILE *stream);

#endif
