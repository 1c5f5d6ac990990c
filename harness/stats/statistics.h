/* Estimates and tests: medians for timings, which are skewed and have outliers, and means for a
 * model's measures. */
#ifndef CHRONON_HARNESS_STATS_STATISTICS_H
#define CHRONON_HARNESS_STATS_STATISTICS_H

#include <stdbool.h>
#include <stddef.h>

#define STATISTICS_CONFIDENCE 0.95
#define STATISTICS_ENOUGH 6 /* the fewest samples whose range reaches that confidence */

/* A median and its interval between two order statistics. With fewer than STATISTICS_ENOUGH
 * samples the interval is their range and `confidence` is below 0.95: 0.9375 for five. With one
 * sample there is no interval. What is not known is NAN. */
typedef struct {
    size_t count;
    double median, low, high;
    double confidence; /* the exact chance that such an interval covers the true median */
    double spread;     /* a robust coefficient of variation: 1.4826 MAD / median */
} estimate;

/* Sorts `samples`, none of which may be NAN. The count may be 0. */
estimate estimate_median(double *samples, size_t count);
/* Whether the interval reaches STATISTICS_CONFIDENCE. */
bool estimate_is_confident(const estimate *value);
/* The same estimate in another unit; `factor` is positive. */
estimate estimate_scaled(estimate value, double factor);

/* The chance that Student's t with these degrees of freedom lies beyond -t or t. */
double student_two_sided_p(double t, double freedom);

/* A mean, with Student's 95% interval. With one sample there is no interval and no p. */
typedef struct {
    size_t count;
    double mean, low, high;
    double p; /* two-sided, for the hypothesis that the true mean is 0 */
} mean_estimate;

/* The count may be 0. */
mean_estimate estimate_mean(const double *samples, size_t count);

/* The ratio of two geometric means. Its interval and p are NAN if a side has only one sample. */
typedef struct {
    double ratio, low, high; /* after over before, with its 95% interval */
    double p;                /* two-sided, for the hypothesis that the ratio is 1 */
    double before, after;    /* the two means */
} ratio_test;

/* Welch's test on the logarithms of two independent sets of positive samples, neither empty. */
ratio_test test_ratio(const double *before, size_t before_count, const double *after,
                      size_t after_count);

/* Adjusts the p-values of several tests in place, by Holm's method: the chance that any result
 * then falls below a level by luck is at most that level. NANs stay, and do not count. */
void adjust_for_many_tests(double *p, size_t count);

#endif
