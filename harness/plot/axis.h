/* Ranges and ticks. gnuplot's own leave a short log axis without a single number. */
#ifndef CHRONON_HARNESS_PLOT_AXIS_H
#define CHRONON_HARNESS_PLOT_AXIS_H

#include <stddef.h>
#include <stdio.h>

typedef enum {
    AXIS_LINEAR, /* it always includes 0 */
    AXIS_LOG,
    AXIS_LOG_FROM_ZERO
} plot_scale;

typedef struct {
    char name; /* 'x' or 'y' */
    plot_scale scale;
    double least, most;   /* of the data; on a log axis, of what is positive */
    double before, after; /* room beyond the data, as shares of its span */
    const double *ticks;  /* in ascending order; NULL for round numbers */
    size_t tick_count;
} plot_axis;

typedef struct {
    plot_scale scale;
    double unit;      /* a log axis from zero is log(1 + value / unit) */
    double low, high; /* its ends, on the scale */
} plot_range;

plot_range plot_axis_write(const plot_axis *axis, FILE *script);
/* How far along the axis a value lies, from 0 to 1. */
double plot_range_share(const plot_range *range, double value);

typedef struct {
    char text[48];
} plot_number;

/* 0.25, 4096, 10⁶ or 2.5×10⁻⁹, with at most so many significant digits. */
plot_number plot_axis_number(double value, int digits);

#endif
