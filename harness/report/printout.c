#include "harness/report/printout.h"

#include "harness/base/memory.h"
#include "harness/base/terminal.h"
#include "harness/report/answer.h"
#include "harness/report/naming.h"
#include "harness/report/tables.h"

#include <stdlib.h>
#include <string.h>

static void print_name(const summary_experiment *experiment, FILE *stream)
{
    const terminal_colors *colours = terminal_colors_for(stream);
    fputs(colours->bold, stream);
    sheet_print_text(experiment->name, stream);
    fprintf(stream, "%s:", colours->reset);
}

/* A script that reads the output gets each sentence on one line. */
static void print_sentence(const char *sentence, FILE *stream)
{
    memory_stream builder;
    sheet_print_text(sentence, memory_stream_open(&builder));
    char *harmless = memory_stream_close(&builder);
    if (terminal_is_live(stream))
        terminal_wrap(stream, harmless, 0, 2);
    else
        fprintf(stream, "  %s\n", harmless);
    free(harmless);
}

void printout_answers(const summary *all, FILE *stream)
{
    for (size_t i = 0; i < all->experiment_count; i++) {
        print_name(&all->experiments[i], stream);
        fputc('\n', stream);
        char *answer = answer_for(&all->experiments[i]);
        char *rest = NULL;
        for (char *line = strtok_r(answer, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
            print_sentence(line, stream);
        fputc('\n', stream);
        free(answer);
    }
}

/* It releases the sheet. */
static void print_titled(sheet grid, const char *title, FILE *stream)
{
    if (grid.rows > 0) {
        fprintf(stream, "\n  %s:\n", title);
        sheet_print(&grid, stream);
    }
    sheet_release(&grid);
}

static void print_experiment(const summary_experiment *experiment, const result_part *only,
                             FILE *stream)
{
    const terminal_colors *colours = terminal_colors_for(stream);
    char *shared = name_shared_settings(experiment);
    print_name(experiment, stream);
    fputc(' ', stream);
    sheet_print_text(shared, stream);
    fputc('\n', stream);
    free(shared);
    sheet timings = tables_timings(experiment, false, only);
    if (timings.rows > 0) {
        fputc('\n', stream);
        sheet_print(&timings, stream);
        fprintf(stream, "  %s%s%s\n", colours->dim, tables_legend(&timings), colours->reset);
    }
    sheet_release(&timings);
    measure_table measures = measures_gather(experiment);
    print_titled(tables_measures(&measures), "Measures, with 95% intervals over the seeds", stream);
    measures_release(&measures);
    print_titled(tables_audit(experiment, only), "Errors against exact time", stream);
    print_titled(tables_simulated_counters(experiment), "Simulated counters, per committed event",
                 stream);
    fputc('\n', stream);
}

static bool has_part(const summary_experiment *experiment, const result_part *part)
{
    for (size_t i = 0; i < experiment->point_count; i++)
        if (experiment->points[i].part == part)
            return true;
    return false;
}

void printout_tables(const summary *all, const result_part *only, FILE *stream)
{
    for (size_t i = 0; i < all->experiment_count; i++)
        if (!only || has_part(&all->experiments[i], only))
            print_experiment(&all->experiments[i], only, stream);
}
