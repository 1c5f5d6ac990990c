#include "harness/base/progress.h"

#include "harness/base/memory.h"
#include "harness/base/number.h"
#include "harness/base/stopwatch.h"
#include "harness/base/terminal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define REDRAW_S 0.1
#define PLAIN_LINE_S 10.0

void progress_begin(progress_bar *bar, double quiet_s)
{
    double now = stopwatch_now();
    *bar = (progress_bar){.live = terminal_is_live(stderr), .began = now, .due = now + quiet_s};
}

bool progress_is_due(const progress_bar *bar)
{
    return stopwatch_now() >= bar->due;
}

static void describe(char *text, size_t size, double fraction, double elapsed_s)
{
    double left_s = ceil(elapsed_s * (1 - fraction) / fraction);
    if (fraction > 0 && fraction < 1)
        snprintf(text, size, "%3d%%, %s left  ", (int)(fraction * 100),
                 number_seconds(left_s).text);
    else if (!isnan(fraction))
        snprintf(text, size, "%3d%%  ", fraction > 0 ? 100 : 0);
}

static void draw(double fraction, const char *status, const char *text)
{
    char cells[] = "[--------------------] ";
    if (isnan(fraction))
        cells[0] = '\0';
    else
        memset(cells + 1, '#', (size_t)(fmin(fmax(fraction, 0), 1) * (double)(strlen(cells) - 3)));
    char line[512];
    snprintf(line, sizeof line, "%s%s%s", cells, status, text);
    terminal_make_plain(line);
    /* A line that wrapped could not be redrawn. Cut it between characters. */
    size_t length = strnlen(line, (size_t)terminal_width(stderr) - 1);
    while (length > 0 && ((unsigned char)line[length] & 0xc0) == 0x80)
        length--;
    fprintf(stderr, "\r%.*s\033[K", (int)length, line);
}

void progress_show(progress_bar *bar, double fraction, const char *text)
{
    double now = stopwatch_now();
    char status[80] = "";
    describe(status, sizeof status, fraction, now - bar->began);
    if (bar->live) {
        draw(fraction, status, text);
    } else {
        char *line = memory_format("%s%s\n", status, text);
        terminal_make_plain(line);
        fputs(line, stderr);
        free(line);
    }
    bar->drawn = bar->live;
    bar->due = now + (bar->live ? REDRAW_S : PLAIN_LINE_S);
}

void progress_clear(progress_bar *bar)
{
    if (bar->drawn)
        fputs("\r\033[K", stderr);
    bar->drawn = false;
}
