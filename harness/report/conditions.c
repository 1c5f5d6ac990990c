#include "harness/report/conditions.h"

#include "harness/base/memory.h"
#include "harness/report/naming.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_NAMED 4

static bool is_threads(const plan_setting *setting)
{
    return strcmp(setting->name, "threads") == 0;
}

static char *describe_latency(const summary_experiment *experiment, const group *peers)
{
    const summary_point *nearest = NULL;
    const summary_point *farthest = NULL;
    double least = INFINITY;
    double most = 0;
    for (size_t m = 0; m < peers->count; m++) {
        const summary_point *point = &experiment->points[peers->members[m]];
        size_t count = 0;
        double *samples = point_samples(point, "core_latency_ns", NULL, &count);
        for (size_t i = 0; i < count; i++) {
            nearest = samples[i] < least ? point : nearest;
            farthest = samples[i] > most ? point : farthest;
            least = fmin(least, samples[i]);
            most = fmax(most, samples[i]);
        }
        free(samples);
    }
    if (!nearest || !farthest || most <= CONDITIONS_LATENCY_FACTOR * least)
        return NULL;
    char *near = name_point(experiment, nearest, NAME_ALL, NULL);
    char *far = name_point(experiment, farthest, NAME_ALL, NULL);
    char *text = memory_format(
        "[%s] parallel runs differ in core_latency_ns, from %.0f ns (%s) to %.0f ns (%s), which "
        "moves their throughput; compare only runs that agree in that column of runs.csv",
        experiment->name, least, near, most, far);
    free(near);
    free(far);
    return text;
}

/* More threads rightly reach cores that lie further apart, so each count is judged alone. */
char *conditions_core_latency(const summary_experiment *experiment)
{
    grouping peers = summary_group(experiment, is_threads, true);
    char *text = NULL;
    for (size_t i = 0; i < peers.count && !text; i++)
        text = describe_latency(experiment, &peers.groups[i]);
    grouping_release(&peers);
    return text;
}

/* The repeats of a point that a sitting made, such as "repeats 1 to 3, 5"; "" if none. */
static char *name_repeats(const summary_point *point, const char *sitting)
{
    memory_stream builder;
    FILE *out = memory_stream_open(&builder);
    uint32_t repeats = point_planned(point)->repeats;
    size_t count = 0;
    for (uint32_t first = 1; first <= repeats; first++) {
        uint32_t end = first;
        while (end <= repeats && point_run(point, end) &&
               strcmp(point_sitting(point, end), sitting) == 0)
            end++;
        if (end > first)
            fprintf(out, "%s%" PRIu32, count > 0 ? ", " : "", first);
        if (end > first + 1)
            fprintf(out, " to %" PRIu32, end - 1);
        count += end - first;
        first = end;
    }
    char *list = memory_stream_close(&builder);
    char *text =
        count > 0 ? memory_format("repeat%s %s", count > 1 ? "s" : "", list) : memory_text("");
    free(list);
    return text;
}

static void put_points(const summary_experiment *experiment, const group *points, size_t all,
                       FILE *out)
{
    if (points->count == all && all > 1) {
        fputs("every configuration", out);
        return;
    }
    for (size_t m = 0; m < points->count && m < MAX_NAMED; m++) {
        char *name =
            name_point(experiment, &experiment->points[points->members[m]], NAME_ALL, NULL);
        fprintf(out, "%s(%s)", m > 0 ? ", " : "", name);
        free(name);
    }
    if (points->count > MAX_NAMED)
        fprintf(out, " and %zu more", points->count - MAX_NAMED);
}

static void put_sitting(const summary_experiment *experiment, const group *machine,
                        const char *sitting, FILE *out)
{
    grouping by_repeats = {0};
    for (size_t m = 0; m < machine->count; m++) {
        char *repeats = name_repeats(&experiment->points[machine->members[m]], sitting);
        if (*repeats)
            grouping_add(&by_repeats, repeats, machine->members[m]);
        else
            free(repeats);
    }
    fprintf(out, " Sitting %s made ", *sitting ? sitting : "0");
    for (size_t i = 0; i < by_repeats.count && i < MAX_NAMED; i++) {
        fprintf(out, "%s%s of ", i > 0 ? "; " : "", by_repeats.groups[i].key);
        put_points(experiment, &by_repeats.groups[i], machine->count, out);
    }
    fputs(by_repeats.count > MAX_NAMED ? "; and others." : ".", out);
    grouping_release(&by_repeats);
}

static char *describe_sittings(const summary_experiment *experiment, const group *part)
{
    grouping sittings = {0};
    size_t across = 0;
    for (size_t m = 0; m < part->count; m++) {
        const summary_point *point = &experiment->points[part->members[m]];
        across += point_is_paired_across_sittings(point);
        for (uint32_t repeat = 1; repeat <= point_planned(point)->repeats; repeat++)
            if (point_run(point, repeat))
                grouping_add(&sittings, memory_text(point_sitting(point, repeat)), m);
    }
    char *text = NULL;
    if (sittings.count > 1) {
        memory_stream builder;
        FILE *out = memory_stream_open(&builder);
        fprintf(out, "[%s] the runs of %zu sittings were not interleaved with each other.",
                experiment->name, sittings.count);
        for (size_t i = 0; i < sittings.count && i < MAX_NAMED; i++)
            put_sitting(experiment, part, sittings.groups[i].key, out);
        if (sittings.count > MAX_NAMED)
            fputs(" The column sitting of runs.csv has the rest.", out);
        fputs(across > 0 ? " Drift in the machine does not cancel in the ratios that are marked "
                           "\"not interleaved\""
                         : " Every ratio still pairs runs of one sitting",
              out);
        text = memory_stream_close(&builder);
    }
    grouping_release(&sittings);
    return text;
}

/* Each shard counts its own sittings. */
char *conditions_sittings(const summary_experiment *experiment)
{
    grouping parts = {0};
    for (size_t i = 0; i < experiment->point_count; i++)
        if (experiment->points[i].part)
            grouping_add(&parts, memory_text(experiment->points[i].part->path), i);
    char *text = NULL;
    for (size_t i = 0; i < parts.count && !text; i++)
        text = describe_sittings(experiment, &parts.groups[i]);
    grouping_release(&parts);
    return text;
}
