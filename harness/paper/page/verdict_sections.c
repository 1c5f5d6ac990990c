/* The report's sections on the paper's claims and on the speed targets. */
#include "harness/paper/page/sections.h"

#include <stdlib.h>

static const html_tone tones[] = {
    [VERDICT_UNKNOWN] = HTML_QUIET, [VERDICT_YES] = HTML_GOOD, [VERDICT_NO] = HTML_BAD};

static void put_verdict(html *page, const judgements *list, size_t index)
{
    const judgement *item = &list->items[index];
    char *words = judgement_describe(list, item);
    html_cell(page, judgement_is_mixed(item) ? HTML_WARNING : tones[item->result], "%s", words);
    free(words);
}

static void put_scorecard(html *page, const judgements *beforehand, const judgements *in_loop)
{
    static const char *const headers[] = {"Where", "Claim", "Verdict",
                                          "With the terms made in the loop"};
    html_table_begin(page, headers, sizeof headers / sizeof *headers);
    for (size_t i = 0; i < beforehand->count; i++) {
        html_cell(page, HTML_PLAIN, "%s", beforehand->items[i].source);
        html_cell(page, HTML_PLAIN, "%s", beforehand->items[i].statement);
        put_verdict(page, beforehand, i);
        if (beforehand->items[i].timed)
            put_verdict(page, in_loop, i);
        else
            html_cell(page, HTML_QUIET, "%s", "");
    }
    html_table_end(page);
}

/* A row for each finding. The statement and its criterion stand in the first. */
static void put_findings(html *page, const judgements *list, bool only_timed)
{
    static const char *const headers[] = {"Claim", "Criterion", "Type", "Measured", "Verdict"};
    html_table_begin(page, headers, sizeof headers / sizeof *headers);
    for (const judgement *item = list->items; item < list->items + list->count; item++) {
        for (size_t i = 0; (item->timed || !only_timed) && i < item->finding_count; i++) {
            const finding *found = &item->findings[i];
            if (i == 0)
                html_cell(page, HTML_PLAIN, "%s: %s", item->source, item->statement);
            else
                html_cell(page, HTML_PLAIN, "%s", "");
            html_cell(page, HTML_PLAIN, "%s", i == 0 ? item->criterion : "");
            html_cell(page, HTML_PLAIN, "%s", found->types);
            html_cell(page, HTML_PLAIN, "%s", found->measured);
            html_cell(page, tones[found->result], "%s", list->verdict_names[found->result]);
        }
    }
    html_table_end(page);
}

void section_claims(html *page, const judgements *beforehand, const judgements *in_loop)
{
    char *all = judgements_tally(beforehand, false), *timed = judgements_tally(in_loop, true);
    html_heading(page, 2, "The paper's claims");
    html_paragraph(
        page, HTML_PLAIN,
        "The verdicts on the paper's %zu claims are: %s. The speeds are for the additions alone, "
        "on terms that were made beforehand. The paper does not say where it made its terms, so "
        "the claims about speed are judged again with the terms made in the timed loop: %s.",
        beforehand->count, all, timed);
    free(all);
    free(timed);
    html_paragraph(page, HTML_PLAIN,
                   "The paper's Float is native-float here, its Integer is int64, and its Rational "
                   "is boost-rational. Its DTime and FDTime are dtime and fdtime, which are our "
                   "own code. So a verdict on speed says what this code does on this machine, and "
                   "does not dispute what the authors measured.");
    put_scorecard(page, beforehand, in_loop);

    html_heading(page, 2, "The figures behind the verdicts");
    html_paragraph(page, HTML_PLAIN,
                   "Each type is judged on its own, by the median at the largest N that it can sum "
                   "of those that were timed. The paper's prose gives no N, so each N at which the "
                   "verdict would be the other is listed too. A figure marked [close] has an "
                   "interval that crosses the bound, so another run may decide it the other way.");
    put_findings(page, beforehand, false);
    html_fold_begin(page, "The same with the terms made in the loop");
    put_findings(page, in_loop, true);
    html_fold_end(page);
}

void section_targets(html *page, const judgements *targets)
{
    static const char *const headers[] = {"Where", "Target", "Criterion", "Measured", "Verdict"};
    html_heading(page, 2, "Speed targets");
    html_paragraph(page, HTML_PLAIN, "These are Chronon's own, and are for terms made beforehand.");
    html_table_begin(page, headers, sizeof headers / sizeof *headers);
    for (size_t i = 0; i < targets->count; i++) {
        const judgement *item = &targets->items[i];
        html_cell(page, HTML_PLAIN, "%s", item->source);
        html_cell(page, HTML_PLAIN, "%s", item->statement);
        html_cell(page, HTML_PLAIN, "%s", item->criterion);
        html_cell(page, HTML_PLAIN, "%s", item->measured);
        put_verdict(page, targets, i);
    }
    html_table_end(page);
}
