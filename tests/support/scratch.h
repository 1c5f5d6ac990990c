/* Files for tests, in one temporary folder. The folder and every string returned here last until
 * the program exits, so free nothing. */
#ifndef CHRONON_TESTS_SUPPORT_SCRATCH_H
#define CHRONON_TESTS_SUPPORT_SCRATCH_H

#include <chronon/api.h>

#include <stddef.h>

/* The path of a name in the folder. Nothing is made there. */
const char *scratch_path(const char *format, ...) CHRONON_PRINTF(1, 2);
/* These make the folders on the way, and return the path. */
const char *scratch_folder(const char *name);
const char *scratch_write(const char *name, const char *text);
const char *scratch_write_bytes(const char *name, const void *data, size_t size);
/* The path of one file in memory, which each call rewrites. It takes no more memory for being
 * called a million times, as a fuzzer does. */
const char *scratch_rewrite(const void *data, size_t size);

/* A file's bytes with a NUL after them. A relative path lies in the folder. */
char *scratch_read(const char *path);

#endif
