#include "harness/report/sheet.h"

#include "harness/base/memory.h"
#include "harness/base/terminal.h"
#include "harness/plot/text.h"

#include <stdlib.h>
#include <string.h>

void sheet_put(sheet *grid, const char *header, html_tone tone, const char *format, ...)
{
    if (grid->rows == 0) {
        grid->headers = memory_grow(grid->headers, grid->columns, sizeof *grid->headers);
        grid->headers[grid->columns++] =
            (sheet_cell){memory_text(header), tone == HTML_NUMBER ? tone : HTML_PLAIN};
    }
    va_list arguments;
    va_start(arguments, format);
    grid->cells = memory_grow(grid->cells, grid->cell_count, sizeof *grid->cells);
    grid->cells[grid->cell_count++] = (sheet_cell){memory_vformat(format, arguments), tone};
    va_end(arguments);
}

void sheet_end_row(sheet *grid)
{
    grid->rows++;
}

void sheet_release(sheet *grid)
{
    for (size_t i = 0; i < grid->columns; i++)
        free(grid->headers[i].text);
    for (size_t i = 0; i < grid->cell_count; i++)
        free(grid->cells[i].text);
    free(grid->headers);
    free(grid->cells);
    *grid = (sheet){0};
}

/* In characters; 0 for a column without a value. */
static size_t *measure_columns(const sheet *grid)
{
    size_t *widths = memory_new(grid->columns, sizeof *widths);
    for (size_t column = 0; column < grid->columns; column++) {
        size_t widest = 0;
        for (size_t row = 0; row < grid->rows; row++) {
            size_t width = plot_text_measure(grid->cells[row * grid->columns + column].text).width;
            widest = width > widest ? width : widest;
        }
        size_t header = plot_text_measure(grid->headers[column].text).width;
        widths[column] = widest > 0 && header > widest ? header : widest;
    }
    return widths;
}

void sheet_print_text(const char *text, FILE *stream)
{
    while (*text) {
        size_t length = strcspn(text, "\n\t");
        terminal_print(stream, text, length);
        text += length;
        if (*text) {
            fputc(' ', stream);
            text++;
        }
    }
}

static const char *colour_of(const terminal_colors *colours, html_tone tone)
{
    switch (tone) {
    case HTML_GOOD:
        return colours->green;
    case HTML_WARNING:
        return colours->yellow;
    case HTML_BAD:
        return colours->red;
    default:
        return "";
    }
}

static void print_row(const sheet *grid, const sheet_cell *cells, const size_t *widths,
                      FILE *stream)
{
    const terminal_colors *colours = terminal_colors_for(stream);
    size_t blanks = 0; /* held back, so that no line ends in them */
    for (size_t i = 0; i < grid->columns; i++) {
        if (widths[i] == 0)
            continue;
        size_t spare = widths[i] - plot_text_measure(cells[i].text).width;
        bool right = grid->headers[i].tone == HTML_NUMBER;
        blanks += 2 + (right ? spare : 0);
        if (*cells[i].text) {
            fprintf(stream, "%*s%s", (int)blanks, "",
                    cells == grid->headers ? colours->dim : colour_of(colours, cells[i].tone));
            sheet_print_text(cells[i].text, stream);
            fputs(colours->reset, stream);
            blanks = 0;
        }
        blanks += right ? 0 : spare;
    }
    fputc('\n', stream);
}

void sheet_print(const sheet *grid, FILE *stream)
{
    size_t *widths = measure_columns(grid);
    print_row(grid, grid->headers, widths, stream);
    for (size_t row = 0; row < grid->rows; row++)
        print_row(grid, grid->cells + row * grid->columns, widths, stream);
    free(widths);
}

static bool is_interval(const sheet *grid, size_t column)
{
    return column < grid->columns && strcmp(grid->headers[column].text, SHEET_INTERVAL) == 0;
}

void sheet_to_html(const sheet *grid, html *page)
{
    size_t *widths = measure_columns(grid);
    const char **headers = memory_new(grid->columns, sizeof *headers);
    html_tone *tones = memory_new(grid->columns, sizeof *tones);
    size_t shown = 0;
    for (size_t i = 0; i < grid->columns; i++)
        if (widths[i] > 0 && !is_interval(grid, i)) {
            headers[shown] = grid->headers[i].text;
            tones[shown++] = grid->headers[i].tone;
        }
    if (shown > 0) {
        html_table_begin_aligned(page, headers, tones, shown);
        for (size_t i = 0; i < grid->cell_count; i++) {
            size_t column = i % grid->columns;
            if (widths[column] > 0 && !is_interval(grid, column))
                html_cell_with_detail(page, grid->cells[i].tone, grid->cells[i].text,
                                      is_interval(grid, column + 1) ? grid->cells[i + 1].text : "");
        }
        html_table_end(page);
    }
    free(tones);
    free(headers);
    free(widths);
}
