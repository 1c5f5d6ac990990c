#include "harness/paper/page/page.h"

#include "harness/base/file.h"
#include "harness/base/message.h"
#include "harness/paper/page/sections.h"
#include "harness/report/machine_facts.h"

#include <stdlib.h>

/* The rounds that every timing of a part has had; SIZE_MAX if it has none with samples. */
static size_t fewest_rounds(const evidence *data, part_id part)
{
    size_t fewest = SIZE_MAX;
    for (const timing *row = data->timings; row < data->timings + data->count; row++)
        if (row->part == part && row->rounds > 0 && row->rounds < fewest)
            fewest = row->rounds;
    return fewest;
}

static void put_preface(html *page, const page_content *content)
{
    html_paragraph(page, HTML_PLAIN,
                   "This reruns the experiments of Vicino, Dalle and Wainer, \"A data type for "
                   "discretized time representation in DEVS\" (SIMUTools 2014). Each time is the "
                   "median of interleaved rounds. Error bars, and ranges in brackets, are 95%% "
                   "confidence intervals for the median.");
    if (content->quick)
        html_paragraph(page, HTML_WARNING,
                       "This is a quick run, with small N and short timings. Publish a full one.");
    for (part_id part = 0; part < PART_COUNT; part++) {
        size_t rounds = fewest_rounds(content->data, part);
        if (!content->finished[part])
            html_paragraph(page, HTML_WARNING, "The part \"%s\" was left out or did not finish.",
                           part_names[part]);
        if (rounds < STATISTICS_ENOUGH)
            html_paragraph(page, HTML_WARNING,
                           "The part \"%s\" had time for only %zu of the %d rounds that a 95%% "
                           "interval needs. Its error bars are the range of the samples.",
                           part_names[part], rounds, STATISTICS_ENOUGH);
    }
}

bool paper_page_write(const page_content *content, const char *folder)
{
    static const struct {
        part_id part;
        void (*put)(canvas *out);
    } sections[] = {{PART_COUNTER, section_counter},
                    {PART_SERIES, section_series},
                    {PART_SIMULATION, section_simulation},
                    {PART_OPERATIONS, section_operations}};
    html *page = html_new("Floating against exact time: the 2014 experiments, rerun");
    canvas out = {.data = content->data, .folder = plot_folder_open(folder), .page = page};
    put_preface(page, content);

    section_claims(page, content->claims, content->claims_in_loop);
    for (size_t i = 0; i < sizeof sections / sizeof *sections; i++)
        if (evidence_have(content->data, sections[i].part) ||
            (sections[i].part == PART_SERIES && evidence_have(content->data, PART_SERIES_IN_LOOP)))
            sections[i].put(&out);
    section_targets(page, content->targets);

    html_heading(page, 2, "Machine");
    facts_table(page, content->machine);

    if (out.lacks_gnuplot)
        message_warning(PLOT_NO_GNUPLOT_MESSAGE);
    char *path = file_join(folder, "report.html");
    bool written = html_write(page, path);
    free(path);
    plot_folder_close(&out.folder, !out.failed);
    html_free(page);
    return written && !out.failed;
}
