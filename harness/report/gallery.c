#include "harness/report/gallery.h"

#include "harness/base/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WORD 60 /* bytes of a file name that come from one of the user's names */
#define PARTS_IN_VIEW 2

char *gallery_title(const gallery_series *series, size_t part, const char *detail)
{
    if (*detail)
        return memory_format("%s: %s (%s)", series->experiment, series->title, detail);
    if (series->parts > 1)
        return memory_format("%s: %s (%zu of %zu)", series->experiment, series->title, part + 1,
                             series->parts);
    return memory_format("%s: %s", series->experiment, series->title);
}

size_t gallery_parts(const gallery_series *series)
{
    return series->parts < GALLERY_MAX_PARTS ? series->parts : GALLERY_MAX_PARTS;
}

/* Small letters, digits and single dashes: safe in any file system, shell and URL. */
static void write_word(FILE *out, const char *text)
{
    bool gap = true;
    for (size_t i = 0; text[i] && i < MAX_WORD; i++) {
        bool kept = isascii(text[i]) && (isalnum(text[i]) || text[i] == '_');
        if (kept && gap && ftell(out) > 0)
            fputc('-', out);
        if (kept)
            fputc(tolower(text[i]), out);
        gap = !kept;
    }
}

static char *take_name(gallery *out, const gallery_series *series, size_t part)
{
    memory_stream builder;
    FILE *stream = memory_stream_open(&builder);
    write_word(stream, series->experiment);
    write_word(stream, series->kind);
    if (series->parts > 1)
        fprintf(stream, "-%zu", part + 1);
    char *wanted = memory_stream_close(&builder);
    char *name = plot_folder_take_name(&out->folder, wanted);
    free(wanted);
    return name;
}

void gallery_add(gallery *out, const gallery_series *series, size_t part, plot *figure)
{
    size_t parts = gallery_parts(series);
    if (part == PARTS_IN_VIEW) {
        char *summary = memory_format("%zu more of these figures", parts - part);
        html_fold_begin(out->page, summary);
        free(summary);
    }
    char *name = take_name(out, series, part);
    /* After one failure, such as a full disk, the others would only repeat its message. */
    plot_outcome outcome =
        out->failed ? PLOT_EMPTY : plot_write(figure, out->folder.path, name, out->pdf);
    plot_free(figure);

    out->no_gnuplot |= outcome == PLOT_NO_GNUPLOT;
    out->failed |= outcome == PLOT_FAILED;
    if (outcome != PLOT_EMPTY) {
        char *caption = memory_format("%s%s%s.svg", part == 0 ? series->caption : "",
                                      part == 0 ? " File: " : "", name);
        html_figure(out->page, out->folder.path, name, caption);
        free(caption);
    }
    free(name);
    if (part + 1 == parts && parts > PARTS_IN_VIEW)
        html_fold_end(out->page);
    if (part + 1 == parts && parts < series->parts)
        html_paragraph(out->page, HTML_WARNING,
                       "Only the first %zu of these %zu figures are drawn. The tables and "
                       "summary.csv have every value.",
                       parts, series->parts);
}
