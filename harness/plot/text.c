#include "harness/plot/text.h"

#include "harness/base/memory.h"

#include <stdlib.h>
#include <string.h>

void plot_text_quote(FILE *script, const char *text)
{
    fputc('"', script);
    for (; *text; text++) {
        unsigned char c = (unsigned char)*text;
        if (c == '\n')
            fputs("\\n", script);
        else if (c < ' ' || c == 0x7f)
            fputc(' ', script);
        else if (strchr("\"'\\`@#", c))
            fprintf(script, "\\%04o", c); /* after a 0, gnuplot reads up to four digits */
        else
            fputc(c, script);
    }
    fputc('"', script);
}

static const char *skip_characters(const char *text, size_t count)
{
    for (; *text && count > 0; count--)
        do
            text++;
        while ((*text & 0xc0) == 0x80);
    return text;
}

static size_t count_characters(const char *text)
{
    size_t count = 0;
    for (; *text; count++)
        text = skip_characters(text, 1);
    return count;
}

/* After a comma if there is one, else at a space, else where the line is full. */
static const char *line_end(const char *text, size_t width)
{
    const char *limit = skip_characters(text, width);
    const char *space = limit;
    for (const char *at = limit; *limit && at > text + width / 3; at--) {
        if (*at == ' ' && at[-1] == ',')
            return at;
        if (*at == ' ' && *space != ' ')
            space = at;
    }
    return space;
}

char *plot_text_wrap(const char *text, size_t width, size_t lines)
{
    memory_stream builder;
    FILE *out = memory_stream_open(&builder);
    for (; lines > 1 && count_characters(text) > width; lines--) {
        const char *end = line_end(text, width);
        fprintf(out, "%.*s\n", (int)(end - text), text);
        text = end + (*end == ' ');
    }
    size_t left = count_characters(text);
    if (left > width) {
        size_t head = width / 3;
        fprintf(out, "%.*s…", (int)(skip_characters(text, head) - text), text);
        text = skip_characters(text, left - (width - head - 1));
    }
    fputs(text, out);
    return memory_stream_close(&builder);
}

plot_text_size plot_text_measure(const char *text)
{
    plot_text_size size = {0, *text != '\0'};
    for (size_t column = 0; *text; text = skip_characters(text, 1)) {
        size.lines += *text == '\n';
        column = *text == '\n' ? 0 : column + 1;
        if (column > size.width)
            size.width = column;
    }
    return size;
}
