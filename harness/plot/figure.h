/* What a figure holds: its options, series and values. All text is copied, and stays plain text
 * whatever characters it holds. */
#ifndef CHRONON_HARNESS_PLOT_FIGURE_H
#define CHRONON_HARNESS_PLOT_FIGURE_H

#include <stdbool.h>
#include <stddef.h>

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
    bool log_x_from_zero, log_y_from_zero; /* log axes that also have a place for 0 */
    bool ticks_at_x;                       /* mark the x values that occur, such as thread counts */
    double reference;                      /* a dashed line at this y, unless it is 0 */
} plot_options;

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

typedef struct {
    plot_options options; /* its strings are owned, and never NULL */
    plot_series *series;
    size_t series_count;
    char **categories;
    size_t category_count;
    plot_mark *marks;
    size_t mark_count;
} plot;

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

#endif
