/* Builds one self-contained HTML page. Every argument is plain text, and is escaped. */
#ifndef CHRONON_HARNESS_REPORT_HTML_H
#define CHRONON_HARNESS_REPORT_HTML_H

#include <stdbool.h>
#include <stddef.h>

/* How a paragraph or a cell looks. */
typedef enum {
    HTML_PLAIN,
    HTML_NUMBER, /* aligned right */
    HTML_CODE,
    HTML_QUIET,
    HTML_GOOD,
    HTML_WARNING,
    HTML_BAD
} html_tone;

typedef struct html html;

/* The title is also the first heading. */
html *html_new(const char *title);
void html_free(html *page);

/* Level 2 or 3. A page with several headings of level 2 starts with links to them. */
void html_heading(html *page, int level, const char *text);
void html_paragraph(html *page, html_tone tone, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* An item for each line. */
void html_list(html *page, const char *lines);

/* Cells fill the rows from left to right. `headers` may be NULL. */
void html_table_begin(html *page, const char *const *headers, size_t columns);
/* The same with a tone for each header, so that those of numbers can stand to the right. */
void html_table_begin_aligned(html *page, const char *const *headers, const html_tone *tones,
                              size_t columns);
void html_cell(html *page, html_tone tone, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* `detail` stands under the text, in small print. */
void html_cell_with_detail(html *page, html_tone tone, const char *text, const char *detail);
void html_table_end(html *page);

/* What lies between these is folded away until the reader opens it. */
void html_fold_begin(html *page, const char *summary);
void html_fold_end(html *page);

/* Copies FOLDER/NAME.svg, as plot_write drew it, into the page. If the file is not there the page
 * says so. */
void html_figure(html *page, const char *folder, const char *name, const char *caption);

/* Replaces the file in one step. On failure the reason has gone to standard error. */
bool html_write(html *page, const char *path);

#endif
