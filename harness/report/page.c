#include "harness/report/page.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/report/answer.h"
#include "harness/report/figures.h"
#include "harness/report/machine_facts.h"
#include "harness/report/naming.h"
#include "harness/report/tables.h"
#include "harness/store/json_file.h"

#include <ctype.h>
#include <stdlib.h>

#define ROWS_IN_VIEW 40

static void add_answers(html *page, const summary *all)
{
    for (size_t i = 0; i < all->experiment_count; i++) {
        char *answer = answer_for(&all->experiments[i]);
        html_heading(page, 3, all->experiments[i].name);
        html_list(page, answer);
        free(answer);
    }
}

static void add_overview(html *page, const summary *all, const findings *found)
{
    size_t ok = 0;
    size_t failed = 0;
    size_t missing = 0;
    for (size_t i = 0; i < all->point_count; i++) {
        ok += all->points[i].ok;
        failed += all->points[i].failed;
        missing += all->points[i].missing;
    }
    html_heading(page, 3, "Checks");
    html_paragraph(page, HTML_PLAIN, "Runs: %s finished, %s failed, %s missing.",
                   number_grouped(ok).text, number_grouped(failed).text,
                   number_grouped(missing).text);
    for (size_t i = 0; i < found->count; i++) {
        const char *text = found->items[i].text;
        html_paragraph(page, found->items[i].tone, "%c%s.", toupper((unsigned char)*text),
                       text + 1);
    }
}

/* A table with a title is folded away. It releases the sheet. */
static void add_table(html *page, sheet grid, const char *title)
{
    if (title && grid.rows > 0)
        html_fold_begin(page, title);
    sheet_to_html(&grid, page);
    if (title && grid.rows > 0)
        html_fold_end(page);
    sheet_release(&grid);
}

static void add_main_table(html *page, sheet grid)
{
    char *title = memory_format("Table of %zu rows", grid.rows);
    add_table(page, grid, grid.rows > ROWS_IN_VIEW ? title : NULL);
    free(title);
}

static void explain_no_overhead(html *page, const summary_experiment *experiment)
{
    for (size_t i = 0; i < experiment->point_count; i++)
        if (experiment->points[i].baseline || !experiment->points[i].part)
            return;
    html_paragraph(page, HTML_QUIET,
                   "There is no overhead to show, because the baseline, %s, was not run.",
                   experiment->baseline);
}

static void add_measures(gallery *out, const summary_experiment *experiment)
{
    measure_table measures = measures_gather(experiment);
    if (measures.count > 0) {
        html_heading(out->page, 3, "Measures");
        add_main_table(out->page, tables_measures(&measures));
        html_paragraph(out->page, HTML_QUIET,
                       "Means over the seeds, and differences from exact time paired by seed, with "
                       "95%% confidence intervals where the seeds differ.");
        figures_of_measures(out, &measures);
    }
    measures_release(&measures);
}

static void add_counters(gallery *out, const summary_experiment *experiment)
{
    sheet counters = tables_counters(experiment);
    sheet simulated = tables_simulated_counters(experiment);
    if (counters.rows > 0)
        html_heading(out->page, 3, "Counters, per committed event");
    else if (simulated.rows == 0)
        html_paragraph(out->page, HTML_QUIET, "No counter was read in these runs.");
    add_main_table(out->page, counters);
    figures_of_counters(out, experiment);
    if (simulated.rows > 0)
        html_heading(out->page, 3, "Simulated counters, per committed event");
    add_main_table(out->page, simulated);
    figures_of_simulated_counters(out, experiment);
}

static void add_experiment(gallery *out, const summary_experiment *experiment)
{
    html *page = out->page;
    char *shared = name_shared_settings(experiment);
    html_heading(page, 2, experiment->name);
    html_paragraph(page, HTML_QUIET, "%s", shared);
    free(shared);
    add_measures(out, experiment);

    sheet timings = tables_timings(experiment, true, NULL);
    if (timings.rows > 0) {
        const char *legend = tables_legend(&timings);
        html_heading(page, 3, "Speed");
        add_main_table(page, timings);
        html_paragraph(page, HTML_QUIET, "%s", legend);
        explain_no_overhead(page, experiment);
    }
    add_table(page, tables_kernel(experiment), "Kernel figures, memory and digests");
    figures_of_timings(out, experiment);

    sheet audit = tables_audit(experiment, NULL);
    if (audit.rows > 0)
        html_heading(page, 3, "Errors against exact time");
    add_main_table(page, audit);
    figures_of_errors(out, experiment);
    add_counters(out, experiment);
}

static void add_machines(html *page, const result_set *results)
{
    html_heading(page, 2, "Machine and build");
    for (size_t i = 0; i < results->part_count; i++) {
        const result_part *part = &results->parts[i];
        char *title =
            memory_format("%s: %s (shard %u/%u)", part->label, json_file_text(part->machine, "cpu"),
                          part->shard, part->stored->plan.shards);
        if (results->part_count > 1)
            html_fold_begin(page, title);
        facts_table(page, part->machine);
        if (results->part_count > 1)
            html_fold_end(page);
        free(title);
    }
}

static void add_method(html *page)
{
    html_heading(page, 2, "Method");
    html_paragraph(page, HTML_PLAIN,
                   "A case is one setting of the model with one seed. A representation gave the "
                   "exact history if its digest is that of an exact representation in the same "
                   "case: each LP then handled the same events in the same order, though their "
                   "times may have been a little off. Its cost over several configurations is "
                   "their geometric mean.");
    html_paragraph(page, HTML_PLAIN,
                   "A measure counts once for each seed, and its intervals are Student's. A change "
                   "\"may be chance\" unless a paired t-test, adjusted by Holm's method for all "
                   "changes in the experiment, finds it at the 5%% level.");
    html_paragraph(page, HTML_PLAIN,
                   "Each run is a process of its own. Its throughput is its committed events over "
                   "the wall time from the first event to the last commit. Failed runs and audit "
                   "runs are never timed. A figure is the median of its repeats.");
    html_paragraph(page, HTML_PLAIN,
                   "An interval lies between two order statistics and covers the true median with "
                   "at least 95%% confidence, whatever the distribution. That takes %d repeats. "
                   "With fewer, the interval is the range of the runs and is marked *; its "
                   "confidence is 93.75%% for five runs, 87.5%% for four, 75%% for three and 50%% "
                   "for two.",
                   STATISTICS_ENOUGH);
    html_paragraph(page, HTML_PLAIN,
                   "Cost and speed-up are medians of ratios between runs of the same repeat on the "
                   "same machine. A configuration is noisy if its robust coefficient of variation "
                   "is above %.0f%%, or its interval is wider than %.0f%% of its median.",
                   100 * SUMMARY_NOISY_SPREAD, 100 * SUMMARY_NOISY_WIDTH);
}

bool page_write(const summary *all, const findings *found, const char *folder, bool pdf)
{
    html *page = html_new("Chronon results");
    gallery out = {.folder = plot_folder_open(folder), .pdf = pdf, .page = page};
    add_answers(page, all);
    add_overview(page, all, found);
    for (size_t i = 0; i < all->experiment_count; i++)
        add_experiment(&out, &all->experiments[i]);
    add_machines(page, all->results);
    add_method(page);
    if (out.no_gnuplot)
        message_warning("%s Then run: chronon report %s", PLOT_NO_GNUPLOT_MESSAGE, folder);
    char *path = file_join(folder, "report.html");
    bool written = html_write(page, path) && !out.failed;
    free(path);
    plot_folder_close(&out.folder, !out.failed);
    html_free(page);
    return written;
}
