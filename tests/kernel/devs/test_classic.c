/* Seeded random nested models, against the textbook abstract simulator of classic DEVS. */
#include "tests/support/random_devs.h"
#include "tests/support/test.h"

#include <stdlib.h>

/* Depends on the whole imminent set, so it is no fixed order of priority. */
static uint32_t pick(const node *coupled, const uint32_t *imminent, uint32_t count)
{
    uint64_t hash = coupled->salt;
    for (uint32_t i = 0; i < count; i++)
        hash = chronon_mix(hash + imminent[i]);
    return count > 0 ? imminent[hash % count] : CHRONON_DEVS_NONE;
}

/* ---- The abstract simulator */

static int ties;

static void transition(simulator *sim, int at, uint64_t input, bool internal)
{
    memory *self = &sim->states[at];
    memory_step(self, (uint64_t)(sim->now - sim->last[at]), input, internal);
    simulator_changed(sim, at, internal || !memory_continues(self));
}

static void receive(simulator *sim, int at, uint64_t input)
{
    transition(sim, at, input, false);
}

static void activate(simulator *sim, int at)
{
    const node *self = &spec.nodes[at];
    if (self->atomic) {
        simulator_emit(sim, at);
        transition(sim, at, 0, true);
        return;
    }
    int children[MOST_NODES] = {0};
    uint32_t imminent[MOST_NODES] = {0};
    uint32_t count = 0;
    uint32_t number = 0;
    for (int child = self->first_child; child; child = spec.nodes[child].next_sibling) {
        if (simulator_next_time(sim, child) == sim->now)
            imminent[count++] = number;
        children[number++] = child;
    }
    ties += count > 1;
    activate(sim, children[self->has_selector ? pick(self, imminent, count) : imminent[0]]);
}

static const simulator *generate(uint64_t seed, int depth, int width, bool selectors)
{
    spec_generate(seed, depth, width, selectors);
    simulator *sim = test_keep(calloc(1, sizeof *sim));
    sim->receive = receive;
    simulator_start(sim);
    while ((sim->now = simulator_next_time(sim, 0)) < END)
        activate(sim, 0);
    simulator_finish(sim);
    return sim;
}

/* ---- The same model on the DEVS layer */

static void hashed_step(chronon_lp *lp, const void *config, memory *self, uint64_t input,
                        bool internal)
{
    memory_step(self, chronon_instant_count(chronon_elapsed(lp), spec.second), input, internal);
    hashed_log(lp, config, self);
}

static void hashed_internal(chronon_lp *lp, const void *config, void *state)
{
    hashed_step(lp, config, state, 0, true);
}

static chronon_devs_timing hashed_external(chronon_lp *lp, const void *config, void *state,
                                           const chronon_devs_message *input)
{
    hashed_step(lp, config, state, hashed_input(lp, input), false);
    return memory_continues(state) ? CHRONON_DEVS_CONTINUE : CHRONON_DEVS_RESCHEDULE;
}

static uint32_t hashed_select(const chronon_devs_tie *tie, const void *config)
{
    uint32_t imminent[MOST_NODES];
    uint32_t count = 0;
    for (uint32_t child = 0; (child = chronon_devs_imminent(tie, child)) != CHRONON_DEVS_NONE;)
        imminent[count++] = child++;
    return pick(config, imminent, count);
}

static chronon_devs *add_atomic(chronon_devs *parent, const node *self)
{
    static const chronon_devs_atomic hashed = {sizeof(memory),  PORTS,          PORTS,
                                               hashed_initial,  hashed_advance, hashed_output,
                                               hashed_internal, hashed_external};
    return chronon_devs_add_atomic(parent, "atomic", &hashed, self);
}

static void hashed_setup(chronon_setup *setup)
{
    chronon_devs_declare(hashed_build(setup, add_atomic, hashed_select), hashed_sink);
}

static trial check_against(const simulator *expected, chronon_options options)
{
    return hashed_check(hashed_setup, expected, options);
}

static void random_models_follow_the_abstract_simulator(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++)
        check_against(generate(seed, 4, 2 + (int)(seed % 5), seed % 2), (chronon_options){0});
    assert_true(ties > 3000);
}

static void so_they_do_on_every_scheduler(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 4; seed++) {
        const simulator *expected = generate(seed, 3, 5, seed % 2);
        chronon_options options = {0};
        for (size_t place = 0; trial_next_scheduler(&options, &place, false);)
            check_against(expected, options);
    }
}

static void and_on_every_representation_that_keeps_ties(void **state)
{
    (void)state;
    const char *time = NULL;
    for (size_t place = 0; (time = next_time_with_ties(&place)) != NULL;)
        for (uint64_t seed = 0; seed < 4; seed++)
            check_against(generate(seed, 3, 5, seed % 2), (chronon_options){.time = time});
}

static void and_under_a_tree_of_arbiters(void **state)
{
    (void)state;
    trial run = check_against(generate(1, 1, 700, false), (chronon_options){0});
    assert_true(run.result.lps >= 700 + 3);
    check_against(generate(2, 2, 150, true), (chronon_options){0});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_models_follow_the_abstract_simulator),
        cmocka_unit_test(so_they_do_on_every_scheduler),
        cmocka_unit_test(and_on_every_representation_that_keeps_ties),
        cmocka_unit_test(and_under_a_tree_of_arbiters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
