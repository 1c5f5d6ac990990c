/* What Vicino, Dalle and Wainer 2014 state in prose, in our words. Their Float is C's own here,
 * their Integer is int64, and their Rational is Boost's. */
#include "harness/paper/claims/claims.h"

#include <float.h>
#include <math.h>

/* The paper compares curves by eye. We read "similar" as within a factor of 2, and "100 times" as
 * nearer to 100 than to 10 or 1000 on a logarithmic scale. */
#define SIMILAR .least = 0, .most = 2
#define CLEARLY_MORE .least = 2, .most = INFINITY
#define ABOUT_100 .least = 31.6, .most = 316
#define ABOUT_4 .least = 3.8, .most = 4.2
#define FLOAT "native-float"
#define DTIMES "dtime", "fdtime"
#define FRACTIONS TYPES("boost-rational", DTIMES)

static const char SPACING[] = "At least 4 wrong outputs, with a median ratio between neighbours "
                              "of 3.8 to 4.2.";
static const char SPREAD[] = "The slowest of the three takes at most 2× the fastest.";
static const char NO_AXIS[] =
    "Whether a curve looks flat depends on its axes, which the prose does not give.";
static const char IMPRECISE[] = "At some N its relative error is more than one rounding, 2^-24.";

static const rule claims[] = {
    {"counter-exact", "Section 3", "In exact time the counter always puts out 10.",
     "No wrong output in any exact type that was run.", test_counter_right, .slow = 1,
     .types = TYPES("int64", "rational", DTIMES)},
    {"counter-9-11", "Section 3", "In floating time most outputs are 10, and some are 9 or 11.",
     "Most are right, the least is 9 and the greatest 11.", test_counter_off_by_one, .slow = 1},
    {"counter-999-1001", "Section 3", "With a reset every 100 s, a few outputs are 999 or 1001.",
     "Most are right, the least is 999 and the greatest 1001.", test_counter_off_by_one,
     .slow = 100},
    {"counter-law", "Section 3", "The errors follow a geometric law of factor 4.", SPACING,
     test_counter_spacing, .slow = 1, ABOUT_4},
    {"counter-law-100", "Section 3", "They do so with a reset every 100 s too.", SPACING,
     test_counter_spacing, .slow = 100, ABOUT_4},
    {"counter-pydevs", "Section 3", "With a reset every second, pyDEVS gave no wrong output.",
     "This is about another simulator, and the length of the run is not given.", .test = NULL},

    {"ones-exact", "Section 5.1", "On ones, every type but float is exact.",
     "Past N = 2^24, float errs and the other four do not.", test_only_one_inexact, "ones",
     .types = TYPES("int64", "boost-rational", DTIMES), .against = FLOAT, .least = 0x1p24},
    {"ones-rational-worst", "Figure 1", "Without optimisation, Rational is the slowest.",
     "Each of the other four takes at most 1× Boost's time.", test_ratios, "ones", "O0",
     TYPES(FLOAT, "int64", DTIMES), "boost-rational", .least = 0, .most = 1},
    {"ones-dtime-like-integer", "Figure 1",
     "Without optimisation, DTime and FDTime cost about as much as Integer.",
     "Each takes at most 2× int64's time.", test_ratios, "ones", "O0", TYPES(DTIMES), "int64",
     SIMILAR},
    {"ones-integer-like-float", "Figure 2", "Optimised, Integer is as fast as float.",
     "It takes at most 2× float's time.", test_ratios, "ones", "O2", TYPES("int64"), FLOAT,
     SIMILAR},
    {"ones-rational-like-float", "Figure 2", "Optimised, Rational is as fast as float.",
     "It takes at most 2× float's time.", test_ratios, "ones", "O2", TYPES("boost-rational"), FLOAT,
     SIMILAR},
    {"ones-dtime-no-gain", "Figure 2", "DTime and FDTime gain almost nothing from optimisation.",
     "Each takes at most 2× as long at -O0 as at -O2.", test_ratios, "ones", "O0", TYPES(DTIMES),
     SIMILAR},

    {"harmonic-float-inexact", "Section 5.2", "On harmonic, float is imprecise.", IMPRECISE,
     test_imprecise, "harmonic", .against = FLOAT, .least = FLT_EPSILON / 2},
    {"harmonic-alike", "Figure 3",
     "Without optimisation, DTime, FDTime and Rational cost the same.", SPREAD, test_spread,
     "harmonic", "O0", FRACTIONS, SIMILAR},
    {"harmonic-float-100", "Figure 3", "Float is 100 times faster than those three.",
     "Each takes 32× to 316× float's time.", test_ratios, "harmonic", "O0", FRACTIONS, FLOAT,
     ABOUT_100},
    {"harmonic-float-gains", "Figure 4", "Float gains greatly from optimisation.",
     "It takes at least 2× as long at -O0 as at -O2.", test_ratios, "harmonic", "O0", TYPES(FLOAT),
     CLEARLY_MORE},
    {"harmonic-float-flat", "Figure 4", "Optimised, float's curve is flat.", NO_AXIS, .test = NULL},
    {"harmonic-no-gain", "Figure 4", "The other types gain little from optimisation.",
     "Each takes at most 2× as long at -O0 as at -O2.", test_ratios, "harmonic", "O0", FRACTIONS,
     SIMILAR},

    {"halves-float-at-first", "Section 5.3", "On halves, float is exact until its exponent grows.",
     "It is exact at the smallest N and not at the largest.", test_exact_at_first, "halves",
     .against = FLOAT},
    {"halves-alike", "Figure 5", "On halves too, the three cost the same without optimisation.",
     SPREAD, test_spread, "halves", "O0", FRACTIONS, SIMILAR},
    {"halves-float-grows", "Figure 6", "On halves, optimised float's curve is not flat.", NO_AXIS,
     .test = NULL},

    {"primes-float-inexact", "Section 5.4", "On primes, float is imprecise.", IMPRECISE,
     test_imprecise, "primes", .against = FLOAT, .least = FLT_EPSILON / 2},
    {"primes-alike", "Figure 7", "On primes too, the three cost the same without optimisation.",
     SPREAD, test_spread, "primes", "O0", FRACTIONS, SIMILAR},
    {"primes-no-gain", "Figure 8", "On primes too, the three gain little from optimisation.",
     "Each takes at most 2× as long at -O0 as at -O2.", test_ratios, "primes", "O0", FRACTIONS,
     SIMILAR},

    {"worst-penalty", "Section 6", "The worst penalty is in the order of 100 times.",
     "Where Boost does not overflow, the greatest ratio of the three to float is 32× to 316×.",
     test_worst_ratio, .types = FRACTIONS, .against = FLOAT, ABOUT_100},
    {"plotted-times", "Figures 1 to 8", "The times that the figures plot.",
     "They belong to the authors' own code, compiler and machine.", .test = NULL},
};

judgements claims_judge(const evidence *data)
{
    judgements list = {.verdict_names = {"not testable", "reproduced", "not reproduced"}};
    rules_apply(claims, sizeof claims / sizeof *claims, data, &list);
    return list;
}
