/* What a model's unit can carry beside its seconds, in the representations that have counters. */
#ifndef CHRONON_TIME_EXACT_UNIT_PARTS_H
#define CHRONON_TIME_EXACT_UNIT_PARTS_H

#include <gmp.h>
#include <stddef.h>
#include <stdint.h>

/* The kinds of part. They are bits and macros, so that `#if` can test a set of them. */
#define PART_TURN 1U
#define PART_INFINITESIMALS 2U
#define PART_SCALES 4U

typedef struct {
    unsigned kind;
    int64_t number;     /* the turn, the infinitesimals, or how many scales */
    mpq_srcptr *scales; /* the first is the seconds */
} unit_parts;

#endif
