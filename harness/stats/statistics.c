#include "harness/stats/statistics.h"

#include "harness/base/memory.h"

#include <math.h>
#include <stdlib.h>

static int compare_reals(const void *a, const void *b)
{
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

static double sort_for_median(double *samples, size_t count)
{
    qsort(samples, count, sizeof *samples, compare_reals);
    return samples[(count - 1) / 2] / 2 + samples[count / 2] / 2;
}

/* The chance of k heads in n tosses of a fair coin. */
static double binomial_half(size_t n, size_t k)
{
    double all = (double)n;
    double heads = (double)k;
    return exp(lgamma(all + 1) - lgamma(heads + 1) - lgamma(all - heads + 1) - all * M_LN2);
}

/* How many samples can be left out at each end. The interval then misses the median only if at
 * most that many fell on one side of it. */
static size_t samples_to_trim(size_t count, double *confidence)
{
    size_t trim = 0;
    double tail = binomial_half(count, 0);
    while (1 - 2 * (tail + binomial_half(count, trim + 1)) >= STATISTICS_CONFIDENCE)
        tail += binomial_half(count, ++trim);
    *confidence = 1 - 2 * tail;
    return trim;
}

static double robust_spread(const double *samples, size_t count, double median)
{
    double *deviations = memory_new(count, sizeof *deviations);
    for (size_t i = 0; i < count; i++)
        deviations[i] = fabs(samples[i] - median);
    double deviation = sort_for_median(deviations, count);
    free(deviations);
    return median != 0 ? 1.4826 * deviation / fabs(median) : NAN;
}

estimate estimate_median(double *samples, size_t count)
{
    estimate result = {count, NAN, NAN, NAN, NAN, NAN};
    if (count > 0)
        result.median = sort_for_median(samples, count);
    if (count > 1) {
        size_t trim = samples_to_trim(count, &result.confidence);
        result.low = samples[trim];
        result.high = samples[count - 1 - trim];
        result.spread = robust_spread(samples, count, result.median);
    }
    return result;
}

bool estimate_is_confident(const estimate *value)
{
    return value->confidence >= STATISTICS_CONFIDENCE;
}

estimate estimate_scaled(estimate value, double factor)
{
    value.median *= factor;
    value.low *= factor;
    value.high *= factor;
    return value;
}

/* The regularised incomplete beta function, by its hypergeometric series (DLMF 8.17.8). */
static double incomplete_beta(double x, double a, double b)
{
    if (x > (a + 1) / (a + b + 2))
        return 1 - incomplete_beta(1 - x, b, a);
    if (x <= 0)
        return 0;
    double sum = 1;
    double term = 1;
    for (unsigned n = 0; term > sum * 1e-16; n++) {
        term *= x * (a + b + n) / (a + 1 + n);
        sum += term;
    }
    return sum / a * exp(a * log(x) + b * log1p(-x) + lgamma(a + b) - lgamma(a) - lgamma(b));
}

double student_two_sided_p(double t, double freedom)
{
    return incomplete_beta(freedom / (freedom + t * t), freedom / 2, 0.5);
}

static double student_critical(double freedom)
{
    double low = 1.9; /* the normal distribution needs 1.96, and one degree of freedom 12.71 */
    double high = 13;
    for (int step = 0; step < 40; step++) {
        double middle = (low + high) / 2;
        if (student_two_sided_p(middle, freedom) > 1 - STATISTICS_CONFIDENCE)
            low = middle;
        else
            high = middle;
    }
    return high;
}

typedef struct {
    double mean;
    double variance; /* of the mean */
    double freedom;
} moments;

static moments moments_of(const double *samples, size_t count, bool logs)
{
    double mean = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        double value = logs ? log(samples[i]) : samples[i];
        double step = value - mean;
        mean += step / (double)(i + 1);
        squares += step * (value - mean);
    }
    double freedom = (double)count - 1;
    return (moments){mean, count > 1 ? squares / freedom / (double)count : NAN, freedom};
}

mean_estimate estimate_mean(const double *samples, size_t count)
{
    moments own = moments_of(samples, count, false);
    if (count < 2)
        return (mean_estimate){count, count > 0 ? own.mean : NAN, NAN, NAN, NAN};
    double error = sqrt(own.variance);
    double margin = student_critical(own.freedom) * error;
    double p = error > 0 ? student_two_sided_p(own.mean / error, own.freedom) : own.mean == 0;
    return (mean_estimate){count, own.mean, own.mean - margin, own.mean + margin, p};
}

ratio_test test_ratio(const double *before, size_t before_count, const double *after,
                      size_t after_count)
{
    moments a = moments_of(before, before_count, true);
    moments b = moments_of(after, after_count, true);
    double change = b.mean - a.mean;
    double variance = a.variance + b.variance;
    double margin = variance; /* which is right if it is 0 or NAN */
    double p = isnan(variance) ? NAN : (double)(change == 0);
    if (variance > 0) {
        double freedom =
            variance * variance /
            (a.variance * a.variance / a.freedom + b.variance * b.variance / b.freedom);
        margin = student_critical(freedom) * sqrt(variance);
        p = student_two_sided_p(change / sqrt(variance), freedom);
    }
    return (ratio_test){exp(change), exp(change - margin), exp(change + margin),
                        p,           exp(a.mean),          exp(b.mean)};
}

static int compare_pointed(const void *a, const void *b)
{
    return compare_reals(*(double *const *)a, *(double *const *)b);
}

void adjust_for_many_tests(double *p, size_t count)
{
    double **order = memory_new(count, sizeof *order);
    size_t tests = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(p[i]))
            order[tests++] = &p[i];
    qsort(order, tests, sizeof *order, compare_pointed);
    double largest = 0;
    for (size_t rank = 0; rank < tests; rank++) {
        largest = fmax(largest, fmin(1, *order[rank] * (double)(tests - rank)));
        *order[rank] = largest;
    }
    free(order);
}
