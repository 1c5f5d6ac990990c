/* The report's section on the counter. */
#include "harness/base/number.h"
#include "harness/paper/page/sections.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void draw_run(plot *figure, const counter_run *run)
{
    char name[64];
    snprintf(name, sizeof name, "reset every %u s", run->slow);
    for (size_t i = 0; i < counter_run_kept(run); i++) {
        double due = (double)(run->first_wrong[i].output * run->slow);
        char value[32];
        snprintf(value, sizeof value, "%" PRIu64, run->first_wrong[i].value);
        plot_add_point(figure, name, due, (double)(i + 1), NAN, NAN);
        plot_add_label(figure, due, (double)(i + 1), value);
    }
}

static void put_run(html *page, const counter_run *run)
{
    html_cell(page, HTML_NUMBER, "%u s", run->slow);
    html_cell(page, HTML_CODE, "%s", run->type);
    html_cell(page, HTML_NUMBER, "%s", number_grouped(run->outputs).text);
    html_cell(page, HTML_NUMBER, "%s", number_grouped(run->wrong).text);
    html_cell(page, HTML_NUMBER, "%" PRIu64, run->least);
    html_cell(page, HTML_NUMBER, "%" PRIu64, run->greatest);
    if (run->wrong == 0)
        html_cell(page, HTML_GOOD, "none");
    else
        html_cell(page, HTML_BAD, "%" PRIu64 " at %s s", run->first_wrong[0].value,
                  number_grouped(run->first_wrong[0].output * run->slow).text);
}

void section_counter(canvas *out)
{
    const evidence *data = out->data;
    html_heading(out->page, 2, "The counter");
    html_paragraph(out->page, HTML_PLAIN,
                   "Section 3's DEVS model counts ticks that come every 0.1 s. It puts out its "
                   "count at each reset, which should give 10 with a reset every second, and 1000 "
                   "with one every 100 s.");
    plot *figure =
        plot_new(&(plot_options){PLOT_LINES, "The counter's wrong outputs in double time",
                                 "Simulated time (s)", "Wrong outputs so far", .log_x = true});
    for (size_t i = 0; i < data->counter_count; i++)
        if (strcmp(data->counters[i].type, "double") == 0)
            draw_run(figure, &data->counters[i]);
    canvas_show(out, figure, "counter",
                "Each point is a wrong output, marked with its value. On this logarithmic axis a "
                "geometric law is a straight line.");

    static const char *const headers[] = {"Reset every", "Type",     "Outputs",    "Wrong",
                                          "Least",       "Greatest", "First wrong"};
    html_table_begin(out->page, headers, sizeof headers / sizeof *headers);
    for (size_t i = 0; i < data->counter_count; i++)
        put_run(out->page, &data->counters[i]);
    html_table_end(out->page);
}
