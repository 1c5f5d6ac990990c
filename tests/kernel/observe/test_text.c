/* The quick ways to print, against snprintf and GMP. */
#include "model/format.h"
#include "observe/seconds.h"
#include "tests/support/test.h"
#include "time/exact/decimal.h"

#include <chronon/run.h>

#include <fenv.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ROOM = 1024,
    DRAWS = 60000
};

static uint64_t draw(void)
{
    static uint64_t state;
    return chronon_mix(state += CHRONON_GOLDEN);
}

static uint64_t draw_any_length(void)
{
    uint64_t shift = draw() % 64;
    return draw() >> shift;
}

/* Returns whether the quick way took it. */
static bool agrees_with_printf(const char *format, ...)
{
    char quick[ROOM], slow[ROOM];
    va_list arguments;
    va_start(arguments, format);
    char *end = format_quickly(quick, quick + sizeof quick, format, &arguments);
    va_end(arguments);
    if (!end)
        return false;
    *end = '\0';
    va_start(arguments, format);
    vsnprintf(slow, sizeof slow, format, arguments);
    va_end(arguments);
    if (strcmp(quick, slow) != 0)
        fail_msg("%s gave '%s' for '%s'", format, quick, slow);
    return true;
}

#define PICK(...)                                                                                  \
    ((const char *[]){__VA_ARGS__})[draw() % (sizeof(const char *[]){__VA_ARGS__} / sizeof(char *))]

static const char *draw_format(const char *length, const char *conversion)
{
    static char format[64];
    char precision[8] = "";
    if (draw() % 4 != 0)
        snprintf(precision, sizeof precision, ".%d", (int)(draw() % 19));
    const char *flags = PICK("", "", "-", "0", "+", " ", "+0", "-0", " +", "+ -");
    snprintf(format, sizeof format, "<%%%s%s%s%s%s%%%%>", flags, PICK("", "", "1", "7", "30"),
             precision, length, conversion);
    return format;
}

static void digits_are_printfs(void **state)
{
    (void)state;
    for (uint64_t power = 1, i = 0; i < 20; i++, power *= 10)
        for (uint64_t number = power - 1; number <= power + 1; number++)
            assert_true(agrees_with_printf("%" PRIu64 " %" PRId64, number, -number));
    for (unsigned four = 0; four < 10000; four++)
        assert_true(agrees_with_printf("%u", four * 10000 + (9999 - four)));
    assert_true(agrees_with_printf("%" PRId64 " %" PRIu64 " %d", INT64_MIN, UINT64_MAX, INT32_MIN));
}

static void integers_and_strings_are_printfs(void **state)
{
    (void)state;
    for (int i = 0; i < DRAWS; i++) {
        const char *conversion = PICK("d", "i", "u", "o", "x", "X");
        uint64_t number = i % 2 ? draw_any_length() : -draw_any_length();
        assert_true(agrees_with_printf(draw_format(PICK("l", "ll", "z", "j"), conversion), number));
        assert_true(agrees_with_printf(draw_format(PICK("", "h", "hh"), conversion), (int)number));
        assert_true(agrees_with_printf(draw_format("", "s"), PICK("", "a", "a longer text")));
        assert_true(agrees_with_printf(draw_format("", "c"), 'a' + i % 26));
    }
    assert_true(agrees_with_printf("%*d|%.*s|%.f", 5, 42, 2, "abc", 2.5));
}

/* Short binary fractions give exact ties, and short decimal ones come close to them. */
static double draw_real(int kind)
{
    double whole = (double)draw_any_length();
    int scale = (int)(draw() % 24);
    return kind == 0   ? ldexp(whole, -3 * scale)
           : kind == 1 ? ldexp((double)(draw() % 4096), -scale / 2)
           : kind == 2 ? (double)(draw() % 100000) / pow(10, scale % 12)
                       : nextafter(pow(10, scale - 8), (double)(draw() % 2) * 1e300);
}

static void reals_are_printfs(void **state)
{
    (void)state;
    int quick = 0;
    for (int i = 0; i < 4 * DRAWS; i++) {
        const char *format = draw_format(PICK("", "l"), PICK("e", "f", "g"));
        quick += agrees_with_printf(format, draw_real(i % 4) * (i % 3 ? 1 : -1));
        double any;
        memcpy(&any, &(uint64_t){draw()}, sizeof any);
        agrees_with_printf(format, any);
    }
    assert_true(quick > 3 * DRAWS);
}

static void the_rest_is_left_to_printf(void **state)
{
    (void)state;
    assert_false(agrees_with_printf("%#x", 1));
    assert_false(agrees_with_printf("%1$d", 1));
    assert_false(agrees_with_printf("%Lf", 1.0L));
    assert_false(agrees_with_printf("%ls", L"a"));
    assert_false(agrees_with_printf("%s", NULL));
    assert_false(agrees_with_printf("a%cb", 0));
    assert_false(agrees_with_printf("%*d", -4, 1));
    assert_false(agrees_with_printf("%g", INFINITY));
    assert_false(agrees_with_printf("100%"));
    fesetround(FE_UPWARD);
    bool quick = agrees_with_printf("%.1f", 0.11);
    fesetround(FE_TONEAREST);
    assert_false(quick);
}

static void times_are_printed_as_by_gmp(void **state)
{
    (void)state;
    int quick = 0;
    for (int i = 0; i < DRAWS; i++) {
        double_word top = draw_any_length();
        top *= i % 7 == 0 ? draw_any_length() : 1;
        uint64_t bottom = i % 3 == 0 ? 1 + draw() % 63 : 1;
        for (uint64_t fives = draw() % 28; fives > 0 && bottom < UINT64_MAX / 10; fives--)
            bottom *= i % 2 ? 5 : 10;
        exact_seconds time = {
            .top = top, .bottom = bottom, .exponent = i % 5 < 2 ? 0 : 20 - (long)(draw() % 160)};
        char text[DECIMAL_ROOM];
        if (!decimal_exact(text, top, bottom, time.exponent))
            continue;
        char *expected = seconds_format(&time);
        assert_string_equal(text, expected);
        free(expected);
        quick++;
    }
    assert_true(quick > DRAWS / 2);
}

/* Each event puts out a value one character longer than the last, in one of three ways. */
static void growing_setup(chronon_setup *setup)
{
    chronon_declare_unit(setup, chronon_ratio(setup, 1, 1));
    chronon_declare_lps(setup, 1, sizeof(int));
}

static void growing_start(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send(lp, 0, 1, 0);
}

static void growing_handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    int length = ++*(int *)state;
    char zeros[3 * ROOM] = "";
    memset(zeros, '0', (size_t)length);
    chronon_output(lp, "%s", zeros);
    chronon_output(lp, "%0*d%cunseen", length, 0, 0);
    chronon_output_part(lp, "%.*s", length / 2, zeros);
    chronon_output(lp, "%s", zeros + length / 2);
    chronon_send(lp, 0, 1, 0);
}

static bool is_as_long_as_its_time(void *user, const char *time, uint32_t lp, const char *value)
{
    (void)lp;
    ++*(int *)user;
    return strspn(value, "0") == strtoul(time, NULL, 10) && strspn(value, "0") == strlen(value);
}

static void outputs_of_any_length_arrive_whole(void **state)
{
    (void)state;
    const chronon_model growing = {.name = "growing",
                                   .setup = growing_setup,
                                   .start = growing_start,
                                   .handle = growing_handle};
    int rows = 0;
    chronon_options options = {.end = "3001", .user = &rows, .on_output = is_as_long_as_its_time};
    chronon_result result;
    assert_true(chronon_run(&growing, &options, &result));
    assert_int_equal(rows, 3 * 3000);
    chronon_result_release(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(digits_are_printfs),
        cmocka_unit_test(integers_and_strings_are_printfs),
        cmocka_unit_test(reals_are_printfs),
        cmocka_unit_test(the_rest_is_left_to_printf),
        cmocka_unit_test(times_are_printed_as_by_gmp),
        cmocka_unit_test(outputs_of_any_length_arrive_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
