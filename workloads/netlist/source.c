#include "source.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Word processors and web pages leave no-break spaces, and DOS editors a final Ctrl-Z. */
static void blank_odd_spaces(char *line)
{
    for (char *at = line; (at = strpbrk(at, "\xc2\x1a")) != NULL; at++) {
        if (at[0] == '\x1a')
            at[0] = ' ';
        else if (at[1] == '\xa0')
            at[0] = at[1] = ' ';
    }
}

char *source_next(source *input)
{
    for (char *line; (line = chronon_text_next(input->file, NULL)) != NULL;) {
        char *end = line + strcspn(line, "#");
        *end = '\0';
        blank_odd_spaces(line);
        while (end > line && source_is_blank(end[-1]))
            *--end = '\0';
        while (source_is_blank(*line))
            line++;
        if (*line != '\0')
            return line;
    }
    if (chronon_text_error(input->file))
        snprintf(input->error, sizeof input->error, "%s", chronon_text_error(input->file));
    return NULL;
}

bool source_fail(source *input, uint64_t line, const char *format, ...)
{
    int used = line > 0 ? snprintf(input->error, sizeof input->error, "%.400s:%" PRIu64 ": ",
                                   input->name, line)
                        : snprintf(input->error, sizeof input->error, "%.400s: ", input->name);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(input->error + used, sizeof input->error - (size_t)used, format, arguments);
    va_end(arguments);
    return false;
}
