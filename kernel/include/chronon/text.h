/* Reads a user's text file, however it was saved, as UTF-8 with \n line ends. It takes UTF-8 and
 * UTF-16 with or without a byte order mark, and LF, CRLF or CR. A byte that is not UTF-8 is read
 * as Latin-1; a NUL is an error. Nothing here prints or exits, and each message names the file. */
#ifndef CHRONON_TEXT_H
#define CHRONON_TEXT_H

#include <chronon/api.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CHRONON_TEXT_ERROR_SIZE 768

typedef struct chronon_text chronon_text;

/* Both return NULL, with a message in `error`, on failure. A line of more than `max_line` bytes is
 * an error. `data` must outlive the reader; `name` stands for it in messages. */
CHRONON_API chronon_text *chronon_text_open(const char *path, size_t max_line, char *error,
                                            size_t error_size);
CHRONON_API chronon_text *chronon_text_from_memory(const char *name, const void *data, size_t size,
                                                   size_t max_line, char *error, size_t error_size);

/* The next line without its end, which the caller may change and which lasts until the next call.
 * NULL at the end of the file or on an error. `length` may be NULL. */
CHRONON_API char *chronon_text_next(chronon_text *file, size_t *length);
/* Of the line last returned, from 1. */
CHRONON_API uint64_t chronon_text_line(const chronon_text *file);
/* NULL unless reading failed. */
CHRONON_API const char *chronon_text_error(const chronon_text *file);
CHRONON_API void chronon_text_close(chronon_text *file);

/* The whole text, to be freed; NULL with a message on failure, or past `max_bytes`. `length` may be
 * NULL. */
CHRONON_API char *chronon_text_read(const char *path, size_t max_bytes, size_t *length, char *error,
                                    size_t error_size);
CHRONON_API char *chronon_text_decode(const char *name, const void *data, size_t size,
                                      size_t *length, char *error, size_t error_size);

#ifdef __cplusplus
}
#endif

#endif
