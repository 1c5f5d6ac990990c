#include "harness/plot/labels.h"

#include "harness/base/memory.h"
#include "harness/plot/text.h"

#include <math.h>
#include <stdlib.h>

#define LINE 13.0
#define CHARACTER 6.2
#define GAP 14.0 /* between a point and its words */
#define MAX_CHARACTERS 50

typedef struct {
    char *text;
    double point_x, point_y;
    double left, right, y;
} label;

static int compare_heights(const void *a, const void *b)
{
    const label *first = a;
    const label *second = b;
    return (first->y > second->y) - (first->y < second->y);
}

static label place(const plot_mark *mark, const plot_area *area)
{
    label words = {.text = plot_text_wrap(mark->words, MAX_CHARACTERS, 1),
                   .point_x = plot_range_share(&area->x, mark->x) * area->width,
                   .point_y = plot_range_share(&area->y, mark->y) * area->height};
    double width = (double)plot_text_measure(words.text).width * CHARACTER;
    bool fits = words.point_x + GAP + width <= area->width;
    words.left = words.point_x + (fits ? GAP : -GAP - width);
    words.right = words.left + width;
    words.y = fmax(words.point_y, LINE / 2);
    return words;
}

static bool share_columns(const label *a, const label *b)
{
    return a->left < b->right && b->left < a->right;
}

/* Upwards from the lowest, then back down from the top edge. */
static void move_apart(label *labels, size_t count, double height)
{
    qsort(labels, count, sizeof *labels, compare_heights);
    for (size_t i = 0; i < count; i++)
        for (size_t below = 0; below < i; below++)
            if (share_columns(&labels[i], &labels[below]))
                labels[i].y = fmax(labels[i].y, labels[below].y + LINE);
    for (size_t i = count; i-- > 0;) {
        labels[i].y = fmin(labels[i].y, height - LINE / 2);
        for (size_t above = i + 1; above < count; above++)
            if (share_columns(&labels[i], &labels[above]))
                labels[i].y = fmin(labels[i].y, labels[above].y - LINE);
    }
}

static void write_label(const label *words, const plot_area *area, FILE *script)
{
    double side = words->left > words->point_x ? 1 : -1;
    fputs("set label ", script);
    plot_text_quote(script, words->text);
    fprintf(script, " at graph %.4f, %.4f %s " PLOT_SMALL_PRINT "\n",
            (words->point_x + side * GAP) / area->width, words->y / area->height,
            side > 0 ? "left" : "right");
    if (fabs(words->y - words->point_y) > LINE / 4)
        fprintf(script,
                "set arrow from graph %.4f, %.4f to graph %.4f, %.4f nohead back lw 0.5 "
                "lc \"#999999\"\n",
                words->point_x / area->width, words->point_y / area->height,
                (words->point_x + side * (GAP - 2)) / area->width, words->y / area->height);
}

void plot_labels_write(const plot *figure, const plot_area *area, FILE *script)
{
    label *labels = memory_new(figure->mark_count, sizeof *labels);
    size_t count = 0;
    for (size_t i = 0; i < figure->mark_count; i++)
        if (figure->marks[i].words)
            labels[count++] = place(&figure->marks[i], area);
    move_apart(labels, count, area->height);
    for (size_t i = 0; i < count; i++) {
        write_label(&labels[i], area, script);
        free(labels[i].text);
    }
    free(labels);
}
