/* Exit statuses, and what the command says on standard error. */
#ifndef CHRONON_HARNESS_BASE_MESSAGE_H
#define CHRONON_HARNESS_BASE_MESSAGE_H

#include <chronon/api.h>

enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1, /* a simulation, a check or the system failed */
    STATUS_USAGE = 2   /* bad usage or input */
};

/* Each prints one line that begins with the program's name. The first two return their status. */
int message_usage(const char *format, ...) CHRONON_PRINTF(1, 2);
int message_failure(const char *format, ...) CHRONON_PRINTF(1, 2);
void message_warning(const char *format, ...) CHRONON_PRINTF(1, 2);
void message_note(const char *format, ...) CHRONON_PRINTF(1, 2);

/* Prints and frees a warning, unless it is NULL. */
void message_warn_of(char *warning);
/* Prints and frees `error`, and returns STATUS_USAGE. NULL gives STATUS_DONE. */
int message_refuse(char *error);

/* "unknown KIND 'typed'; did you mean 'nearest'?", to be freed. `nearest` may be NULL. */
char *message_unknown_text(const char *kind, const char *typed, const char *nearest);
/* Prints that, and returns STATUS_USAGE. */
int message_unknown(const char *kind, const char *typed, const char *nearest);

#endif
