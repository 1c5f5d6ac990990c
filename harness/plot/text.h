/* Text inside a gnuplot script, and the room that it takes. */
#ifndef CHRONON_HARNESS_PLOT_TEXT_H
#define CHRONON_HARNESS_PLOT_TEXT_H

#include <stddef.h>
#include <stdio.h>

#define PLOT_SMALL_PRINT "front font \",11\" textcolor \"#444444\""

/* A quoted string that gnuplot neither runs nor expands. */
void plot_text_quote(FILE *script, const char *text);

/* `text` on at most `lines` lines of `width` characters, shortened in the middle if it must be. To
 * be freed. */
char *plot_text_wrap(const char *text, size_t width, size_t lines);

typedef struct {
    size_t width, lines; /* in characters */
} plot_text_size;

plot_text_size plot_text_measure(const char *text);

#endif
