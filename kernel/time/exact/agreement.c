#include "time/exact/agreement.h"

#include "base/sanitize.h"
#include "time/exact/dtime_number.h"
#include "time/exact/word.h"

#include <urcu-bp.h>

void agreement_init(agreement *global)
{
    *global = (agreement){.writing = PTHREAD_MUTEX_INITIALIZER};
}

static void retired_release(agreement *global)
{
    while (global->retired_count > 0)
        quantum_release(global->retired[--global->retired_count]);
}

/* Relaxed: for the writer, who holds the lock, or for the last user. */
static quantum *current_in_private(agreement *global)
{
    return atomic_load_explicit(&global->current, memory_order_relaxed);
}

void agreement_release(agreement *global)
{
    if (current_in_private(global))
        quantum_release(current_in_private(global));
    retired_release(global);
    for (size_t i = 0; i < global->word_count; i++)
        quantum_destroy(&global->words[i]->whole);
    pthread_mutex_destroy(&global->writing);
}

uint64_t agreement_count(const agreement *global)
{
    /* Relaxed: a statistic. */
    return atomic_load_explicit(&global->count, memory_order_relaxed);
}

/* NULL before the first agreement. */
static quantum *current_retain(agreement *global)
{
    rcu_read_lock();
    /* Acquire: pairs with the release in publish. */
    quantum *current = atomic_load_explicit(&global->current, memory_order_acquire);
    if (current)
        quantum_retain(current);
    ANNOTATE_RELEASE(global);
    rcu_read_unlock();
    return current;
}

static void retire(agreement *global, quantum *replaced)
{
    global->retired[global->retired_count++] = replaced;
    if (global->retired_count == AGREEMENT_RETIRED) {
        synchronize_rcu();
        ANNOTATE_ACQUIRE(global);
        retired_release(global);
    }
}

static quantum *publish(agreement *global, mpq_srcptr value)
{
    quantum *replaced = current_in_private(global), *next;
    /* Release, both stores: whoever sees a quantum sees its digits and tables. */
    if (fraction_fits_words(value)) {
        word_quantum *word = quantum_intern(value, global->words, global->word_count);
        global->words[global->word_count++] = word;
        atomic_store_explicit(&global->newest_word, word, memory_order_release);
        next = &word->whole;
    } else {
        next = quantum_create(value);
    }
    atomic_store_explicit(&global->current, next, memory_order_release);
    /* Relaxed: a statistic. */
    atomic_fetch_add_explicit(&global->count, 1, memory_order_relaxed);
    if (replaced && !replaced->interned)
        retire(global, replaced);
    return next;
}

/* NULL, with nothing changed, if the result must be word-sized and is not. */
static quantum *refine(agreement *global, mpq_srcptr a, mpq_srcptr b, bool only_words)
{
    mpq_t common;
    mpq_init(common);
    pthread_mutex_lock(&global->writing);
    quantum *current = current_in_private(global);
    quantum_common(common, a, b);
    if (current && current->value != a && current->value != b)
        quantum_common(common, common, current->value);
    if (only_words && !fraction_fits_words(common))
        current = NULL;
    else if (current && mpq_equal(common, current->value))
        quantum_retain(current);
    else
        current = quantum_retain(publish(global, common));
    pthread_mutex_unlock(&global->writing);
    mpq_clear(common);
    return current;
}

quantum *agreement_reach(agreement *global, mpq_srcptr a, mpq_srcptr b)
{
    quantum *current = current_retain(global);
    if (current && quantum_divides(current->value, a) && quantum_divides(current->value, b))
        return current;
    if (current)
        quantum_release(current);
    return refine(global, a, b, false);
}

quantum *agreement_offer(agreement *global, mpq_srcptr own)
{
    quantum *current = current_retain(global);
    if (current && current->interned && quantum_divides(current->value, own))
        return current;
    bool has_widened = current && !mpz_fits_ulong_p(mpq_denref(current->value));
    if (current)
        quantum_release(current);
    quantum *agreed = has_widened ? NULL : refine(global, own, own, true);
    return agreed ? agreed : quantum_create(own);
}
