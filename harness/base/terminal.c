#include "harness/base/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    PAGE_WIDTH = 80
};

bool terminal_is_live(FILE *stream)
{
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

const terminal_colors *terminal_colors_for(FILE *stream)
{
    static const terminal_colors plain = {"", "", "", "", "", "", ""};
    static const terminal_colors ansi = {"\033[1m",    "\033[2m",  "\033[1;32m", "\033[33m",
                                         "\033[1;31m", "\033[36m", "\033[0m"};
    const char *refused = getenv("NO_COLOR");
    return terminal_is_live(stream) && !(refused && *refused) ? &ansi : &plain;
}

int terminal_width(FILE *stream)
{
    struct winsize size;
    if (ioctl(fileno(stream), TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return PAGE_WIDTH;
    return size.ws_col;
}

/* How many bytes of a control character stand there. UTF-8 gives two to U+0080 ... U+009F. */
static size_t control_length(const char *text)
{
    unsigned char first = (unsigned char)text[0];
    if (first == 0xc2 && ((unsigned char)text[1] & 0xe0) == 0x80)
        return 2;
    return (first < ' ' && first != '\n' && first != '\t') || first == 0x7f;
}

void terminal_make_plain(char *text)
{
    for (; *text; text++)
        memset(text, '?', control_length(text));
}

void terminal_print(FILE *stream, const char *text, size_t length)
{
    for (size_t i = 0; i < length && text[i]; i++) {
        size_t control = control_length(text + i);
        fputc(control ? '?' : text[i], stream);
        i += control == 2;
    }
}

void terminal_wrap(FILE *stream, const char *text, int column, int indent)
{
    bool line_is_full = column > 0 && column >= indent;
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        int length = (int)strcspn(text, " \n");
        if (line_is_full || (column > indent && column + 1 + length > PAGE_WIDTH)) {
            fputc('\n', stream);
            column = 0;
        }
        int gap = column > indent ? 1 : indent - column;
        fprintf(stream, "%*s", gap, "");
        terminal_print(stream, text, (size_t)length);
        column += gap + length;
        text += length;
        line_is_full = *text == '\n';
        text += line_is_full;
    }
    fputc('\n', stream);
}
