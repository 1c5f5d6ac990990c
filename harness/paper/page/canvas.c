/* What the sections of the report share: figures, bars and cells for timings. */
#include "harness/paper/data/wording.h"
#include "harness/paper/page/sections.h"

#include <stdlib.h>

void canvas_show(canvas *out, plot *figure, const char *name, const char *caption)
{
    char *file = plot_folder_take_name(&out->folder, name);
    plot_outcome drawn = plot_write(figure, out->folder.path, file, false);
    plot_free(figure);
    out->lacks_gnuplot |= drawn == PLOT_NO_GNUPLOT;
    out->failed |= drawn == PLOT_FAILED;
    if (drawn != PLOT_EMPTY)
        html_figure(out->page, out->folder.path, file, caption);
    free(file);
}

void canvas_bar(plot *figure, const char *group, const timing *row, estimate value)
{
    if (row->status == OUTCOME_OK)
        plot_add_bar(figure, group, row->type, value.median, value.low, value.high);
    else
        plot_add_gap(figure, group, row->type, words_timing_result(row).text);
}

void canvas_cell(canvas *out, const timing *row, estimate value, const char *unit)
{
    if (row && row->status != OUTCOME_OK)
        html_cell(out->page, HTML_BAD, "%s", words_timing_result(row).text);
    else if (value.count == 0)
        html_cell(out->page, HTML_QUIET, "%s", "");
    else
        html_cell(out->page, HTML_NUMBER, "%s", words_estimate(value, unit).text);
}

const char *canvas_next_type(const canvas *out, timing_key key, size_t *position)
{
    while (*position < out->data->count) {
        const timing *row = &out->data->timings[(*position)++];
        key.type = row->type;
        if (timing_matches(row, key) && evidence_find(out->data, key) == row)
            return row->type;
    }
    return NULL;
}
