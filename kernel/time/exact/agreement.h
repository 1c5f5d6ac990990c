/* The global quantum of DTime, on which all threads agree.
 *
 * 1. Each published quantum divides every earlier one.
 * 2. Readers take no lock. A word-sized quantum is kept for good, as there can be few of them. A
 *    wider one is counted, and a reader adds itself as an owner inside an RCU read section.
 * 3. The agreement gives up its own share of a replaced quantum only after a grace period. */
#ifndef CHRONON_TIME_EXACT_AGREEMENT_H
#define CHRONON_TIME_EXACT_AGREEMENT_H

#include "time/exact/quantum.h"

#include <pthread.h>

/* One grace period serves this many replaced quanta. */
enum {
    AGREEMENT_RETIRED = 64
};

typedef struct agreement {
    _Atomic(quantum *) current;
    _Atomic(word_quantum *) newest_word;
    _Atomic uint64_t count;

    pthread_mutex_t writing; /* guards the rest */
    size_t word_count, retired_count;
    word_quantum *words[WORD_QUANTA];
    quantum *retired[AGREEMENT_RETIRED];
} agreement;

void agreement_init(agreement *global);
void agreement_release(agreement *global);
uint64_t agreement_count(const agreement *global);

/* The global quantum, refined first unless it divides both. The caller releases it. */
quantum *agreement_reach(agreement *global, mpq_srcptr a, mpq_srcptr b);
/* The quantum on which to state a new value: the global one if that is, or can be refined to be,
 * a word-sized divisor of `own`. Otherwise it is `own`, and agreement waits for an operation. */
quantum *agreement_offer(agreement *global, mpq_srcptr own);

/* Acquire: pairs with the release that published its tables. */
static inline const word_quantum *agreement_newest_word(const agreement *global)
{
    return atomic_load_explicit(&global->newest_word, memory_order_acquire);
}

#endif
