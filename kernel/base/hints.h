/* Hints to the compiler. */
#ifndef CHRONON_BASE_HINTS_H
#define CHRONON_BASE_HINTS_H

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define HOT_INLINE static inline __attribute__((always_inline))
#define OUT_OF_LINE __attribute__((noinline))
#define MAYBE_UNUSED __attribute__((unused))
#define COLD __attribute__((cold, noinline))

/* Starts to take a line from the other cores, ready for writing. On plain x86-64 the builtin would
 * only share it, although processors that lack the instruction ignore it. */
HOT_INLINE void prefetch_to_own(const void *address)
{
#ifdef __x86_64__
    __asm__ volatile("prefetchw (%0)" : : "r"(address));
#else
    __builtin_prefetch(address, 1);
#endif
}

/* Two lines, because processors fetch them in pairs. */
#define CACHE_LINE 128

#endif
