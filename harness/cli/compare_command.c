/* chronon compare: what changed between two result folders. */
#include "harness/cli/commands.h"

#include "harness/base/args.h"
#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/report/findings.h"
#include "harness/report/naming.h"
#include "harness/report/sheet.h"
#include "harness/stats/grouping.h"
#include "harness/store/json_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEVEL (1 - STATISTICS_CONFIDENCE)

typedef struct {
    const summary_experiment *experiment; /* of `after` */
    const summary_point *before, *after;
    ratio_test test; /* of throughput */
} pair;

typedef struct {
    summary before, after;
    bool several_before; /* machines */
    double threshold;    /* a share; NAN if none was given */
    pair *pairs;
    size_t count, only_before, only_after;
    size_t tested, faster, slower, broken, failing;
} comparison;

static bool has_setting(const store_plan *plan, const char *name)
{
    for (size_t i = 0; i < plan->setting_count; i++)
        if (strcmp(plan->settings[i].name, name) == 0)
            return true;
    return false;
}

/* Of the settings that both folders know, since a later release may have more. */
static char *match_key(const comparison *both, const summary_point *point)
{
    memory_stream builder;
    FILE *key = memory_stream_open(&builder);
    fputs(point_planned(point)->experiment, key);
    for (size_t i = 0; i < both->before.plan->setting_count; i++) {
        const char *name = both->before.plan->settings[i].name;
        if (has_setting(both->after.plan, name))
            fprintf(key, "\n%s", point_setting(point, name));
    }
    return memory_stream_close(&builder);
}

static ratio_test test_points(const summary_point *before, const summary_point *after)
{
    size_t counts[2];
    double *a = point_samples(before, "events_per_s", NULL, &counts[0]);
    double *b = point_samples(after, "events_per_s", NULL, &counts[1]);
    ratio_test test = {NAN, NAN, NAN, NAN, before->rate.median, after->rate.median};
    if (before->rate.median > 0 && after->rate.median > 0)
        test = test_ratio(a, counts[0], b, counts[1]);
    free(a);
    free(b);
    return test;
}

static void pair_point(comparison *both, const grouping *earlier, bool *paired,
                       const summary_experiment *experiment, const summary_point *after)
{
    char *key = match_key(both, after);
    const group *matches = grouping_find(earlier, key);
    free(key);
    both->only_after += !matches;
    for (size_t m = 0; matches && m < matches->count; m++) {
        const summary_point *before = &both->before.points[matches->members[m]];
        paired[matches->members[m]] = true;
        both->pairs = memory_grow(both->pairs, both->count, sizeof *both->pairs);
        both->pairs[both->count++] = (pair){experiment, before, after, test_points(before, after)};
    }
}

static bool was_run(const summary_point *point)
{
    return point->ok + point->failed > 0;
}

static void find_pairs(comparison *both)
{
    grouping earlier = {0};
    bool *paired = memory_new(both->before.point_count, sizeof *paired);
    for (size_t i = 0; i < both->before.point_count; i++)
        if (was_run(&both->before.points[i]))
            grouping_add(&earlier, match_key(both, &both->before.points[i]), i);
    for (size_t e = 0; e < both->after.experiment_count; e++) {
        const summary_experiment *experiment = &both->after.experiments[e];
        for (size_t i = 0; i < experiment->point_count; i++)
            if (was_run(&experiment->points[i]))
                pair_point(both, &earlier, paired, experiment, &experiment->points[i]);
    }
    for (size_t i = 0; i < both->before.point_count; i++)
        both->only_before += was_run(&both->before.points[i]) && !paired[i];
    free(paired);
    grouping_release(&earlier);

    double *p = memory_new(both->count, sizeof *p);
    for (size_t i = 0; i < both->count; i++)
        p[i] = both->pairs[i].test.p;
    adjust_for_many_tests(p, both->count);
    for (size_t i = 0; i < both->count; i++)
        both->pairs[i].test.p = p[i];
    free(p);
}

static bool history_is_within(const summary_point *point, const summary_point *other)
{
    for (size_t i = 0; i < point->plan->setting_count; i++)
        if (point->plan->settings[i].in_history &&
            strcmp(point_planned(point)->values[i],
                   point_setting(other, point->plan->settings[i].name)) != 0)
            return false;
    return true;
}

/* What is wrong whatever the timings say; NULL if nothing. */
static const char *breakage(const pair *two)
{
    if (two->after->failed > 0 && two->before->failed == 0)
        return "now fails";
    const char *before = point_text(two->before, "digest");
    const char *after = point_text(two->after, "digest");
    bool comparable = digest_is_readable(before) && digest_is_readable(after) &&
                      history_is_within(two->before, two->after) &&
                      history_is_within(two->after, two->before);
    return comparable && strcasecmp(before, after) != 0 ? "digest changed" : NULL;
}

static void put_verdict(comparison *both, sheet *grid, const pair *two)
{
    const char *broken = breakage(two);
    bool significant = two->test.p < LEVEL;
    both->tested += isnan(two->test.p) ? 0 : 1;
    if (broken) {
        both->broken++;
        both->failing += isnan(both->threshold) ? 0 : 1;
        sheet_put(grid, "verdict", HTML_BAD, "%s", broken);
    } else if (significant && two->test.ratio < 1) {
        bool past = two->test.ratio < 1 - both->threshold;
        both->slower++;
        both->failing += past;
        sheet_put(grid, "verdict", HTML_BAD, "slower%s", past ? ", past the threshold" : "");
    } else if (significant) {
        both->faster++;
        sheet_put(grid, "verdict", HTML_GOOD, "faster");
    } else if (isnan(two->test.p)) {
        sheet_put(grid, "verdict", HTML_WARNING, "too few timed runs");
    } else {
        sheet_put(grid, "verdict", HTML_PLAIN, "no clear change");
    }
}

static void put_pair(comparison *both, sheet *grid, const pair *two)
{
    const ratio_test *test = &two->test;
    char *name = name_in_full(two->experiment, two->after);
    sheet_put(grid, "configuration", HTML_PLAIN, "%s", name);
    free(name);
    sheet_put(grid, "before on", HTML_PLAIN, "%s",
              both->several_before ? point_machine(two->before) : "");
    sheet_put(grid, "events/s before", HTML_NUMBER, "%s",
              two->before->rate.count ? number_scaled(test->before).text : "");
    sheet_put(grid, "after", HTML_NUMBER, "%s",
              two->after->rate.count ? number_scaled(test->after).text : "");
    if (isnan(test->ratio))
        sheet_put(grid, "change", HTML_NUMBER, "%s", "");
    else
        sheet_put(grid, "change", HTML_NUMBER, "%+.1f%%", 100 * (test->ratio - 1));
    if (isnan(test->p)) {
        sheet_put(grid, "95% interval", HTML_NUMBER, "%s", "");
        sheet_put(grid, "p", HTML_NUMBER, "%s", "");
    } else {
        sheet_put(grid, "95% interval", HTML_NUMBER, "%+.1f%% to %+.1f%%", 100 * (test->low - 1),
                  100 * (test->high - 1));
        sheet_put(grid, "p", HTML_NUMBER, "%s%.3f", test->p < 0.001 ? "<" : "",
                  fmax(test->p, 0.001));
    }
    put_verdict(both, grid, two);
    sheet_end_row(grid);
}

static void warn_of_differences(const comparison *both)
{
    const json_t *before = both->before.results->parts[0].machine;
    const json_t *after = both->after.results->parts[0].machine;
    if (strcmp(json_file_text(before, "cpu"), json_file_text(after, "cpu")) != 0 ||
        strcmp(json_file_text(before, "hostname"), json_file_text(after, "hostname")) != 0)
        message_warning("the folders come from different machines: %s (%s) and %s (%s)",
                        json_file_text(before, "hostname"), json_file_text(before, "cpu"),
                        json_file_text(after, "hostname"), json_file_text(after, "cpu"));
    if (both->only_before + both->only_after > 0)
        message_warning("not compared: %zu configurations that were run only before, and %zu only "
                        "after",
                        both->only_before, both->only_after);
}

static int conclude(comparison *both)
{
    if (both->count == 0)
        return message_usage("the folders have no configuration in common; the experiment's name "
                             "and its settings must match");
    sheet grid = {0};
    for (size_t i = 0; i < both->count; i++)
        put_pair(both, &grid, &both->pairs[i]);
    sheet_print(&grid, stdout);
    sheet_release(&grid);
    printf("\nOf %zu compared: %zu faster, %zu slower, %zu broken; %zu could not be tested.\n"
           "Throughputs are geometric means; p is adjusted for the number of tests.\n",
           both->count, both->faster, both->slower, both->broken, both->count - both->tested);
    fflush(stdout);
    warn_of_differences(both);
    if (both->failing > 0)
        return message_failure("%zu of %zu configurations broke or lost more than %g%% of their "
                               "throughput",
                               both->failing, both->count, 100 * both->threshold);
    if (!isnan(both->threshold) && both->tested == 0)
        return message_usage("the threshold cannot be checked: a test needs at least 2 timed runs "
                             "on each side");
    return STATUS_DONE;
}

static int compare_folders(const char *const *folders, double threshold)
{
    result_set before;
    result_set after = {0};
    int status = results_read(&before, &folders[0], 1);
    if (status == STATUS_DONE)
        status = results_read(&after, &folders[1], 1);
    if (status == STATUS_DONE) {
        comparison both = {.threshold = threshold};
        summary_build(&both.before, &before);
        summary_build(&both.after, &after);
        for (size_t i = 1; i < before.part_count; i++)
            both.several_before |= strcmp(before.parts[i].label, before.parts[0].label) != 0;
        find_pairs(&both);
        status = conclude(&both);
        free(both.pairs);
        summary_release(&both.before);
        summary_release(&both.after);
    }
    results_release(&before);
    results_release(&after);
    return status;
}

static int compare_given(const args *given)
{
    const char *typed = args_value(given, "threshold");
    double percent = NAN;
    if (typed) {
        size_t length = strlen(typed);
        char *number = memory_text_part(typed, length - (length > 0 && typed[length - 1] == '%'));
        bool valid = number_parse_real(number, 0, 100, &percent);
        free(number);
        if (!valid)
            return message_usage("--threshold is '%s', but must be a percentage from 0 to 100",
                                 typed);
    }
    return compare_folders(given->operands, percent / 100);
}

static const args_spec spec = {
    .usage = "compare BEFORE AFTER [OPTION]...",
    .about = "Shows how throughput changed between two result folders, and which changes are "
             "significant: Welch's test on the logarithms, at 5% over all configurations together.",
    .options = (const args_option[]){{"threshold", "PERCENT",
                                      "Exit with 1 if a configuration is significantly slower and "
                                      "lost more than this, newly fails, or has a new digest.",
                                      0},
                                     {0}},
    .least = 2,
    .most = 2};

int compare_command(int argc, char **argv)
{
    return args_run(&spec, argc, argv, compare_given);
}
