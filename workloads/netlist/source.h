/* An input file being read, and the first thing wrong with it. */
#ifndef CHRONON_WORKLOADS_NETLIST_SOURCE_H
#define CHRONON_WORKLOADS_NETLIST_SOURCE_H

#include <chronon/text.h>

#include <chronon/api.h>

#define SOURCE_MAX_LINE (1U << 26)

typedef struct {
    chronon_text *file;
    const char *name;
    char error[CHRONON_TEXT_ERROR_SIZE];
} source;

/* The next line that holds anything, without its comment and the blanks around it. NULL at the end
 * of the file, or with `error` set. */
char *source_next(source *input);
/* Sets `error` and returns false. Line 0 stands for the whole file. */
bool source_fail(source *input, uint64_t line, const char *format, ...) CHRONON_PRINTF(3, 4);

static inline bool source_is_blank(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

#endif
