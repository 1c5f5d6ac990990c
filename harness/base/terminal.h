/* Text for people: colour and wrapping. */
#ifndef CHRONON_HARNESS_BASE_TERMINAL_H
#define CHRONON_HARNESS_BASE_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Escape sequences; all empty off a terminal, or when NO_COLOR is set. */
typedef struct {
    const char *bold, *dim, *green, *yellow, *red, *cyan, *reset;
} terminal_colors;

const terminal_colors *terminal_colors_for(FILE *stream);
/* Whether a line can be redrawn. */
bool terminal_is_live(FILE *stream);
int terminal_width(FILE *stream);

/* Replaces each control character but the line feed and the tab with '?', so that a model's or a
 * file's text cannot move the cursor or recolour the screen. */
void terminal_make_plain(char *text);
/* Prints at most `length` bytes in that way. */
void terminal_print(FILE *stream, const char *text, size_t length);

/* Prints words from column `indent` to column 80, and ends the line. The cursor is at `column`. */
void terminal_wrap(FILE *stream, const char *text, int column, int indent);

#endif
