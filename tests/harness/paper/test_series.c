/* `chronon series`, against closed forms and sums made term by term with GMP. */
#include "harness/paper/sums/series.h"
#include "tests/support/command.h"
#include "tests/support/test.h"
#include "tests/support/trial.h"
#include "time/descriptor.h"

#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static spawn_result sum(const char *name, const char *n, const char *type)
{
    trial_need_time(type);
    return CHRONON("series", name, "--n", n, "--time", type, "--json");
}

static void assert_sum(spawn_result run, const char *expected, bool exact)
{
    assert_status(run, 0);
    json_t *object = command_json(run);
    assert_string_equal(json_string_value(json_object_get(object, "sum")), expected);
    assert_int_equal(json_is_true(json_object_get(object, "exact")), exact);
    json_decref(object);
}

static void exact_types_give_the_known_sums(void **state)
{
    (void)state;
    static const char *const types[] = {"int64",      "int128",     "rational", "rational64",
                                        "mpq",        "dtime",      "fdtime",   "dtime-sparse",
                                        "superdense", "hyperdense", "additive", "multiscale"};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (!time_descriptor_find(types[i]))
            continue;
        assert_sum(sum("ones", "1001", types[i]), "1001", true);
        assert_sum(sum("harmonic", "20", types[i]), "55835135/15519504", true);
        assert_sum(sum("halves", "3", types[i]), "2.99999964237213134765625", true);
        assert_sum(sum("primes", "5", types[i]), "2927/2310", true);
    }
}

static void a_long_sum_of_primes_agrees_with_gmp(void **state)
{
    (void)state;
    mpq_t expected, term;
    mpq_inits(expected, term, NULL);
    mpq_set_ui(term, 1, 1);
    for (int i = 0; i < 500; i++) {
        mpz_nextprime(mpq_denref(term), mpq_denref(term));
        mpq_add(expected, expected, term);
    }
    char *text = test_keep(mpq_get_str(NULL, 10, expected));
    mpq_clears(expected, term, NULL);
    assert_sum(sum("primes", "500", "rational"), text, true);
}

static void float_stops_growing(void **state)
{
    (void)state;
    spawn_result run = sum("ones", "17e6", "float");
    assert_sum(run, "16777216", false);
    json_t *object = command_json(run);
    double error = json_real_value(json_object_get(object, "relative_error"));
    json_decref(object);
    assert_true(fabs(error - (16777216 / 17e6 - 1)) < 1e-12);
}

static void a_word_sized_fraction_overflows(void **state)
{
    (void)state;
    assert_status(sum("harmonic", "46", "rational64"), 0);
    spawn_result run = sum("harmonic", "47", "rational64");
    assert_status(run, 1);
    assert_contains(run.err, "overflow at term 47");
    assert_contains(run.out, "\"sum\": null");
    assert_contains(sum("primes", "100", "rational64").out, "\"overflow_term\": 16");
}

static void integer_time_is_exact_or_says_why_not(void **state)
{
    (void)state;
    spawn_result run = sum("harmonic", "1000", "int64");
    assert_status(run, 1);
    assert_contains(run.err, "not representable");
    /* 1 + 0.5 + 0.3 + 0.3 */
    assert_sum(CHRONON("series", "harmonic", "-n", "4", "--tick", "0.1", "--json"), "2.1", false);
    run = CHRONON("series", "ones", "--n", "100", "--tick", "1as");
    assert_status(run, 1);
    assert_contains(run.err, "overflow at term 10");
    assert_string_equal(run.out, "");
}

static void the_help_describes_each_series(void **state)
{
    (void)state;
    spawn_result run = CHRONON("series", "--help");
    for (size_t i = 0; i < SERIES_COUNT; i++)
        assert_contains(run.out, series_kinds[i].summary);
}

static void bad_requests_are_named(void **state)
{
    (void)state;
    const struct {
        spawn_result run;
        const char *says;
    } cases[] = {
        {CHRONON("series", "harmonc", "--n", "3"), "'harmonic'"},
        {CHRONON("series", "ones", "--n", "3", "--time", "int46"), "'int64'"},
        {CHRONON("series", "ones"), "--n"},
        {CHRONON("series", "ones", "--n", "0"), "'0'"},
        {CHRONON("series", "primes", "--n", "1000001"), "'1000001'"},
        {CHRONON("series", "ones", "--n", "3", "--tick", "0"), "'0'"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_status(cases[i].run, 2);
        assert_contains(cases[i].run.err, cases[i].says);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_types_give_the_known_sums),
        cmocka_unit_test(a_long_sum_of_primes_agrees_with_gmp),
        cmocka_unit_test(float_stops_growing),
        cmocka_unit_test(a_word_sized_fraction_overflows),
        cmocka_unit_test(integer_time_is_exact_or_says_why_not),
        cmocka_unit_test(the_help_describes_each_series),
        cmocka_unit_test(bad_requests_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
