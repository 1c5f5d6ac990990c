/* Prints the analysis as text: the verdict and the answers first, and the full tables last. */
#include "harness/causality/analysis.h"

#include "harness/base/memory.h"
#include "harness/base/number.h"
#include "harness/base/terminal.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    LABEL_WIDTH = 16,
    DETAIL_INDENT = 12,
    NAME_WIDTH = 18,
    CHAIN_ENDS = 6 /* a long chain shows this many events at each end */
};

static const char *const verbs[RELATIONS] = {"does not contradict", "is consistent with",
                                             "characterizes", "subsumes"};

static void print_event(const trace *run, uint32_t event, FILE *stream)
{
    const causal_event *at = &run->history.events[event];
    fprintf(stream, "event %" PRIu32 " (LP %" PRIu32 ", %s s", event, at->lp,
            trace_short_time(run, event).text);
    if (at->microstep > 0)
        fprintf(stream, ", microstep %" PRIu32, at->microstep);
    fputc(')', stream);
}

static void print_chain(const causal_chain *chain, FILE *stream)
{
    for (uint32_t i = 0; i < chain->length; i++) {
        if (i < CHAIN_ENDS || chain->length - i <= CHAIN_ENDS)
            fprintf(stream, "%s%" PRIu32, i ? " > " : "", chain->events[i]);
        else if (i == CHAIN_ENDS)
            fputs(" > ...", stream);
    }
    fputc('\n', stream);
}

static void print_summary(const analysis *found, FILE *stream)
{
    const trace *run = found->run;
    const critical_path *critical = &found->critical;
    fprintf(stream, "Events          %s\nLPs             %s\nStop reason     %s\n",
            number_grouped(run->history.count).text, number_grouped(run->history.lps).text,
            run->stop_reason);
    if (run->first_wrong != NO_EVENT) {
        fputs("First wrong     ", stream);
        print_event(run, run->first_wrong, stream);
        fputc('\n', stream);
    }
    fprintf(stream, "Critical path   length %s: ", number_grouped(critical->longest.length).text);
    print_chain(&critical->longest, stream);
    fprintf(stream, "Parallelism     at most %.2f if all events cost the same\n",
            analysis_parallelism(found));
    if (critical->span_ns > 0)
        fprintf(stream,
                "                at most %.2f by the handlers' wallclock time (%s over %s)\n",
                (double)critical->work_ns / (double)critical->span_ns,
                number_seconds((double)critical->work_ns * 1e-9).text,
                number_seconds((double)critical->span_ns * 1e-9).text);
}

static void print_answer(const analysis *found, FILE *stream)
{
    const questions *asked = &found->asked;
    if (asked->a == asked->b) {
        fputs("\nNo: an event does not cause itself.\n", stream);
        return;
    }
    bool related = found->chain.length > 0, causes = related && asked->a < asked->b;
    const char *unless_caused = related ? " is caused by " : " is independent of ";
    fputs(causes ? "\nYes: " : "\nNo: ", stream);
    print_event(found->run, asked->a, stream);
    fputs(causes ? " causes " : unless_caused, stream);
    print_event(found->run, asked->b, stream);
    fputs(".\n", stream);
    if (related) {
        fputs("A shortest chain: ", stream);
        print_chain(&found->chain, stream);
    }
}

static void print_relatives(const char *label, relatives side, const char *sign, FILE *stream)
{
    if (side.events == 0)
        fprintf(stream, "%-16snone\n", label);
    else
        fprintf(stream, "%-16s%s on %s LP%s, to genealogical time %s%" PRIu32 "\n", label,
                number_grouped(side.events).text, number_grouped(side.lps).text,
                side.lps == 1 ? "" : "s", sign, side.generations);
}

static void print_focus(const analysis *found, FILE *stream)
{
    fputs("\nFocus           ", stream);
    print_event(found->run, found->asked.focus, stream);
    fputc('\n', stream);
    print_relatives("Ancestors", found->ancestors, "-", stream);
    print_relatives("Descendants", found->descendants, "+", stream);
    uint32_t related = 1 + found->ancestors.events + found->descendants.events;
    fprintf(stream, "Independent     %s\n",
            number_grouped(found->run->history.count - related).text);
}

static void print_cell(verdict cell, bool is_diagonal, int width, FILE *stream)
{
    const terminal_colors *colors = terminal_colors_for(stream);
    const char *color = colors->dim;
    char text[32];
    if (cell.state == VERDICT_FAILS) {
        color = colors->yellow;
        snprintf(text, sizeof text, "%" PRIu32 ",%" PRIu32, cell.a, cell.b);
    } else if (cell.state == VERDICT_HOLDS) {
        color = colors->green;
        strcpy(text, "yes");
    } else {
        snprintf(text, sizeof text, "%s", is_diagonal ? "." : "?");
    }
    fprintf(stream, "  %s%*s%s", color, width, text, colors->reset);
}

/* Up to its first underscore. */
static int heading_length(int object)
{
    return (int)strcspn(analysis_object_name(object), "_");
}

static int column_width(const taxonomy *table, relation which, int object)
{
    int width = heading_length(object);
    for (stamp_kind subject = 0; subject < STAMP_KINDS; subject++) {
        verdict cell = table->cells[which][subject][object];
        int length = snprintf(NULL, 0, "%" PRIu32 ",%" PRIu32, cell.a, cell.b);
        width = length > width ? length : width;
    }
    return width;
}

static void print_properties(const taxonomy *table, FILE *stream)
{
    const terminal_colors *colors = terminal_colors_for(stream);
    fprintf(stream, "\n%sCausal properties%s\n%*s", colors->bold, colors->reset, NAME_WIDTH, "");
    for (int which = 0; which < PROPERTIES; which++)
        fprintf(stream, "  %17s (%d)", analysis_relation_name((relation)which), which + 1);
    for (int subject = 0; subject < STAMP_KINDS; subject++) {
        fprintf(stream, "\n%-*s", NAME_WIDTH, analysis_object_name(subject));
        for (int which = 0; which < PROPERTIES; which++)
            print_cell(table->cells[which][subject][OBJECT_CAUSALITY], false, 21, stream);
    }
    fputc('\n', stream);
}

static void print_relation(const taxonomy *table, relation which, FILE *stream)
{
    static const char *const equations[RELATIONS] = {"7", "8, 9", "10", "11"};
    const terminal_colors *colors = terminal_colors_for(stream);
    fprintf(stream, "\n%sThe row %s the column (%s)%s\n%*s", colors->bold, verbs[which],
            equations[which], colors->reset, NAME_WIDTH, "");
    for (int object = 0; object < STAMP_KINDS; object++)
        fprintf(stream, "  %*.*s", column_width(table, which, object), heading_length(object),
                analysis_object_name(object));
    for (int subject = 0; subject < STAMP_KINDS; subject++) {
        fprintf(stream, "\n%-*s", NAME_WIDTH, analysis_object_name(subject));
        for (int object = 0; object < STAMP_KINDS; object++)
            print_cell(table->cells[which][subject][object], subject == object,
                       column_width(table, which, object), stream);
    }
    fputc('\n', stream);
}

static void print_verdict(const analysis *found, FILE *stream)
{
    static const char *const others[CLAIM_OUTCOMES][2] = {
        [CLAIM_FAILS] = {"fails", "fail"},
        [CLAIM_NOT_APPLICABLE] = {"does not apply to it", "do not apply to it"},
        [CLAIM_UNTESTED] = {"is untested, as the trace is too large",
                            "are untested, as the trace is too large"}};
    unsigned counts[CLAIM_OUTCOMES] = {0};
    for (size_t i = 0; i < TAXONOMY_CLAIMS; i++)
        counts[found->claims[i].outcome]++;
    memory_stream sentence;
    FILE *words = memory_stream_open(&sentence);
    if (counts[CLAIM_HOLDS] == TAXONOMY_CLAIMS)
        fprintf(words, "All %d of Goldstein and Khan's claims hold on this trace", TAXONOMY_CLAIMS);
    else
        fprintf(words, "%u of Goldstein and Khan's %d claims hold on this trace",
                counts[CLAIM_HOLDS], TAXONOMY_CLAIMS);
    for (claim_outcome outcome = CLAIM_FAILS; outcome < CLAIM_OUTCOMES; outcome++)
        if (counts[outcome] > 0)
            fprintf(words, "; %u %s", counts[outcome], others[outcome][counts[outcome] > 1]);
    fputs(counts[CLAIM_FAILS] == 0 && counts[CLAIM_HOLDS] < TAXONOMY_CLAIMS ? ". None fails." : ".",
          words);
    char *text = memory_stream_close(&sentence);
    terminal_wrap(stream, text, fprintf(stream, "Verdict"), LABEL_WIDTH);
    fputc('\n', stream);
    free(text);
}

static void print_claim(const trace *run, const judged_claim *claim, FILE *stream)
{
    static const char *const outcomes[CLAIM_OUTCOMES] = {[CLAIM_HOLDS] = "holds",
                                                         [CLAIM_FAILS] = "fails",
                                                         [CLAIM_NOT_APPLICABLE] = "n/a",
                                                         [CLAIM_UNTESTED] = "untested"};
    fprintf(stream, "%-10s%s %s %s\n", outcomes[claim->outcome],
            analysis_object_name((int)claim->subject), verbs[claim->which],
            analysis_object_name(claim->object));
    if (claim->reason)
        terminal_wrap(stream, claim->reason, 0, DETAIL_INDENT);
    if (claim->cell.state != VERDICT_FAILS)
        return;
    fprintf(stream, "%*s%s ", DETAIL_INDENT, "", claim->reason ? "see" : "for");
    print_event(run, claim->cell.a, stream);
    fputs(" and ", stream);
    print_event(run, claim->cell.b, stream);
    fputc('\n', stream);
}

static void print_tables(const analysis *found, FILE *stream)
{
    const terminal_colors *colors = terminal_colors_for(stream);
    fprintf(stream, "\n%sGoldstein and Khan's claims, on this trace%s\n", colors->bold,
            colors->reset);
    for (size_t i = 0; i < TAXONOMY_CLAIMS; i++)
        print_claim(found->run, &found->claims[i], stream);
    fputs("\nThe tables below try every statement, most of which the paper does not make.\n"
          "A,B is a pair of events for which one is false. microstep is Chronon's own stamp.\n",
          stream);
    for (int kind = 0; kind < STAMP_KINDS; kind++)
        if (!found->stamps[kind].cells)
            fprintf(stream, "? is untested: %s time would pass the limit of %s counters.\n",
                    analysis_object_name(kind), number_grouped(STAMPS_MAX_COUNTERS).text);
    print_properties(&found->table, stream);
    for (relation which = 0; which < RELATIONS; which++)
        print_relation(&found->table, which, stream);
}

void analysis_print_text(const analysis *found, FILE *stream)
{
    if (found->asked.table)
        print_verdict(found, stream);
    print_summary(found, stream);
    if (found->asked.a != NO_EVENT)
        print_answer(found, stream);
    if (found->asked.focus != NO_EVENT)
        print_focus(found, stream);
    if (found->asked.table)
        print_tables(found, stream);
}
