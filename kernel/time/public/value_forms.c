/* Public times to and from their written forms. */
#include "time/public/forms.h"
#include "time/public/value.h"

#include <stdlib.h>

static const char *shape_problem(const time_descriptor *descriptor, const written_time *time)
{
    const time_tuple *tuple = &time->tuple;
    if (time->infinite)
        return tuple->reals + tuple->counters > 0 ? "is both infinite and finite" : NULL;
    if (tuple->reals + tuple->counters == 0)
        return "is empty";
    if (tuple->reals < descriptor->min_reals || tuple->reals > descriptor->max_reals)
        return "does not have just one real part, as this type does";
    if (tuple->counters > 0 && tuple->counters != descriptor->type.counters)
        return "does not have as many counters as this type";
    /* A longer tuple lies after every shorter one, and so after 0, whatever its signs. */
    return tuple->reals == 1 && mpq_sgn(tuple->real[0]) < 0 ? "is negative" : NULL;
}

static bool was_rounded(const chronon_time *t, mpq_srcptr wanted)
{
    mpq_t held;
    mpq_init(held);
    t->base->descriptor->to_exact(t->base->context, held, &t->storage);
    bool rounded = !mpq_equal(held, wanted);
    mpq_clear(held);
    return rounded;
}

static chronon_time_status time_make(const chronon_timebase *base, const written_time *time,
                                     chronon_time **t, chronon_time_note *note)
{
    if (!note->problem)
        note->problem = shape_problem(base->descriptor, time);
    if (note->problem)
        return note->problem == form_no_memory ? CHRONON_TIME_NO_MEMORY : CHRONON_TIME_INVALID;
    if (time->infinite)
        return chronon_time_infinity(base, t);
    time_storage made;
    time_status made_status = base->descriptor->from_tuple(base->context, &made, &time->tuple);
    chronon_time_status status = time_adopt(base, &made, made_status, t);
    note->rounded = *t && time->tuple.reals == 1 && was_rounded(*t, time->tuple.real[0]);
    return status;
}

/* Ends a reading, which has met `problem` or has filled `time`. */
static chronon_time_status reading_end(const chronon_timebase *base, written_time *time,
                                       const char *problem, chronon_time **t,
                                       chronon_time_note *note)
{
    chronon_time_note found = {.problem = problem};
    *t = NULL;
    chronon_time_status status = time_make(base, time, t, &found);
    if (status == CHRONON_TIME_OVERFLOW)
        found.problem = "is out of this type's range";
    if (status == CHRONON_TIME_NO_MEMORY)
        found.problem = form_no_memory;
    if (note)
        *note = found;
    tuple_clear(&time->tuple);
    return status;
}

static chronon_time_status time_read(form_reader *reader, const chronon_timebase *base,
                                     const char *bytes, size_t size, chronon_time **t,
                                     chronon_time_note *note)
{
    written_time time = {0};
    if (size == 0)
        return reading_end(base, &time, "is empty", t, note);
    if (size <= CHRONON_TIME_MAX_TEXT)
        return reading_end(base, &time, reader(&time, bytes, size), t, note);
    reading_end(base, &time, "is longer than the limit of 1000000 bytes", t, note);
    return CHRONON_TIME_TOO_LONG;
}

chronon_time_status chronon_time_from_fraction(const chronon_timebase *base, uint64_t numerator,
                                               uint64_t denominator, chronon_time **t,
                                               chronon_time_note *note)
{
    written_time time = {0};
    if (denominator == 0)
        return reading_end(base, &time, "divides by zero", t, note);
    mpq_ptr seconds = tuple_append(&time.tuple);
    mpq_set_ui(seconds, numerator, denominator);
    mpq_canonicalize(seconds);
    return reading_end(base, &time, NULL, t, note);
}

chronon_time_status chronon_time_parse(const chronon_timebase *base, const char *text,
                                       chronon_time **t, chronon_time_note *note)
{
    size_t size = text ? strnlen(text, CHRONON_TIME_MAX_TEXT + 1) : 0;
    return time_read(text_form_read, base, text, size, t, note);
}

chronon_time_status chronon_time_from_xml(const chronon_timebase *base, const char *xml,
                                          size_t size, chronon_time **t, chronon_time_note *note)
{
    return time_read(xml_form_read, base, xml, size, t, note);
}

chronon_time_status chronon_time_from_json(const chronon_timebase *base, const char *json,
                                           size_t size, chronon_time **t, chronon_time_note *note)
{
    return time_read(json_form_read, base, json, size, t, note);
}

static chronon_time_status time_write(form_writer *writer, const chronon_time *t, size_t limit,
                                      char **text)
{
    size_t size = 0;
    *text = NULL;
    FILE *stream = open_memstream(text, &size);
    if (!stream)
        return CHRONON_TIME_NO_MEMORY;
    written_time time = {.infinite = chronon_time_is_infinite(t)};
    if (!time.infinite)
        t->base->descriptor->to_tuple(t->base->context, &time.tuple, &t->storage);
    bool written = writer(stream, &time) && !ferror(stream);
    tuple_clear(&time.tuple);
    written = fclose(stream) == 0 && written && *text;
    if (written && size <= limit)
        return CHRONON_TIME_OK;
    free(*text);
    *text = NULL;
    return written ? CHRONON_TIME_TOO_LONG : CHRONON_TIME_NO_MEMORY;
}

chronon_time_status chronon_time_format(const chronon_time *t, char **text)
{
    return time_write(text_form_write, t, SIZE_MAX, text);
}

chronon_time_status chronon_time_to_xml(const chronon_time *t, char **xml)
{
    return time_write(xml_form_write, t, CHRONON_TIME_MAX_TEXT, xml);
}

chronon_time_status chronon_time_to_json(const chronon_time *t, char **json)
{
    return time_write(json_form_write, t, CHRONON_TIME_MAX_TEXT, json);
}
