#include "tests/support/test.h"
#include "tests/support/trial.h"
#include "workloads/workloads.h"

#include <math.h>

/* Bond percolation on a Poisson graph: an edge passes the disease on with the chance
 * rate / (rate + 1 / recovery), and whoever no such edge reaches escapes. */
static double final_size(double contacts, double rate, double recovery, double seeded)
{
    double reproduction = contacts * rate / (rate + 1 / recovery), size = 1;
    for (int i = 0; i < 1000; i++)
        size = 1 - (1 - seeded) * exp(-reproduction * size);
    return size;
}

static double infected(const char *settings)
{
    return trial_measure(trial_run(&epidemic_model, (chronon_options){.seed = 1}, "%s", settings),
                         "infected");
}

static void the_final_size_is_that_of_bond_percolation(void **state)
{
    (void)state;
    assert_within(infected("people=30000"), final_size(8, 1, 1, 20.0 / 30000), 0.004);
    assert_within(infected("people=60000;rate=0.125;recovery=2;seeds=60;latent=1"),
                  final_size(8, 0.125, 2, 0.001), 0.025);
    assert_within(infected("people=60000;contacts=1.5;seeds=3000"), final_size(1.5, 1, 1, 0.05),
                  0.012);
}

static void only_the_seeds_fall_ill_without_transmission(void **state)
{
    (void)state;
    assert_true(infected("people=64;seeds=48;rate=0") == 0.75);
    assert_true(infected("people=64;seeds=16;contacts=0") == 0.25);
    assert_true(infected("people=1;seeds=1;contacts=0") == 1);
}

/* With all seeded and transmission certain, the events are the recoveries and two for each edge. */
static double mean_degree(const char *graph, int people, double contacts)
{
    trial run = trial_run(&epidemic_model, (chronon_options){0},
                          "graph=%s;people=%d;seeds=%d;contacts=%g;rate=1e6;recovery=1e6", graph,
                          people, people, contacts);
    return (double)run.result.committed / people - 1;
}

static void both_graphs_have_the_mean_degree(void **state)
{
    (void)state;
    assert_within(mean_degree("random", 10000, 8), 8, 0.15);
    assert_true(mean_degree("random", 16, 15) == 15);
    assert_true(mean_degree("scale-free", 1024, 5) == 5);
    assert_true(mean_degree("Scale-Free", 16, 15) == 15);
}

/* Hubs carry an epidemic that would die out on the random graph. */
static void the_scale_free_graph_has_no_threshold(void **state)
{
    (void)state;
    assert_true(infected("people=50000;rate=0.11") < 0.01);
    assert_true(infected("people=50000;rate=0.11;graph=scale-free") > 0.05);
}

static void every_scheduler_agrees(void **state)
{
    (void)state;
    trial_check_schedulers(&epidemic_model, (chronon_options){0}, false, "people=800;rate=0.5");
    trial_check_schedulers(&epidemic_model, (chronon_options){0}, true,
                           "people=800;graph=scale-free;latent=0.5");
}

static void refuses_what_it_cannot_build(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"people=10", "seeds=20 is more than people=10"},
                                           {"people=8;seeds=1", "contacts=8"},
                                           {"contacts=20000", "1e9 pairs"},
                                           {"graph=ring", "graph=ring"},
                                           {"graph=scale-free;contacts=1", "contacts=1"},
                                           {"recovery=0", "recovery=0"},
                                           {"rate=1e9", "rate=1e9"},
                                           {"latent=1e9", "latent=1e9"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(trial_try(&epidemic_model, (chronon_options){0}, "%s", cases[i][0]),
                       cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_final_size_is_that_of_bond_percolation),
        cmocka_unit_test(only_the_seeds_fall_ill_without_transmission),
        cmocka_unit_test(both_graphs_have_the_mean_degree),
        cmocka_unit_test(the_scale_free_graph_has_no_threshold),
        cmocka_unit_test(every_scheduler_agrees),
        cmocka_unit_test(refuses_what_it_cannot_build),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
