/* Draws a figure with gnuplot, as NAME.gp, a script that holds its data, and NAME.svg. */
#ifndef CHRONON_HARNESS_PLOT_PLOT_H
#define CHRONON_HARNESS_PLOT_PLOT_H

#include "harness/plot/figure.h"

typedef enum {
    PLOT_DRAWN,
    PLOT_EMPTY,      /* no value to draw: nothing was written */
    PLOT_NO_GNUPLOT, /* the script was written; say PLOT_NO_GNUPLOT_MESSAGE once and go on */
    PLOT_FAILED      /* the reason has gone to standard error */
} plot_outcome;

#define PLOT_NO_GNUPLOT_MESSAGE                                                                    \
    "gnuplot was not found, so no plots were drawn. Their scripts and all tables were written. "   \
    "Install gnuplot (Debian: gnuplot-nox) to get them."

/* Writes FOLDER/NAME.gp and draws NAME.svg, and NAME.pdf if asked. It replaces what is there, so
 * take the name from a plot_folder. */
plot_outcome plot_write(const plot *figure, const char *folder, const char *name, bool pdf);
/* Removes those three files. */
void plot_remove(const char *folder, const char *name);
/* Whether any of them is there. */
bool plot_exists(const char *folder, const char *name);
/* Whether NAME.gp begins as the scripts that we write do. */
bool plot_has_our_script(const char *folder, const char *name);

#endif
