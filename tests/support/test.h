/* cmocka, with the headers that must come before it. */
#ifndef CHRONON_TESTS_SUPPORT_TEST_H
#define CHRONON_TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_contains(text, part) test_check_contains(text, part, 1, __FILE__, __LINE__)
#define assert_lacks(text, part) test_check_contains(text, part, 0, __FILE__, __LINE__)
/* In doubles, and NaN is within no margin. */
#define assert_within(value, expected, margin)                                                     \
    test_check_within(value, expected, margin, __FILE__, __LINE__)

void test_check_within(double value, double expected, double margin, const char *file, int line);
void test_check_contains(const char *text, const char *part, int wanted, const char *file,
                         int line);
/* How often `part` stands in `text`. */
size_t test_count(const char *text, const char *part);
/* Frees the block when the program exits, and returns it. */
void *test_keep(void *block);

#endif
