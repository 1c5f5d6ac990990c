#include "harness/report/gallery.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include <chronon/text.h>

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

static const char *take_name(gallery *out, const gallery_series *series, size_t part)
{
    memory_stream builder;
    FILE *stream = memory_stream_open(&builder);
    write_word(stream, series->experiment);
    write_word(stream, series->kind);
    if (series->parts > 1)
        fprintf(stream, "-%zu", part + 1);
    char *wanted = memory_stream_close(&builder);
    char *name = memory_text(wanted);
    for (size_t copy = 2; grouping_find(&out->names, name); copy++) {
        free(name);
        name = memory_format("%s.%zu", wanted, copy);
    }
    free(wanted);
    size_t number = grouping_add(&out->names, name, 0);
    return out->names.groups[number].key;
}

void gallery_add(gallery *out, const gallery_series *series, size_t part, plot *figure)
{
    size_t parts = gallery_parts(series);
    if (part == PARTS_IN_VIEW) {
        char *summary = memory_format("%zu more of these figures", parts - part);
        html_fold_begin(out->page, summary);
        free(summary);
    }
    const char *name = take_name(out, series, part);
    /* After one failure, such as a full disk, the others would only repeat its message. */
    plot_outcome outcome =
        out->failed ? PLOT_EMPTY : plot_write(figure, out->folder, name, out->pdf);
    plot_free(figure);

    out->no_gnuplot |= outcome == PLOT_NO_GNUPLOT;
    out->failed |= outcome == PLOT_FAILED;
    if (outcome != PLOT_EMPTY) {
        char *caption = memory_format("%s%s%s.svg", part == 0 ? series->caption : "",
                                      part == 0 ? " File: " : "", name);
        html_figure(out->page, out->folder, name, caption);
        free(caption);
    }
    if (part + 1 == parts && parts > PARTS_IN_VIEW)
        html_fold_end(out->page);
    if (part + 1 == parts && parts < series->parts)
        html_paragraph(out->page, HTML_WARNING,
                       "Only the first %zu of these %zu figures are drawn. The tables and "
                       "summary.csv have every value.",
                       parts, series->parts);
}

static void remove_stale(const gallery *out, const char *list)
{
    char error[CHRONON_TEXT_ERROR_SIZE];
    chronon_text *file = chronon_text_open(list, 4 * (size_t)MAX_WORD, error, sizeof error);
    if (!file)
        return;
    for (const char *name; (name = chronon_text_next(file, NULL));)
        if (*name && !strchr(name, '/') && !grouping_find(&out->names, name))
            plot_remove(out->folder, name);
    chronon_text_close(file);
}

void gallery_close(gallery *out)
{
    char *list = file_join(out->folder, ".figures");
    remove_stale(out, list);
    file_draft draft;
    if (!out->failed && file_begin(&draft, list)) {
        for (size_t i = 0; i < out->names.count; i++)
            fprintf(draft.stream, "%s\n", out->names.groups[i].key);
        file_commit(&draft);
    }
    free(list);
    grouping_release(&out->names);
}
