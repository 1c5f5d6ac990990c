/* The common conversions of printf, with the same text in a fraction of the time. */
#ifndef CHRONON_MODEL_FORMAT_H
#define CHRONON_MODEL_FORMAT_H

#include <stdarg.h>

/* With less room than this, not even a short text is written. */
#define FORMAT_LEAST_ROOM 512

/* Writes below `limit`, and returns the end of the text, which has no NUL in it or after it.
 * Returns NULL if the text may not fit, or needs something that only vsnprintf can do. */
char *format_quickly(char *to, const char *limit, const char *format, va_list *arguments);

#endif
