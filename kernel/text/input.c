/* A model's input file in set-up: its lines, and messages that say where in it they arose. */
#include "model/setup.h"

#include <chronon/text.h>

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

struct chronon_input {
    chronon_setup *setup;
    chronon_text *file;
    const char *path;
    uint64_t line;
    char message[CHRONON_MESSAGE_SIZE];
    char comment_marks[];
};

static void close_file(void *file)
{
    chronon_text_close(file);
}

chronon_input *chronon_input_open(chronon_setup *setup, const char *parameter,
                                  const char *comment_marks)
{
    size_t marks = comment_marks ? strlen(comment_marks) : 0;
    chronon_input *input = chronon_alloc(setup, 1, sizeof *input + marks + 1);
    if (marks > 0)
        memcpy(input->comment_marks, comment_marks, marks + 1);
    input->setup = setup;
    input->path = chronon_param_text(setup, parameter);
    input->file = chronon_text_open(input->path, CHRONON_INPUT_MAX_LINE, input->message,
                                    sizeof input->message);
    if (!input->file)
        chronon_refuse(setup, "%s", input->message);
    chronon_defer(setup, close_file, input->file);
    return input;
}

static bool is_blank(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* Word processors and web pages leave no-break spaces, and DOS editors a final Ctrl-Z. */
static void blank_odd_spaces(char *line)
{
    char *kept = strpbrk(line, "\xc2\x1a");
    if (!kept)
        return;
    for (const char *at = kept; *at != '\0'; at++) {
        bool no_break = at[0] == '\xc2' && at[1] == '\xa0';
        *kept++ = (char)(no_break || *at == '\x1a' ? ' ' : *at);
        at += no_break;
    }
    *kept = '\0';
}

char *chronon_input_next(chronon_input *input)
{
    for (char *line; (line = chronon_text_next(input->file, NULL)) != NULL;) {
        line[strcspn(line, input->comment_marks)] = '\0';
        blank_odd_spaces(line);
        for (char *end = line + strlen(line); end > line && is_blank(end[-1]);)
            *--end = '\0';
        while (is_blank(*line))
            line++;
        input->line = chronon_text_line(input->file);
        if (*line != '\0')
            return line;
    }
    if (chronon_text_error(input->file))
        chronon_refuse(input->setup, "%s", chronon_text_error(input->file));
    input->line = 0;
    return NULL;
}

uint64_t chronon_input_line(const chronon_input *input)
{
    return input->line;
}

/* Begins the message with FILE:LINE, and returns its length. */
static size_t write_place(chronon_input *input, uint64_t line)
{
    char *text = input->message;
    return (size_t)(line > 0 ? sprintf(text, "%.400s:%" PRIu64, input->path, line)
                             : sprintf(text, "%.400s", input->path));
}

CHRONON_PRINTF(3, 0)
static void write_message(chronon_input *input, uint64_t line, const char *format,
                          va_list arguments)
{
    char *rest = stpcpy(input->message + write_place(input, line), ": ");
    vsnprintf(rest, sizeof input->message - (size_t)(rest - input->message), format, arguments);
}

const chronon_exact *chronon_input_duration(chronon_input *input, const char *text)
{
    write_place(input, input->line);
    return setup_parse_duration(input->setup, input->message, text);
}

void chronon_input_refuse(chronon_input *input, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_message(input, input->line, format, arguments);
    va_end(arguments);
    chronon_refuse(input->setup, "%s", input->message);
}

void chronon_input_refuse_at(chronon_input *input, uint64_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_message(input, line, format, arguments);
    va_end(arguments);
    chronon_refuse(input->setup, "%s", input->message);
}

void chronon_input_warn_at(chronon_input *input, uint64_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_message(input, line, format, arguments);
    va_end(arguments);
    chronon_warn(input->setup, "%s", input->message);
}
