#include "tests/support/test.h"
#include "tests/support/trial.h"
#include "workloads/workloads.h"

#include <math.h>
#include <stdlib.h>

enum {
    STATIONS = 3
};

static const double service[STATIONS] = {1, 0.5, 0.8};

/* Exact mean value analysis, with equal visits and travel as a delay station. It returns each
 * station's throughput, and fills in the mean number of customers there. */
static double analyse(int customers, double transit, double *present)
{
    double throughput = 0;
    memset(present, 0, STATIONS * sizeof *present);
    for (int population = 1; population <= customers; population++) {
        double round_trip = (double)STATIONS * transit;
        for (int i = 0; i < STATIONS; i++)
            round_trip += service[i] * (1 + present[i]);
        throughput = population / round_trip;
        for (int i = 0; i < STATIONS; i++)
            present[i] = throughput * service[i] * (1 + present[i]);
    }
    return throughput;
}

static void check_next_figure(const char **text, double expected, double tolerance)
{
    char *end = NULL;
    double measured = strtod(strchr(*text, '=') + 1, &end);
    if (!(fabs(measured - expected) <= tolerance * expected))
        fail_msg("%g, where mean value analysis gives %g", measured, expected);
    *text = end;
}

static void check_network(int customers, double transit, int reach)
{
    const char *reports =
        trial_run(&qnet_model, (chronon_options){.end = "100001", .seed = 1},
                  "stations=3;service=1:0.5:0.8;report=100000;customers=%d;transit=%g;reach=%d",
                  customers, transit, reach)
            .values;
    assert_int_equal(test_count(reports, "\n"), STATIONS);
    double present[STATIONS];
    double throughput = analyse(customers, transit, present);
    /* An arrival finds the network as it would be without that customer. */
    analyse(customers - 1, transit, present);
    for (int i = 0; i < STATIONS; i++) {
        check_next_figure(&reports, throughput, 0.015);
        check_next_figure(&reports, throughput * service[i], 0.015);
        check_next_figure(&reports, present[i], 0.04);
    }
}

static void agrees_with_mean_value_analysis(void **state)
{
    (void)state;
    check_network(1, 0.1, 1);
    check_network(5, 0, 2);
    check_network(8, 1.5, 7);
}

static void every_scheduler_gives_the_same_reports(void **state)
{
    (void)state;
    static const char settings[] = "stations=32;customers=100;report=10";
    chronon_options options = {.end = "25"};
    trial first = trial_run(&qnet_model, options, "%s", settings);
    assert_int_equal(test_count(first.rows, "\n"), 2 * 32);
    for (size_t place = 0; trial_next_scheduler(&options, &place, true);)
        assert_string_equal(trial_run(&qnet_model, options, "%s", settings).rows, first.rows);
}

static void refuses_service_that_the_quantum_cannot_count(void **state)
{
    (void)state;
    assert_refused(trial_try(&qnet_model, (chronon_options){0}, "service=1:1ps"), "too short");
    assert_refused(trial_try(&qnet_model, (chronon_options){0}, "service=1e10"), "too long");
    assert_refused(trial_try(&qnet_model, (chronon_options){0}, "report=1e-400"), "report=1e-400");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_mean_value_analysis),
        cmocka_unit_test(every_scheduler_gives_the_same_reports),
        cmocka_unit_test(refuses_service_that_the_quantum_cannot_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
