/* An immutable quantum that many times share. */
#ifndef CHRONON_TIME_EXACT_QUANTUM_H
#define CHRONON_TIME_EXACT_QUANTUM_H

#include "time/exact/refcount.h"

#include <stdint.h>

/* Each global quantum divides the one before, so its odd numerator falls or its odd denominator
 * grows at least threefold. Only so many of them can be fractions of words. */
enum {
    WORD_QUANTA = 82,
    UNIT_MIN_EXPONENT = -64,
    UNIT_MAX_EXPONENT = 63
};

typedef struct word_quantum word_quantum;

typedef struct {
    refcount_head head;
    mpq_t value;
    const word_quantum *interned; /* set if it is a word-sized global quantum */
    bool kept; /* it lives as long as its context, and nobody counts its owners */
} quantum;

/* A word-sized global quantum × 2^exponent. Equal units are one record. */
typedef struct {
    uint64_t key_limit; /* below this count, count × top and bottom are exact doubles */
    double top, bottom;
    const word_quantum *quantum;
    int exponent;
} interned_unit;

struct word_quantum {
    quantum whole;
    uint64_t top, bottom;
    size_t age;                   /* its place among the word-sized quanta of its context */
    uint64_t factor[WORD_QUANTA]; /* each earlier one, and itself, over it; 0 if past a word */
    interned_unit units[UNIT_MAX_EXPONENT - UNIT_MIN_EXPONENT + 1];
};

quantum *quantum_create(mpq_srcptr value);
/* `earlier` are the `age` word-sized quanta that came before it. */
word_quantum *quantum_intern(mpq_srcptr value, word_quantum *const *earlier, size_t age);
void quantum_destroy(quantum *q);

static inline quantum *quantum_retain(quantum *q)
{
    if (!q->kept)
        refcount_retain(&q->head);
    return q;
}

static inline void quantum_release(quantum *q)
{
    if (!q->kept && refcount_drop(&q->head))
        quantum_destroy(q);
}

static inline const interned_unit *quantum_unit(const word_quantum *q, long exponent)
{
    return &q->units[exponent - UNIT_MIN_EXPONENT];
}

#endif
