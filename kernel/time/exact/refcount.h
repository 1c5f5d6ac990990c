/* The head of an immutable block that several times, on any threads, can share. Blocks come from
 * GMP's allocator, so one policy covers all the memory of exact arithmetic. */
#ifndef CHRONON_TIME_EXACT_REFCOUNT_H
#define CHRONON_TIME_EXACT_REFCOUNT_H

#include <gmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    atomic_size_t owners;
    size_t bytes;
    _Atomic double key; /* negative until it is first needed */
} shared_head;

/* Returns a block that starts with a head and has one owner. */
static inline void *shared_create(size_t bytes)
{
    void *(*allocate)(size_t);
    mp_get_memory_functions(&allocate, NULL, NULL);
    shared_head *head = allocate(bytes);
    atomic_init(&head->owners, 1);
    atomic_init(&head->key, -1.0);
    head->bytes = bytes;
    return head;
}

static inline void shared_free(shared_head *head)
{
    void (*release)(void *, size_t);
    mp_get_memory_functions(NULL, NULL, &release);
    release(head, head->bytes);
}

/* Relaxed: the caller is an owner already, so the block cannot go away. */
static inline void shared_retain(shared_head *head)
{
    atomic_fetch_add_explicit(&head->owners, 1, memory_order_relaxed);
}

/* Acquire: pairs with shared_drop, so that former owners have finished reading. */
static inline bool shared_is_sole(shared_head *head)
{
    return atomic_load_explicit(&head->owners, memory_order_acquire) == 1;
}

/* True for the last owner, who must free the block. Orders every owner's reads before that. */
static inline bool shared_drop(shared_head *head)
{
    return shared_is_sole(head) ||
           atomic_fetch_sub_explicit(&head->owners, 1, memory_order_acq_rel) == 1;
}

/* Relaxed, both: the key orders nothing, and threads that race store the same one. */
static inline double shared_key(shared_head *head)
{
    return atomic_load_explicit(&head->key, memory_order_relaxed);
}

static inline double shared_set_key(shared_head *head, double key)
{
    atomic_store_explicit(&head->key, key, memory_order_relaxed);
    return key;
}

#endif
