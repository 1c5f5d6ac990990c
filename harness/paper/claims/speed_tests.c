/* Tests of how long the series took. */
#include "harness/base/number.h"
#include "harness/paper/claims/rule.h"
#include "harness/paper/data/wording.h"
#include "harness/paper/sums/series.h"

#include <math.h>

enum {
    WIDE_SWEEP = 10 /* over a narrower range of N, fixed costs hide the growth */
};

static timing_key key_for(const rule *self, const char *type, uint64_t n)
{
    return (timing_key){PART_SERIES, self->series, self->level, type, n};
}

static const timing *timed(const rule *self, const evidence *data, const char *type, uint64_t n)
{
    const timing *row = evidence_find(data, key_for(self, type, n));
    return row && row->rounds > 0 ? row : NULL;
}

static bool all_timed(const rule *self, const evidence *data, uint64_t n)
{
    for (const char *const *type = self->types; *type; type++)
        if (!timed(self, data, *type, n))
            return false;
    return !self->against || timed(self, data, self->against, n);
}

static uint64_t next_n(const rule *self, const evidence *data, uint64_t after)
{
    return evidence_next_n(data, key_for(self, NULL, 0), after);
}

/* Finds and prints the largest N at which every type named has a time; 0 if there is none. */
static uint64_t begin_at_largest_n(const rule *self, const evidence *data, FILE *measured)
{
    uint64_t largest = 0;
    for (uint64_t n = next_n(self, data, 0); n; n = next_n(self, data, n))
        if (all_timed(self, data, n))
            largest = n;
    fprintf(measured, "N = %s:", number_grouped(largest).text);
    return largest;
}

static bool within(const rule *self, double value)
{
    return value >= self->least && value <= self->most;
}

/* Prints a ratio, and tells whether its median is within the bounds. */
static bool judge_ratio(const rule *self, estimate ratio, FILE *measured)
{
    bool holds = within(self, ratio.median);
    bool close =
        ratio.count > 1 && (within(self, ratio.low) != holds || within(self, ratio.high) != holds);
    fprintf(measured, "%s%s", words_estimate(ratio, "×").text, close ? " [close]" : "");
    return holds;
}

verdict test_ratios(const rule *self, const evidence *data, FILE *measured)
{
    uint64_t n = begin_at_largest_n(self, data, measured);
    if (n == 0)
        return VERDICT_UNKNOWN;
    bool holds = true;
    for (const char *const *type = self->types; *type; type++) {
        timing_key base = key_for(self, self->against ? self->against : *type, n);
        if (!self->against)
            base.variant = "O2";
        estimate ratio = timing_ratio(timed(self, data, *type, n), evidence_find(data, base));
        if (ratio.count == 0)
            return VERDICT_UNKNOWN;
        fprintf(measured, "%s %s ", type == self->types ? "" : ",", *type);
        holds &= judge_ratio(self, ratio, measured);
    }
    return verdict_of(holds);
}

/* The fastest or slowest of the types that have a time at n. */
static const timing *extreme(const rule *self, const evidence *data, uint64_t n, bool slowest)
{
    const timing *found = NULL;
    for (const char *const *type = self->types; *type; type++) {
        const timing *row = timed(self, data, *type, n);
        if (row &&
            (!found || (timing_estimate(row).median > timing_estimate(found).median) == slowest))
            found = row;
    }
    return found;
}

static verdict judge_pair(const rule *self, const timing *a, const timing *b, FILE *measured)
{
    if (!a || !b)
        return VERDICT_UNKNOWN;
    estimate ratio = timing_ratio(a, b);
    fprintf(measured, " %s %s ns, %s %s ns, ratio ", a->type,
            number_rounded(timing_estimate(a).median).text, b->type,
            number_rounded(timing_estimate(b).median).text);
    return verdict_of(judge_ratio(self, ratio, measured));
}

verdict test_spread(const rule *self, const evidence *data, FILE *measured)
{
    uint64_t n = begin_at_largest_n(self, data, measured);
    if (n == 0)
        return VERDICT_UNKNOWN;
    return judge_pair(self, extreme(self, data, n, true), extreme(self, data, n, false), measured);
}

verdict test_lead(const rule *self, const evidence *data, FILE *measured)
{
    uint64_t n = evidence_largest_n(data, key_for(self, self->against, 0));
    if (n == 0)
        return VERDICT_UNKNOWN;
    fprintf(measured, "N = %s:", number_grouped(n).text);
    return judge_pair(self, extreme(self, data, n, false), timed(self, data, self->against, n),
                      measured);
}

/* How many times longer a whole sum takes at `last` than at `first`. */
static estimate growth(const timing *first, const timing *last)
{
    return estimate_scaled(timing_ratio(last, first), (double)last->n / (double)first->n);
}

typedef struct {
    const timing *row;
    estimate ratio;
} penalty;

/* Raises each penalty to what one series shows at one level: the first only where every type has
 * a time, the second anywhere. */
static void raise_penalties(const rule *self, const evidence *data, penalty worst[2])
{
    for (uint64_t n = next_n(self, data, 0); n; n = next_n(self, data, n)) {
        const timing *row = extreme(self, data, n, true);
        estimate ratio = timing_ratio(row, timed(self, data, self->against, n));
        for (int i = all_timed(self, data, n) ? 0 : 1; ratio.count > 0 && i < 2; i++)
            if (!worst[i].row || ratio.median > worst[i].ratio.median)
                worst[i] = (penalty){row, ratio};
    }
}

static void print_place(FILE *measured, const char *before, const timing *row)
{
    fprintf(measured, "%s%s on %s, -%s, N = %s: ", before, row->type, row->task, row->variant,
            number_grouped(row->n).text);
}

verdict test_worst_ratio(const rule *self, const evidence *data, FILE *measured)
{
    penalty worst[2] = {0};
    for (unsigned i = 0; i < 2 * SERIES_COUNT; i++) {
        rule one = *self;
        one.series = series_kinds[i / 2].name;
        one.level = i % 2 ? "O2" : "O0";
        raise_penalties(&one, data, worst);
    }
    if (!worst[0].row || !worst[1].row)
        return VERDICT_UNKNOWN;
    print_place(measured, "", worst[0].row);
    bool holds = judge_ratio(self, worst[0].ratio, measured);
    if (worst[1].row != worst[0].row) {
        print_place(measured, "; past Boost's overflow, ", worst[1].row);
        fputs(words_estimate(worst[1].ratio, "×").text, measured);
    }
    return verdict_of(holds);
}

verdict test_least_exponent(const rule *self, const evidence *data, FILE *measured)
{
    const timing *flattest = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < data->count; i++) {
        const timing *first = &data->timings[i];
        timing_key key = timing_key_of(first);
        if (first->part != PART_SERIES || first->n != evidence_next_n(data, key, 0))
            continue;
        key.n = evidence_largest_n(data, key);
        if (key.n / first->n < WIDE_SWEEP)
            continue;
        double exponent = log(growth(first, evidence_find(data, key)).median) /
                          log((double)key.n / (double)first->n);
        if (exponent < least) {
            least = exponent;
            flattest = first;
        }
    }
    if (!flattest)
        return VERDICT_UNKNOWN;
    fprintf(measured, "the flattest is %s on %s at -%s: N^%.2f", flattest->type, flattest->task,
            flattest->variant, least);
    return verdict_of(within(self, least));
}
