/* Any finite time of any representation, spelled out: its real parts and its counters. */
#ifndef CHRONON_TIME_EXACT_TUPLE_H
#define CHRONON_TIME_EXACT_TUPLE_H

#include <gmp.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TUPLE_MAX_REALS = 16,
    TUPLE_MAX_COUNTERS = 2
};

typedef struct {
    size_t reals, counters;
    mpq_t real[TUPLE_MAX_REALS]; /* the first `reals` are initialised */
    int64_t counter[TUPLE_MAX_COUNTERS];
} time_tuple;

static inline void tuple_init(time_tuple *tuple)
{
    tuple->reals = tuple->counters = 0;
    for (size_t i = 0; i < TUPLE_MAX_COUNTERS; i++)
        tuple->counter[i] = 0;
}

static inline void tuple_clear(time_tuple *tuple)
{
    while (tuple->reals > 0)
        mpq_clear(tuple->real[--tuple->reals]);
}

/* Appends a real part of 0. There must be room for it. */
static inline mpq_ptr tuple_append(time_tuple *tuple)
{
    mpq_init(tuple->real[tuple->reals]);
    return tuple->real[tuple->reals++];
}

#endif
