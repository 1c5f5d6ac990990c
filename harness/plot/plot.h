/* Figures, drawn by gnuplot. Each is NAME.gp, a script that holds its data, and NAME.svg.
 * All text is copied, and stays plain text whatever characters it holds. */
#ifndef CHRONON_HARNESS_PLOT_PLOT_H
#define CHRONON_HARNESS_PLOT_PLOT_H

#include <stdbool.h>

typedef enum {
    /* Grouped bars, lying down so that long category names stay readable; the figure grows with
     * their number. Bars need a zero, so on a log axis they are drawn as points. */
    PLOT_BARS,
    PLOT_LINES, /* points, joined in order of x */
    PLOT_POINTS
} plot_style;

typedef struct {
    plot_style style;
    const char *title;             /* may be NULL, as may the labels */
    const char *x_label, *y_label; /* with the unit: "Time per addition (ns)"; y is the value */
    bool log_x, log_y;             /* values that are not positive are then left out */
    bool log_x_from_zero;          /* a log axis that also has a place for 0 */
    bool ticks_at_x;               /* mark the x values that occur, such as thread counts */
    double reference;              /* a dashed line at this y, unless it is 0 */
} plot_options;

typedef struct plot plot;

plot *plot_new(const plot_options *options);
void plot_free(plot *figure);

/* Series and categories appear in the order of their first use. Series take the Okabe-Ito colours,
 * and differ in point shape, dash or shade too. `low` and `high` end the error bar; NAN means
 * none. A point whose x or y is not finite is left out. */
void plot_add_point(plot *figure, const char *series, double x, double y, double low, double high);
void plot_add_bar(plot *figure, const char *series, const char *category, double y, double low,
                  double high);
/* Words in the place of a bar, such as "overflow". */
void plot_add_gap(plot *figure, const char *series, const char *category, const char *words);
/* Words beside a place in a figure of lines or points. */
void plot_add_label(plot *figure, double x, double y, const char *words);
/* Gives a series look number `look`, from 0, so that it is the same in several figures. */
void plot_set_look(plot *figure, const char *series, unsigned look);

typedef enum {
    PLOT_DRAWN,
    PLOT_EMPTY,      /* no value to draw: nothing was written */
    PLOT_NO_GNUPLOT, /* the script was written; say PLOT_NO_GNUPLOT_MESSAGE once and go on */
    PLOT_FAILED      /* the reason has gone to standard error */
} plot_outcome;

#define PLOT_NO_GNUPLOT_MESSAGE                                                                    \
    "gnuplot was not found, so no plots were drawn. Their scripts and all tables were written. "   \
    "Install gnuplot (Debian: gnuplot-nox) to get them."

/* Writes FOLDER/NAME.gp and draws NAME.svg, and NAME.pdf if asked. */
plot_outcome plot_write(const plot *figure, const char *folder, const char *name, bool pdf);
/* Removes those three files. */
void plot_remove(const char *folder, const char *name);

#endif
