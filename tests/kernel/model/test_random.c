/* Each draw against its distribution function, and the streams of set-up. */
#include "model/ziggurat.h"
#include "tests/support/test.h"
#include "tests/support/trial.h"

#include <math.h>
#include <stdlib.h>

enum {
    DRAWS = 200000,
    BINS = 40
};

typedef enum {
    UNIFORM,
    GEOMETRIC,
    POISSON,
    NORMAL,
    LOGNORMAL,
    GAMMA,
    WEIBULL,
    PARETO
} family;

typedef struct {
    family family;
    double a, b;
} law;

static double draw(chronon_lp *lp, law of)
{
    switch (of.family) {
    case UNIFORM:
        return (double)chronon_uniform_integer(lp, (uint64_t)of.a, (uint64_t)of.b);
    case GEOMETRIC:
        return (double)chronon_geometric(lp, of.a);
    case POISSON:
        return (double)chronon_poisson(lp, of.a);
    case NORMAL:
        return chronon_normal(lp, of.a, of.b);
    case LOGNORMAL:
        return chronon_lognormal(lp, of.a, of.b);
    case GAMMA:
        return chronon_gamma(lp, of.a, of.b);
    case WEIBULL:
        return chronon_weibull(lp, of.a, of.b);
    default:
        return chronon_pareto(lp, of.a, of.b);
    }
}

static double normal_below(double z)
{
    return erfc(-z / sqrt(2)) / 2;
}

/* The regularised incomplete gamma function by its series, or its normal limit. */
static double gamma_below(double shape, double x)
{
    if (shape > 1e9)
        return normal_below((x - shape) / sqrt(shape));
    double term = exp(shape * log(x) - x - lgamma(shape + 1)), sum = 0;
    for (int n = 1; term > 1e-18 * sum; n++) {
        sum += term;
        term *= x / (shape + n);
    }
    return sum;
}

/* The chance of a draw of at most x. */
static double chance_up_to(law of, double x)
{
    switch (of.family) {
    case UNIFORM:
        return (x - of.a + 1) / (of.b - of.a + 1);
    case GEOMETRIC:
        return -expm1((x + 1) * log1p(-of.a));
    case POISSON:
        return 1 - gamma_below(x + 1, of.a);
    case NORMAL:
        return normal_below((x - of.a) / of.b);
    case LOGNORMAL:
        return normal_below((log(x) - of.a) / of.b);
    case GAMMA:
        return gamma_below(of.a, x / of.b);
    case WEIBULL:
        return -expm1(-pow(x / of.b, of.a));
    default:
        return 1 - pow(of.b / x, of.a);
    }
}

static void (*in_setup)(chronon_setup *setup);
static law in_hand; /* what each LP draws from */

static void setup(chronon_setup *s)
{
    chronon_declare_lps(s, 4, 0);
    if (in_setup)
        in_setup(s);
}

static void handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)state, (void)payload;
    chronon_output(lp, "%a", draw(lp, in_hand));
    chronon_send(lp, (uint32_t)chronon_uniform_integer(lp, 0, 3), 1 + chronon_poisson(lp, 2), 0);
}

static void start(chronon_lp *lp, void *state)
{
    handle(lp, state, NULL);
}

static void declare_second(chronon_setup *s)
{
    chronon_declare_unit(s, chronon_duration(s, "1"));
    chronon_declare_lookahead(s, chronon_duration(s, "1"));
}

static const chronon_model drawing = {
    .name = "drawing", .end = "100", .setup = setup, .start = start, .handle = handle};

/* Runs the set-up alone, and returns its refusal, if any. */
static const char *set_up(void (*body)(chronon_setup *), uint64_t seed)
{
    static chronon_result result;
    in_setup = body;
    chronon_check(&drawing, &(chronon_options){.seed = seed}, &result);
    chronon_result_release(&result);
    return result.message;
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void check_share(law of, double x, size_t seen, size_t draws)
{
    double p = chance_up_to(of, x), n = (double)draws;
    if (!(fabs((double)seen - n * p) <= 4.5 * sqrt(fmax(n * p * (1 - p), 1))))
        fail_msg("family %d (%g, %g): %zu of %zu draws are at most %.17g, and not %.1f", of.family,
                 of.a, of.b, seen, draws, x, n * p);
}

/* The cuts come from a small sample of their own, whose extremes probe the tails. */
static void check_law(chronon_lp *stream, law of)
{
    double cuts[BINS], pilot[1000];
    size_t seen[BINS] = {0};
    for (size_t i = 0; i < 1000; i++)
        pilot[i] = draw(stream, of);
    qsort(pilot, 1000, sizeof *pilot, compare_doubles);
    for (size_t bin = 0; bin < BINS; bin++)
        cuts[bin] = pilot[bin * 999 / (BINS - 1)];
    for (size_t i = 0; i < DRAWS; i++) {
        double x = draw(stream, of);
        for (size_t bin = 0; bin < BINS; bin++)
            seen[bin] += x <= cuts[bin];
    }
    for (size_t bin = 0; bin < BINS; bin++)
        check_share(of, cuts[bin], seen[bin], DRAWS);
}

static const law laws[] = {
    {UNIFORM, 1, 6},       {UNIFORM, 1e6, 0x1.8p63}, {GEOMETRIC, 0.9, 0},  {GEOMETRIC, 0.01, 0},
    {GEOMETRIC, 1e-17, 0}, {POISSON, 0.05, 0},       {POISSON, 3, 0},      {POISSON, 9.99, 0},
    {POISSON, 10, 0},      {POISSON, 17.5, 0},       {POISSON, 1234.5, 0}, {POISSON, 1e18, 0},
    {NORMAL, -3, 2},       {LOGNORMAL, 1, 0.75},     {GAMMA, 0.05, 3},     {GAMMA, 0.99, 1},
    {GAMMA, 1, 2},         {GAMMA, 7.5, 0.1},        {GAMMA, 1e18, 1},     {WEIBULL, 0.5, 2},
    {WEIBULL, 3, 10},      {PARETO, 0.3, 1},         {PARETO, 2.5, 40}};

static void check_laws(chronon_setup *s)
{
    chronon_lp *stream = chronon_setup_stream(s, 0);
    for (size_t i = 0; i < sizeof laws / sizeof *laws; i++)
        check_law(stream, laws[i]);

    /* Beyond 3.44 the normal has a method of its own. */
    size_t below[4] = {0}, draws = 20 * DRAWS;
    const double cuts[4] = {-4, -3.5, 3.5, 4};
    for (size_t i = 0; i < draws; i++) {
        double x = chronon_normal(stream, 0, 1);
        for (size_t cut = 0; cut < 4; cut++)
            below[cut] += x <= cuts[cut];
    }
    for (size_t cut = 0; cut < 4; cut++)
        check_share((law){NORMAL, 0, 1}, cuts[cut], below[cut], draws);
}

static void draws_follow_their_distributions(void **state)
{
    (void)state;
    assert_string_equal(set_up(check_laws, 1), "");
}

static void the_ziggurat_has_layers_of_one_area(void **state)
{
    (void)state;
    const double *x = ziggurat_width;
    double base = exp(-x[1] * x[1] / 2), area = x[0] * base;
    assert_true(fabs(x[1] * base + sqrt(2 * M_PI) * normal_below(-x[1]) - area) < 1e-13);
    for (int i = 1; i < ZIGGURAT_LAYERS; i++)
        assert_true(fabs(x[i] * (exp(-x[i + 1] * x[i + 1] / 2) - exp(-x[i] * x[i] / 2)) - area) <
                    1e-13);
}

static void check_edges(chronon_setup *s)
{
    chronon_lp *stream = chronon_setup_stream(s, 0);
    size_t odd = 0, high = 0, thirds = 0;
    for (int i = 0; i < 3000; i++) {
        assert_int_equal(chronon_uniform_integer(stream, UINT64_MAX, UINT64_MAX), UINT64_MAX);
        assert_int_equal(chronon_geometric(stream, 1), 0);
        assert_int_equal(chronon_geometric(stream, 1e-300), UINT64_MAX);
        assert_int_equal(chronon_poisson(stream, 0), 0);
        assert_true(chronon_normal(stream, 5, 0) == 5);
        odd += chronon_poisson(stream, 1e18) % 2;
        high += chronon_uniform_integer(stream, 0, UINT64_MAX) >> 63;
        /* Without its second draws, Lemire's method would give a half here. */
        thirds += chronon_uniform_integer(stream, 0, (UINT64_C(3) << 62) - 1) % 3 == 0;
    }
    assert_in_range(odd, 1400, 1600);
    assert_in_range(high, 1400, 1600);
    assert_in_range(thirds, 900, 1100);
}

static void the_ends_of_the_ranges_work(void **state)
{
    (void)state;
    assert_string_equal(set_up(check_edges, 1), "");
    assert_int_equal(chronon_to_count(2.9), 2);
    assert_int_equal(chronon_to_count(-1), 0);
    assert_int_equal(chronon_to_count(NAN), 0);
    assert_int_equal(chronon_to_count(INFINITY), UINT64_MAX);
}

static void draw_once(chronon_setup *s)
{
    draw(chronon_setup_stream(s, 0), in_hand);
}

static void bad_parameters_fail_the_event_or_refuse_the_run(void **state)
{
    (void)state;
    static const struct {
        law bad;
        const char *message;
    } cases[] = {{{UNIFORM, 2, 1}, "chronon_uniform_integer needs least <= most, but got 2 and 1"},
                 {{GEOMETRIC, 0, 0}, "chronon_geometric needs"},
                 {{GEOMETRIC, 1.5, 0}, "got 1.5"},
                 {{POISSON, -1, 0}, "chronon_poisson needs"},
                 {{POISSON, NAN, 0}, "got nan"},
                 {{POISSON, 1e19, 0}, "got 1e+19"},
                 {{NORMAL, 0, -1}, "chronon_normal needs"},
                 {{LOGNORMAL, INFINITY, 1}, "chronon_lognormal needs"},
                 {{GAMMA, NAN, 1}, "chronon_gamma needs"},
                 {{WEIBULL, 1, 0}, "chronon_weibull needs"},
                 {{PARETO, -2, 1}, "chronon_pareto needs"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        in_hand = cases[i].bad;
        assert_contains(set_up(draw_once, 1), cases[i].message);
        in_setup = declare_second;
        trial run = trial_try(&drawing, (chronon_options){0}, "%s", "");
        assert_int_equal(run.result.stop, CHRONON_STOP_MODEL_ERROR);
        assert_contains(run.result.message, cases[i].message);
    }
}

static void a_rollback_undoes_every_draw(void **state)
{
    (void)state;
    in_setup = declare_second;
    for (size_t i = 0; i < sizeof laws / sizeof *laws; i++) {
        in_hand = laws[i];
        assert_string_equal(
            trial_run(&drawing, (chronon_options){.scheduler = "rollback-check"}, "%s", "").rows,
            trial_run(&drawing, (chronon_options){0}, "%s", "").rows);
    }
    trial_check_schedulers(&drawing, (chronon_options){0}, true, "");
}

static double first_draws[3];

static void take_first_draws(chronon_setup *s)
{
    declare_second(s);
    for (uint32_t i = 0; i < 3; i++)
        first_draws[i] = draw(chronon_setup_stream(s, i % 2), in_hand);
}

static void setup_streams_depend_on_seed_and_number_alone(void **state)
{
    (void)state;
    in_hand = (law){NORMAL, 0, 1};
    set_up(take_first_draws, 2);
    double other_seed = first_draws[0];
    const char *values = trial_run(&drawing, (chronon_options){.seed = 1}, "%s", "").values;
    assert_true(first_draws[0] == first_draws[2]);
    assert_true(first_draws[0] != first_draws[1] && first_draws[0] != other_seed);
    for (const char *line = values; *line != '\0'; line = strchr(line, '\n') + 1)
        assert_true(strtod(line, NULL) != first_draws[0] && strtod(line, NULL) != first_draws[1]);
    in_setup = declare_second;
    assert_string_equal(trial_run(&drawing, (chronon_options){.seed = 1}, "%s", "").values, values);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_follow_their_distributions),
        cmocka_unit_test(the_ziggurat_has_layers_of_one_area),
        cmocka_unit_test(the_ends_of_the_ranges_work),
        cmocka_unit_test(bad_parameters_fail_the_event_or_refuse_the_run),
        cmocka_unit_test(a_rollback_undoes_every_draw),
        cmocka_unit_test(setup_streams_depend_on_seed_and_number_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
