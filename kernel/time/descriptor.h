/* A representation as data, for code that chooses one at run time and is in no hurry. Each
 * function is its namesake in contract.h or reading.h; each `void *` is a sim_time or a time_unit.
 */
#ifndef CHRONON_TIME_DESCRIPTOR_H
#define CHRONON_TIME_DESCRIPTOR_H

#include "time/exact/context.h"
#include "time/exact/tuple.h"

#include <chronon/time.h>

struct time_words;

/* Room for any sim_time or time_unit. */
typedef struct {
    _Alignas(16) unsigned char bytes[64];
} time_storage;

typedef struct {
    chronon_time_type type;
    size_t min_reals, max_reals;
    double key_error;

    void (*zero)(void *out);
    void (*infinity)(void *out);
    bool (*is_infinite)(const void *t);
    void (*copy)(void *out, const void *t);
    void (*release)(void *t);
    size_t (*owned_bytes)(const void *t);

    int (*compare)(const void *a, const void *b);
    bool (*before)(const void *a, const void *b);
    bool (*equal)(const void *a, const void *b);
    bool (*same_instant)(const void *a, const void *b);
    double (*key)(const void *t);

    void (*unit_init)(time_context *context, void *unit, mpq_srcptr seconds);
    void (*unit_release)(void *unit);
    time_status (*advance)(time_context *context, void *out, const void *now, uint64_t count,
                           const void *unit);
    time_status (*first)(time_context *context, void *out, uint64_t count, const void *unit);
    time_status (*add)(time_context *context, void *out, const void *t, const void *length);
    time_status (*accumulate)(time_context *context, void *sum, const void *term);
    time_status (*subtract)(time_context *context, void *out, const void *later,
                            const void *earlier);
    time_status (*successor)(time_context *context, void *out, const void *t); /* NULL if dense */

    time_status (*from_exact)(time_context *context, void *out, mpq_srcptr seconds);
    time_status (*limit)(time_context *context, void *out, mpq_srcptr seconds);
    void (*to_exact)(const time_context *context, mpq_ptr seconds, const void *t);
    bool (*to_words)(const time_context *context, const void *t, struct time_words *out);
    double (*seconds)(const time_context *context, const void *t);
    /* These two prepare the unit anew for each call. */
    uint64_t (*count)(const time_context *context, const void *t, mpq_srcptr unit);
    int (*compare_delay)(time_context *context, const void *t, uint64_t count, mpq_srcptr unit);
    bool (*largest)(const time_context *context, mpq_ptr seconds);
    /* For every type. The tuple has the type's shape going in, and starts empty coming out. */
    time_status (*from_tuple)(time_context *context, void *out, const time_tuple *tuple);
    void (*to_tuple)(const time_context *context, time_tuple *tuple, const void *t);
} time_descriptor;

/* Each is TYPED(time_descriptor). Both return NULL if there is no such representation. */
const time_descriptor *time_descriptor_at(size_t index);
const time_descriptor *time_descriptor_find(const char *name);

#endif
