/* What a figure holds. Private to the plot_*.c files. */
#ifndef CHRONON_HARNESS_PLOT_FIGURE_H
#define CHRONON_HARNESS_PLOT_FIGURE_H

#include "harness/plot/plot.h"

#include <stddef.h>
#include <stdio.h>

#define PLOT_SMALL_PRINT "front font \",11\" textcolor \"#444444\""

typedef struct {
    char *name;
    unsigned look;
} plot_series;

typedef struct {
    size_t series;
    double x; /* for a bar, the index of its category */
    double y, low, high;
    char *words; /* set for a gap or a label, which is not drawn as a value */
} plot_mark;

struct plot {
    plot_options options; /* its strings are owned, and never NULL */
    plot_series *series;
    size_t series_count;
    char **categories;
    size_t category_count;
    plot_mark *marks;
    size_t mark_count;
};

/* The gnuplot script that draws NAME.svg, or NAME.pdf if the variable `pdf` is set. */
void plot_script_write(const plot *figure, const char *name, FILE *script);

#endif
