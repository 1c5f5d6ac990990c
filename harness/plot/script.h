/* Lays a figure out, in pixels, and writes it as a gnuplot script. */
#ifndef CHRONON_HARNESS_PLOT_SCRIPT_H
#define CHRONON_HARNESS_PLOT_SCRIPT_H

#include "harness/plot/figure.h"

#include <stdio.h>

#define PLOT_SCRIPT_OPENING                                                                        \
    "# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF."

/* The gnuplot script that draws NAME.svg, or NAME.pdf if the variable `pdf` is set. */
void plot_script_write(const plot *figure, const char *name, FILE *script);

#endif
