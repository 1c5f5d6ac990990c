/* Words beside points, moved apart where they would cover each other. */
#ifndef CHRONON_HARNESS_PLOT_LABELS_H
#define CHRONON_HARNESS_PLOT_LABELS_H

#include "harness/plot/axis.h"
#include "harness/plot/figure.h"

/* The area inside the axes, in pixels. */
typedef struct {
    plot_range x, y;
    double width, height;
} plot_area;

void plot_labels_write(const plot *figure, const plot_area *area, FILE *script);

#endif
