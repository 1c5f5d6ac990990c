/* Decodes a text file, however it was saved, into lines of UTF-8. */
#include <chronon/text.h>

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 1 << 16,
    LONGEST_CHARACTER = 4,
    SNIFF_SIZE = 256,
    END_OF_TEXT = -1,
    BYTE_ORDER_MARK = 0xfeff,
    REPLACEMENT = 0xfffd
};

typedef enum {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG
} encoding;

struct chronon_text {
    int descriptor; /* negative once nothing is left to read from it */
    encoding encoding;
    const unsigned char *next, *end; /* bytes not yet decoded */
    char *name, *text;
    size_t length, capacity, limit;
    bool whole;        /* `text` gathers every line, so `limit` is the file's */
    bool after_return; /* a line feed now would complete a CRLF */
    uint64_t line;
    char error[CHRONON_TEXT_ERROR_SIZE];
    unsigned char block[];
};

static bool fail_system(chronon_text *file, int number)
{
    snprintf(file->error, sizeof file->error, "cannot read %s: %s", file->name, strerror(number));
    return false;
}

static size_t available(const chronon_text *file)
{
    return (size_t)(file->end - file->next);
}

/* Makes `wanted` bytes available, unless the file ends first. */
static void refill(chronon_text *file, size_t wanted)
{
    while (available(file) < wanted && file->descriptor >= 0) {
        size_t kept = available(file);
        memmove(file->block, file->next, kept);
        ssize_t got = read(file->descriptor, file->block + kept, BLOCK_SIZE - kept);
        file->next = file->block;
        file->end = file->block + kept + (got > 0 ? (size_t)got : 0);
        if (got > 0 || (got < 0 && errno == EINTR))
            continue;
        if (got < 0)
            fail_system(file, errno);
        close(file->descriptor);
        file->descriptor = -1;
    }
}

/* Without a mark, UTF-16 shows in the zero halves of its ASCII characters. */
static encoding guess_encoding(const unsigned char *bytes, size_t size)
{
    if (size >= 2 && bytes[0] == 0xff && bytes[1] == 0xfe)
        return UTF16_LITTLE;
    if (size >= 2 && bytes[0] == 0xfe && bytes[1] == 0xff)
        return UTF16_BIG;
    size_t pairs = (size < SNIFF_SIZE ? size : SNIFF_SIZE) / 2;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < 2 * pairs; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[1] > pairs / 3 && zeros[1] > 4 * zeros[0])
        return UTF16_LITTLE;
    if (zeros[0] > pairs / 3 && zeros[0] > 4 * zeros[1])
        return UTF16_BIG;
    return UTF8;
}

static int32_t decode_utf8(chronon_text *file)
{
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    int32_t lead = *file->next++;
    size_t size = (size_t)(lead >= 0xc0) * 2 + (lead >= 0xe0) + (lead >= 0xf0);
    if (size == 0 || lead >= 0xf8 || available(file) < size - 1)
        return lead;
    int32_t code = lead & 0x7f >> size;
    for (size_t i = 0; i < size - 1; i++) {
        if ((file->next[i] & 0xc0) != 0x80)
            return lead;
        code = code << 6 | (file->next[i] & 0x3f);
    }
    if (code < least[size] || code > 0x10ffff || (code & ~0x7ff) == 0xd800)
        return lead;
    file->next += size - 1;
    return code;
}

static int32_t peek_unit(const chronon_text *file)
{
    int high = file->encoding == UTF16_LITTLE;
    return file->next[high] << 8 | file->next[1 - high];
}

static int32_t decode_utf16(chronon_text *file)
{
    if (available(file) < 2) {
        snprintf(file->error, sizeof file->error, "%s:%" PRIu64 ": the UTF-16 text is cut short",
                 file->name, file->line + 1);
        return END_OF_TEXT;
    }
    int32_t unit = peek_unit(file);
    file->next += 2;
    if ((unit & ~0x7ff) != 0xd800)
        return unit;
    if (unit >= 0xdc00 || available(file) < 2 || (peek_unit(file) & ~0x3ff) != 0xdc00)
        return REPLACEMENT;
    int32_t code = 0x10000 + ((unit & 0x3ff) << 10 | (peek_unit(file) & 0x3ff));
    file->next += 2;
    return code;
}

static int32_t decode(chronon_text *file)
{
    refill(file, LONGEST_CHARACTER);
    if (available(file) == 0 || file->error[0])
        return END_OF_TEXT;
    int32_t code = file->encoding == UTF8 ? decode_utf8(file) : decode_utf16(file);
    if (code != 0)
        return code;
    snprintf(file->error, sizeof file->error,
             "%s:%" PRIu64 ": there is a NUL byte, so this is not a text file", file->name,
             file->line + 1);
    return END_OF_TEXT;
}

static bool fail_limit(chronon_text *file)
{
    if (file->whole)
        snprintf(file->error, sizeof file->error, "%s is larger than the limit of %zu bytes",
                 file->name, file->limit);
    else
        snprintf(file->error, sizeof file->error,
                 "%s:%" PRIu64 ": the line is longer than the limit of %zu bytes", file->name,
                 file->line + 1, file->limit);
    return false;
}

static bool append(chronon_text *file, const void *bytes, size_t size)
{
    if (size > file->limit - file->length)
        return fail_limit(file);
    if (file->length + size >= file->capacity) {
        size_t capacity = 2 * (file->length + size) + 64;
        char *text = realloc(file->text, capacity);
        if (!text)
            return fail_system(file, ENOMEM);
        file->text = text;
        file->capacity = capacity;
    }
    memcpy(file->text + file->length, bytes, size);
    file->length += size;
    file->text[file->length] = '\0';
    return true;
}

static bool append_character(chronon_text *file, int32_t code)
{
    static const int32_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    unsigned char bytes[LONGEST_CHARACTER];
    size_t size = (size_t)1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        bytes[i] = (unsigned char)(0x80 | (code & 0x3f));
    bytes[0] = (unsigned char)(lead[size] | code);
    return append(file, bytes, size);
}

/* Most text is ASCII, which needs no decoding. */
static bool append_ascii(chronon_text *file)
{
    const unsigned char *first = file->next;
    const unsigned char *last = first;
    while (file->encoding == UTF8 && last<file->end && * last> '\r' && *last < 0x80)
        last++;
    file->next = last;
    return append(file, first, (size_t)(last - first));
}

/* Adds the rest of the line to the text. False if the file ended, or failed, before the line. */
static bool append_line(chronon_text *file)
{
    for (int32_t code = decode(file); code != END_OF_TEXT; code = decode(file)) {
        bool completes_crlf = file->after_return && code == '\n';
        file->after_return = code == '\r';
        if (completes_crlf || code == BYTE_ORDER_MARK)
            continue;
        if (code == '\n' || code == '\r')
            return true;
        if (!append_character(file, code) || !append_ascii(file))
            break;
    }
    return false;
}

/* Reads `data`, or the file `name` if that is NULL. */
static chronon_text *create(const char *name, const void *data, size_t size, size_t limit,
                            char *error, size_t error_size)
{
    chronon_text *file = calloc(1, sizeof *file + (data ? 0 : BLOCK_SIZE));
    if (!file || !(file->name = strdup(name))) {
        snprintf(error, error_size, "cannot read %s: %s", name, strerror(ENOMEM));
        free(file);
        return NULL;
    }
    file->limit = limit;
    file->next = data ? data : file->block;
    file->end = file->next + size;
    file->descriptor = data ? -1 : open(name, O_RDONLY | O_CLOEXEC);
    if (!data && file->descriptor < 0)
        fail_system(file, errno);
    refill(file, SNIFF_SIZE);
    file->encoding = guess_encoding(file->next, available(file));
    if (!file->error[0] && append(file, "", 0))
        return file;
    snprintf(error, error_size, "%s", file->error);
    chronon_text_close(file);
    return NULL;
}

chronon_text *chronon_text_open(const char *path, size_t max_line, char *error, size_t error_size)
{
    return create(path, NULL, 0, max_line, error, error_size);
}

chronon_text *chronon_text_from_memory(const char *name, const void *data, size_t size,
                                       size_t max_line, char *error, size_t error_size)
{
    return create(name, size ? data : "", size, max_line, error, error_size);
}

char *chronon_text_next(chronon_text *file, size_t *length)
{
    file->length = 0;
    file->text[0] = '\0';
    bool ended = append_line(file);
    if (file->error[0] || (!ended && file->length == 0))
        return NULL;
    file->line++;
    if (length)
        *length = file->length;
    return file->text;
}

uint64_t chronon_text_line(const chronon_text *file)
{
    return file->line;
}

const char *chronon_text_error(const chronon_text *file)
{
    return file->error[0] ? file->error : NULL;
}

void chronon_text_close(chronon_text *file)
{
    if (!file)
        return;
    if (file->descriptor >= 0)
        close(file->descriptor);
    free(file->name);
    free(file->text);
    free(file);
}

static char *take_all(chronon_text *file, size_t *length, char *error, size_t error_size)
{
    if (!file)
        return NULL;
    file->whole = true;
    while (append_line(file) && append(file, "\n", 1))
        file->line++;
    char *text = NULL;
    if (file->error[0]) {
        snprintf(error, error_size, "%s", file->error);
    } else {
        text = file->text;
        file->text = NULL;
        if (length)
            *length = file->length;
    }
    chronon_text_close(file);
    return text;
}

char *chronon_text_read(const char *path, size_t max_bytes, size_t *length, char *error,
                        size_t error_size)
{
    return take_all(chronon_text_open(path, max_bytes, error, error_size), length, error,
                    error_size);
}

char *chronon_text_decode(const char *name, const void *data, size_t size, size_t *length,
                          char *error, size_t error_size)
{
    chronon_text *file =
        chronon_text_from_memory(name, data, size, SIZE_MAX / 4, error, error_size);
    return take_all(file, length, error, error_size);
}
