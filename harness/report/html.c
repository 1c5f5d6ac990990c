#include "harness/report/html.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include <chronon/text.h>

#include <stdlib.h>
#include <string.h>

#define MAX_FIGURE_BYTES (64U << 20)

struct html {
    char *title;
    memory_stream body, links;
    size_t sections, figures;
    size_t columns, cells; /* of the open table */
};

static const char style[] =
    "body{font:15px/1.5 system-ui,Helvetica,Arial,sans-serif;color:#1c1c1c;background:#fff;"
    "max-width:1600px;margin:2rem auto;padding:0 1rem;overflow-wrap:break-word}\n"
    "h1{font-size:1.7rem;margin-bottom:.3rem}h3{font-size:1.05rem;margin:1.6rem 0 .4rem}\n"
    "h2{font-size:1.3rem;margin-top:2.4rem;border-bottom:1px solid #ccc}\n"
    "a{color:#005a8f}nav a{margin-right:1rem;display:inline-block}p{max-width:54rem}\n"
    /* The shadows show at an edge past which a table goes on. */
    ".scroll{overflow-x:auto;margin:.8rem 0;width:fit-content;max-width:100%;background:"
    "linear-gradient(90deg,#fff 50%,#fff0) 0/32px 100% no-repeat local,"
    "linear-gradient(270deg,#fff 50%,#fff0) 100%/32px 100% no-repeat local,"
    "linear-gradient(90deg,#0005,#0000) 0/12px 100% no-repeat,"
    "linear-gradient(270deg,#0005,#0000) 100%/12px 100% no-repeat}\n"
    "table{border-collapse:collapse;font-size:.88rem;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.22rem .5rem;text-align:left;vertical-align:top}\n"
    "th{border-bottom:1.5px solid #444;vertical-align:bottom}\n"
    "tbody tr:nth-child(even){background:#2040800d}\n"
    ".number{text-align:right}td.number{white-space:nowrap}"
    "td small{display:block;color:#5c5c5c;line-height:1.2}\n"
    "td.code{overflow-wrap:anywhere;min-width:10.5em}ul{max-width:52rem;padding-left:1.3rem;margin:"
    "0}\n"
    ".code{font-family:ui-monospace,monospace;font-size:.92em}.quiet,figcaption{color:#5c5c5c}\n"
    ".good{color:#00694c}.warning{color:#7a4f00}.bad{color:#a83200;font-weight:600}\n"
    "p.good,p.warning,p.bad{border-left:4px solid;padding:.3rem .7rem;background:#f8f8f6;"
    "margin:.5rem 0}\n"
    "figure{display:inline-block;vertical-align:top;margin:1rem 0;width:760px;max-width:100%;"
    "break-inside:avoid}figcaption{font-size:.88rem;padding-right:1.5rem}\n"
    "svg{max-width:100%;height:auto}summary{cursor:pointer;color:#005a8f}details{margin:.6rem 0}\n"
    "@media (max-width:600px){body{padding:0 .5rem}table{font-size:.76rem}th,td{padding:.2rem "
    ".3rem}}\n"
    "@media print{nav{display:none}.scroll{overflow:visible}}\n";

static const char *const tone_classes[] = {
    [HTML_PLAIN] = "",
    [HTML_NUMBER] = " class=\"number\"",
    [HTML_CODE] = " class=\"code\"",
    [HTML_QUIET] = " class=\"quiet\"",
    [HTML_GOOD] = " class=\"good\"",
    [HTML_WARNING] = " class=\"warning\"",
    [HTML_BAD] = " class=\"bad\"",
};

static void write_escaped(FILE *out, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (; *text; text++) {
        const char *found = strchr(special, *text);
        if (found)
            fputs(entities[found - special], out);
        else
            fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
    }
}

static void write_element(FILE *out, const char *tag, const char *attributes, const char *text)
{
    fprintf(out, "<%s%s>", tag, attributes);
    write_escaped(out, text);
    fprintf(out, "</%s>", tag);
}

html *html_new(const char *title)
{
    html *page = memory_new(1, sizeof *page);
    page->title = memory_text(title);
    memory_stream_open(&page->body);
    memory_stream_open(&page->links);
    return page;
}

void html_free(html *page)
{
    if (!page)
        return;
    free(memory_stream_close(&page->body));
    free(memory_stream_close(&page->links));
    free(page->title);
    free(page);
}

void html_heading(html *page, int level, const char *text)
{
    char attribute[48] = "";
    if (level == 2) {
        snprintf(attribute, sizeof attribute, " href=\"#section-%zu\"", ++page->sections);
        write_element(page->links.stream, "a", attribute, text);
        snprintf(attribute, sizeof attribute, " id=\"section-%zu\"", page->sections);
    }
    write_element(page->body.stream, level == 2 ? "h2" : "h3", attribute, text);
    fputc('\n', page->body.stream);
}

void html_paragraph(html *page, html_tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    write_element(page->body.stream, "p", tone_classes[tone], text);
    free(text);
    fputc('\n', page->body.stream);
}

void html_list(html *page, const char *lines)
{
    fputs("<ul>\n", page->body.stream);
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        char *item = memory_text_part(lines, length);
        write_element(page->body.stream, "li", "", item);
        fputc('\n', page->body.stream);
        free(item);
        lines += length + (lines[length] != '\0');
    }
    fputs("</ul>\n", page->body.stream);
}

void html_table_begin_aligned(html *page, const char *const *headers, const html_tone *tones,
                              size_t columns)
{
    FILE *out = page->body.stream;
    page->columns = columns;
    page->cells = 0;
    fputs("<div class=\"scroll\"><table>\n", out);
    if (headers) {
        fputs("<thead><tr>", out);
        for (size_t i = 0; i < columns; i++)
            write_element(out, "th", tone_classes[tones ? tones[i] : HTML_PLAIN], headers[i]);
        fputs("</tr></thead>\n", out);
    }
    fputs("<tbody>\n", out);
}

void html_table_begin(html *page, const char *const *headers, size_t columns)
{
    html_table_begin_aligned(page, headers, NULL, columns);
}

void html_cell_with_detail(html *page, html_tone tone, const char *text, const char *detail)
{
    FILE *out = page->body.stream;
    fprintf(out, "%s<td%s>", page->cells % page->columns == 0 ? "<tr>" : "", tone_classes[tone]);
    write_escaped(out, text);
    if (*detail) {
        fputc(' ', out);
        write_element(out, "small", "", detail);
    }
    fputs(++page->cells % page->columns == 0 ? "</td></tr>\n" : "</td>", out);
}

void html_cell(html *page, html_tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    html_cell_with_detail(page, tone, text, "");
    free(text);
}

void html_table_end(html *page)
{
    while (page->cells % page->columns != 0)
        html_cell(page, HTML_PLAIN, "%s", "");
    fputs("</tbody></table></div>\n", page->body.stream);
}

void html_fold_begin(html *page, const char *summary)
{
    fputs("<details>", page->body.stream);
    write_element(page->body.stream, "summary", "", summary);
}

void html_fold_end(html *page)
{
    fputs("</details>\n", page->body.stream);
}

/* gnuplot gives every drawing the same ids, and a page needs them to differ. */
static void write_svg(FILE *out, const char *svg, size_t number)
{
    static const char *const openers[] = {"id=\"", "id='", "href=\"#", "href='#", "url(#"};
    bool in_tag = false;
    for (const char *at = svg; *at; at++) {
        /* A browser would show gnuplot's own names for its parts as tooltips. */
        if (strncmp(at, "<title>", 7) == 0 && strstr(at, "</title>"))
            at = strstr(at, "</title>") + 8;
        if (!*at)
            break;
        in_tag = *at == '<' || (in_tag && *at != '>');
        fputc(*at, out);
        for (size_t i = 0; in_tag && i < sizeof openers / sizeof *openers; i++) {
            size_t length = strlen(openers[i]);
            if (*at == openers[i][length - 1] && (size_t)(at - svg) >= length &&
                memcmp(at + 1 - length, openers[i], length) == 0)
                fprintf(out, "figure-%zu-", number);
        }
    }
}

void html_figure(html *page, const char *folder, const char *name, const char *caption)
{
    char error[CHRONON_TEXT_ERROR_SIZE];
    char *path = memory_format("%s/%s.svg", folder, name);
    char *text = chronon_text_read(path, MAX_FIGURE_BYTES, NULL, error, sizeof error);
    const char *svg = text ? strstr(text, "<svg") : NULL;
    fputs("<figure>\n", page->body.stream);
    if (svg)
        write_svg(page->body.stream, svg, ++page->figures);
    else
        html_paragraph(page, HTML_QUIET, "Not drawn. To draw it, run gnuplot on %s.gp.", name);
    write_element(page->body.stream, "figcaption", "", caption ? caption : "");
    fputs("</figure>\n", page->body.stream);
    free(text);
    free(path);
}

static void copy_stream(memory_stream *from, FILE *out)
{
    if (fflush(from->stream) != 0 || ferror(from->stream))
        memory_exhausted();
    fwrite(from->text, 1, from->length, out);
}

bool html_write(html *page, const char *path)
{
    file_draft draft;
    if (!file_begin(&draft, path))
        return false;
    FILE *out = draft.stream;
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\""
          " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n",
          out);
    write_element(out, "title", "", page->title);
    fprintf(out, "\n<style>\n%s</style>\n</head>\n<body>\n", style);
    write_element(out, "h1", "", page->title);
    if (page->sections > 1) {
        fputs("\n<nav>", out);
        copy_stream(&page->links, out);
        fputs("</nav>\n", out);
    }
    copy_stream(&page->body, out);
    fputs("</body>\n</html>\n", out);
    return file_commit(&draft);
}
