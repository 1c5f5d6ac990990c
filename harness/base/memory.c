#include "harness/base/memory.h"

#include <errno.h>
#include <gmp.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void memory_exhausted(void)
{
    fprintf(stderr, "%s: out of memory\n", program_invocation_short_name);
    /* Other threads may be running, so no exit handler may. */
    fflush(stdout);
    _exit(EXIT_FAILURE);
}

void *memory_checked(void *pointer)
{
    if (!pointer)
        memory_exhausted();
    return pointer;
}

void *memory_new(size_t count, size_t size)
{
    return memory_checked(calloc(count ? count : 1, size ? size : 1));
}

void *memory_renew(void *array, size_t count, size_t size)
{
    return memory_checked(reallocarray(array, count ? count : 1, size ? size : 1));
}

void *memory_grow(void *array, size_t count, size_t size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if ((count & (count - 1)) == 0)
        array = memory_renew(array, count ? 2 * count : 1, size);
    memset((char *)array + count * size, 0, size);
    return array;
}

char *memory_text(const char *text)
{
    return memory_checked(strdup(text));
}

char *memory_text_part(const char *text, size_t length)
{
    return memory_checked(strndup(text, length));
}

char *memory_vformat(const char *format, va_list arguments)
{
    char *text = NULL;
    if (vasprintf(&text, format, arguments) < 0)
        memory_exhausted();
    return text;
}

char *memory_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    return text;
}

FILE *memory_stream_open(memory_stream *builder)
{
    builder->stream = memory_checked(open_memstream(&builder->text, &builder->length));
    return builder->stream;
}

char *memory_stream_close(memory_stream *builder)
{
    int failed = ferror(builder->stream);
    if (fclose(builder->stream) != 0 || failed)
        memory_exhausted();
    builder->stream = NULL;
    return memory_checked(builder->text);
}

static void *allocate(size_t size)
{
    return memory_checked(malloc(size ? size : 1));
}

static void *reallocate(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return memory_checked(realloc(block, size ? size : 1));
}

void memory_install(void)
{
    mp_set_memory_functions(allocate, reallocate, NULL);
    json_set_alloc_funcs(allocate, free);
}
