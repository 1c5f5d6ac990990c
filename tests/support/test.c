#include "tests/support/test.h"

#include "harness/base/memory.h"

#include <stdlib.h>
#include <string.h>

static void **kept;
static size_t kept_count;

void test_check_contains(const char *text, const char *part, int wanted, const char *file, int line)
{
    if (text && (strstr(text, part) != NULL) == wanted)
        return;
    print_error("'%s' is %s:\n%s\n", part, wanted ? "missing from" : "in", text ? text : "(null)");
    _fail(file, line);
}

void test_check_within(double value, double expected, double margin, const char *file, int line)
{
    if (value >= expected - margin && value <= expected + margin)
        return;
    print_error("%.9g is not within %g of %.9g\n", value, margin, expected);
    _fail(file, line);
}

size_t test_count(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text += strlen(part))
        count++;
    return count;
}

__attribute__((destructor)) static void free_kept(void)
{
    while (kept_count > 0)
        free(kept[--kept_count]);
    free((void *)kept);
}

void *test_keep(void *block)
{
    kept = (void **)memory_grow((void *)kept, kept_count, sizeof *kept);
    kept[kept_count++] = block;
    return block;
}
