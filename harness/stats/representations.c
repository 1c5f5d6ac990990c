#include "harness/stats/representations.h"

#include "harness/base/memory.h"
#include "harness/stats/exactness.h"

#include <math.h>
#include <stdlib.h>

/* The points are those of one representation in one case. */
static void tally_case(representation *own, const summary_experiment *experiment, const group *same)
{
    history_verdict verdict = HISTORY_UNKNOWN;
    const summary_point *failure = NULL;
    bool finished = false;
    for (size_t m = 0; m < same->count; m++) {
        const summary_point *point = &experiment->points[same->members[m]];
        if (verdict == HISTORY_UNKNOWN)
            verdict = point_history_verdict(point);
        if (!failure && point->failed > 0)
            failure = point;
        if (!own->mismatch && point->mismatch)
            own->mismatch = point;
        finished |= point->ok > 0;
        own->exact_time &= point->ok == 0 || point_has_exact_time(point);
    }
    bool failed = failure && !finished;
    own->finished += finished;
    own->failed += failed;
    if (failed && !own->failure)
        own->failure = failure;
    if (!experiment->points[same->members[0]].exact)
        return;
    own->exact_history += verdict == HISTORY_EXACT;
    own->other_history += verdict == HISTORY_OTHER;
    own->unknown += verdict == HISTORY_UNKNOWN && !failed;
}

static void count_cases(representation_list *list, const summary_experiment *experiment)
{
    grouping cases = summary_group(experiment, setting_is_of_case, false);
    list->cases = cases.count;
    for (size_t i = 0; i < cases.count; i++)
        list->judged += experiment->points[cases.groups[i].members[0]].exact != NULL;
    grouping_release(&cases);
}

representation_list representations_gather(const summary_experiment *experiment)
{
    grouping times = summary_group(experiment, setting_is_of_time, false);
    grouping rests = summary_group(experiment, setting_is_not_of_time, true);
    grouping histories = summary_group(experiment, setting_is_in_history, false);
    representation_list list = {.count = times.count, .configurations = rests.count};
    list.items = memory_new(times.count, sizeof *list.items);
    representation **owner = memory_new(experiment->point_count, sizeof(void *));
    for (size_t t = 0; t < times.count; t++) {
        list.items[t] = (representation){.first = &experiment->points[times.groups[t].members[0]],
                                         .exact_time = true,
                                         .points = memory_new(rests.count, sizeof(void *))};
        for (size_t m = 0; m < times.groups[t].count; m++)
            owner[times.groups[t].members[m]] = &list.items[t];
    }
    bool timed = false;
    for (size_t r = 0; r < rests.count; r++)
        for (size_t m = 0; m < rests.groups[r].count; m++) {
            const summary_point *point = &experiment->points[rests.groups[r].members[m]];
            owner[rests.groups[r].members[m]]->points[r] = point;
            timed |= point->rate.count > 0;
            list.simulated |= !isnan(point_simulated_instructions(point));
        }
    list.simulated &= !timed;
    for (size_t h = 0; h < histories.count; h++)
        tally_case(owner[histories.groups[h].members[0]], experiment, &histories.groups[h]);
    count_cases(&list, experiment);
    free(owner);
    grouping_release(&times);
    grouping_release(&rests);
    grouping_release(&histories);
    return list;
}

void representations_release(representation_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].points);
    free(list->items);
}

/* Instructions have no noise, so they count as one repeat. */
static double ratio_in(const representation_list *list, const summary_point *own,
                       const summary_point *other, uint32_t repeat)
{
    if (list->simulated)
        return point_simulated_instructions(own) / point_simulated_instructions(other);
    return point_rate(other, repeat) / point_rate(own, repeat);
}

cost_ratio representation_cost(const representation_list *list, const representation *own,
                               const representation *other)
{
    uint32_t repeats = list->simulated ? 1 : point_planned(own->first)->repeats;
    double *logs = memory_new(repeats, sizeof *logs); /* NAN once a repeat lacks a pair */
    double *ratios = memory_new(repeats, sizeof *ratios);
    double log_of_medians = 0;
    cost_ratio cost = {.least = NAN, .most = NAN};
    for (size_t c = 0; c < list->configurations; c++) {
        const summary_point *point = own->points[c];
        const summary_point *partner = other ? other->points[c] : point ? point->baseline : NULL;
        size_t count = 0;
        for (uint32_t r = 0; r < repeats && point && partner; r++) {
            ratios[count] = ratio_in(list, point, partner, r + 1);
            count += isfinite(log(ratios[count])) ? 1U : 0U;
        }
        if (count == 0)
            continue;
        double median = estimate_median(ratios, count).median;
        cost.least = fmin(cost.least, median);
        cost.most = fmax(cost.most, median);
        cost.configurations++;
        log_of_medians += log(median);
        for (uint32_t r = 0; r < repeats; r++)
            logs[r] += log(ratio_in(list, point, partner, r + 1));
    }
    size_t count = 0;
    for (uint32_t r = 0; r < repeats && cost.configurations > 0; r++)
        if (isfinite(logs[r]))
            ratios[count++] = exp(logs[r] / (double)cost.configurations);
    /* With a gap in every repeat there is still a figure, though no interval. */
    if (count == 0 && cost.configurations > 0)
        ratios[count++] = exp(log_of_medians / (double)cost.configurations);
    cost.ratio = estimate_median(ratios, count);
    free(ratios);
    free(logs);
    return cost;
}
