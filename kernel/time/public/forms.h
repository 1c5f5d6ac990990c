/* The written forms of a time: text, XML and JSON. They know tuples, and no representation. */
#ifndef CHRONON_TIME_PUBLIC_FORMS_H
#define CHRONON_TIME_PUBLIC_FORMS_H

#include "time/exact/tuple.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    bool infinite;
    time_tuple tuple;
} written_time;

/* The problem that is no fault of the input. */
extern const char form_no_memory[];

/* A reader fills an empty `time`, and returns NULL or a constant phrase that says what is wrong.
 * The plain text is NUL-terminated. */
typedef const char *form_reader(written_time *time, const char *bytes, size_t size);
/* False if memory is short. */
typedef bool form_writer(FILE *stream, const written_time *time);

form_reader text_form_read, xml_form_read, json_form_read;
form_writer text_form_write, xml_form_write, json_form_write;

/* Appends a duration, which may be negative. */
const char *form_read_real(time_tuple *tuple, const char *text);
const char *form_read_counter(time_tuple *tuple, const char *text);
bool form_is_infinity(const char *text);

extern const char form_too_many_reals[], form_too_many_counters[];

#endif
