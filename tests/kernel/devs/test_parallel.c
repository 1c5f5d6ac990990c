/* Seeded random nested models, against the textbook abstract simulator of Parallel DEVS. */
#include "tests/support/random_devs.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum {
    SEED = 7
};

/* The rest of the atomics leave δcon to the layer. */
static bool has_confluent(const node *atomic)
{
    return atomic->salt >> 40 & 1;
}

/* A bag is folded into one number, in which the order of its inputs shows. */
static uint64_t bag_add(uint64_t bag, uint64_t input)
{
    return chronon_mix(bag + input) | 1;
}

/* ---- The abstract simulator */

typedef struct {
    simulator sim;
    uint64_t bags[MOST_NODES]; /* 0 when empty */
    uint64_t streams[MOST_NODES];
} parallel_simulator;

static struct {
    int several_inputs, own_confluent, default_confluent;
} seen;

static void receive(simulator *sim, int at, uint64_t input)
{
    uint64_t *bag = &((parallel_simulator *)sim)->bags[at];
    seen.several_inputs += *bag != 0;
    *bag = bag_add(*bag, input);
}

static void collect(simulator *sim, int at)
{
    if (simulator_next_time(sim, at) != sim->now)
        return;
    if (spec.nodes[at].atomic)
        simulator_emit(sim, at);
    for (int child = spec.nodes[at].first_child; child; child = spec.nodes[child].next_sibling)
        collect(sim, child);
}

static void change(parallel_simulator *self, int at, uint64_t bag, bool internal)
{
    simulator *sim = &self->sim;
    uint64_t draw = chronon_mix(self->streams[at] += CHRONON_GOLDEN) >> 11;
    uint64_t elapsed = (uint64_t)(sim->now - sim->last[at]);
    memory_step(&sim->states[at], elapsed, bag + draw, internal);
    simulator_changed(sim, at, internal || !memory_continues(&sim->states[at]));
}

static void transition(parallel_simulator *self, int at)
{
    bool imminent = self->sim.next[at] == self->sim.now;
    uint64_t bag = self->bags[at];
    self->bags[at] = 0;
    if (imminent && bag != 0 && has_confluent(&spec.nodes[at])) {
        seen.own_confluent++;
        change(self, at, bag, true);
        return;
    }
    seen.default_confluent += imminent && bag != 0;
    if (imminent)
        change(self, at, 0, true);
    if (bag != 0)
        change(self, at, bag, false);
}

static const simulator *simulate(void)
{
    parallel_simulator *self = test_keep(calloc(1, sizeof *self));
    simulator *sim = &self->sim;
    sim->receive = receive;
    sim->log.unordered_sink = true;
    simulator_start(sim);
    for (int at = 0; at < spec.node_count; at++)
        self->streams[at] = chronon_mix(chronon_mix(SEED) + spec.nodes[at].number);
    while ((sim->now = simulator_next_time(sim, 0)) < END) {
        collect(sim, 0);
        for (int at = 0; at < spec.node_count; at++)
            if (spec.nodes[at].atomic)
                transition(self, at);
    }
    simulator_finish(sim);
    return sim;
}

static const simulator *generate(uint64_t seed, int depth, int width)
{
    spec_generate(seed, depth, width, false);
    return simulate();
}

/* ---- The same model on the DEVS layer */

typedef struct {
    memory past;
    uint64_t last; /* δint is not told the elapsed time */
} timed_memory;

static uint32_t block_size;

static void hashed_change(chronon_lp *lp, const void *config, timed_memory *self,
                          const chronon_devs_bag *inputs, bool internal)
{
    uint64_t now = chronon_instant_count(chronon_now(lp), spec.second), bag = 0;
    uint64_t elapsed = inputs ? chronon_instant_count(chronon_devs_elapsed(lp, inputs), spec.second)
                              : now - self->last;
    for (size_t i = 0; inputs && i < inputs->count; i++)
        bag = bag_add(bag, hashed_input(lp, &inputs->messages[i]));
    memory_step(&self->past, elapsed, bag + (uint64_t)(chronon_random(lp) * 0x1p53), internal);
    self->last = now;
    hashed_log(lp, config, self);
}

static void hashed_internal(chronon_lp *lp, const void *config, void *state)
{
    hashed_change(lp, config, state, NULL, true);
}

static chronon_devs_timing hashed_external(chronon_lp *lp, const void *config, void *state,
                                           const chronon_devs_bag *inputs)
{
    hashed_change(lp, config, state, inputs, false);
    return memory_continues(state) ? CHRONON_DEVS_CONTINUE : CHRONON_DEVS_RESCHEDULE;
}

static void hashed_confluent(chronon_lp *lp, const void *config, void *state,
                             const chronon_devs_bag *inputs)
{
    hashed_change(lp, config, state, inputs, true);
}

static chronon_devs *add_atomic(chronon_devs *parent, const node *self)
{
    static const chronon_devs_parallel kinds[] = {
        {sizeof(timed_memory), PORTS, PORTS, hashed_initial, hashed_advance, hashed_output,
         hashed_internal, hashed_external, NULL},
        {sizeof(timed_memory) + 100, PORTS, PORTS, hashed_initial, hashed_advance, hashed_output,
         hashed_internal, hashed_external, hashed_confluent}};
    return chronon_devs_add_parallel(parent, "atomic", &kinds[has_confluent(self)], self);
}

static void hashed_setup(chronon_setup *setup)
{
    chronon_devs *root = hashed_build(setup, add_atomic, NULL);
    if (block_size > 0)
        chronon_devs_block_size(root, block_size);
    chronon_devs_declare(root, hashed_sink);
}

static trial check_against(const simulator *expected, chronon_options options,
                           uint32_t atomics_an_lp)
{
    block_size = atomics_an_lp;
    options.seed = SEED;
    return hashed_check(hashed_setup, expected, options);
}

static void check_every_scheduler(const simulator *expected, uint32_t atomics_an_lp)
{
    uint64_t digest = check_against(expected, (chronon_options){0}, atomics_an_lp).result.digest;
    chronon_options options = {0};
    for (size_t place = 0; trial_next_scheduler(&options, &place, false);)
        assert_int_equal(check_against(expected, options, atomics_an_lp).result.digest, digest);
    options = (chronon_options){.scheduler = "conservative", .threads = 3};
    assert_int_equal(check_against(expected, options, atomics_an_lp).result.digest, digest);
}

static void random_models_follow_the_abstract_simulator(void **state)
{
    (void)state;
    static const uint32_t block_sizes[] = {1, 3, CHRONON_DEVS_MAX_BLOCK};
    for (uint64_t seed = 0; seed < 300; seed++)
        check_against(generate(seed, 4, 4 + (int)(seed % 9)), (chronon_options){0},
                      block_sizes[seed % 3]);
    assert_true(seen.several_inputs > 1000);
    assert_true(seen.own_confluent > 500 && seen.default_confluent > 500);
}

static void so_they_do_on_every_scheduler(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 6; seed++)
        check_every_scheduler(generate(seed, 3, 8), 1 + seed % 3);
}

static void and_on_every_representation_that_keeps_ties(void **state)
{
    (void)state;
    const char *time = NULL;
    for (size_t place = 0; (time = next_time_with_ties(&place)) != NULL;)
        for (uint32_t seed = 0; seed < 4; seed++)
            check_against(generate(seed, 3, 8), (chronon_options){.time = time}, 1 + seed);
}

static void where_counters_split_ties_the_schedulers_still_agree(void **state)
{
    (void)state;
    trial_need_time("additive");
    const chronon_model model = {.name = "hashed", .setup = hashed_setup, CHRONON_DEVS_HANDLERS};
    spec_generate(3, 3, 20, false);
    block_size = 3;
    chronon_options options = {.time = "additive", .end = "12"};
    const char *rows = trial_run(&model, options, "%s", "").rows;
    assert_true(test_count(rows, "\n") > 3 * (size_t)spec.atomics);
    for (size_t place = 0; trial_next_scheduler(&options, &place, false);)
        assert_string_equal(trial_run(&model, options, "%s", "").rows, rows);
}

/* Blocks then send more than a payload holds, to more blocks than they keep payloads open for, and
 * the first gets more messages in a step than fit on the stack. */
static void and_when_hundreds_of_atomics_are_densely_coupled(void **state)
{
    (void)state;
    spec_generate(1, 0, 200, false);
    for (uint64_t i = 0; i < 6000; i++)
        spec_couple(1 + (int)(i % 200), 1 + (int)(chronon_mix(i) % (i < 2000 ? 200 : 30)));
    const simulator *expected = simulate();
    assert_in_range(check_against(expected, (chronon_options){0}, 0).result.lps, 32, 64);
    check_against(expected, (chronon_options){0}, CHRONON_DEVS_MAX_BLOCK);
    check_against(expected, (chronon_options){.scheduler = "optimistic", .threads = 2},
                  CHRONON_DEVS_MAX_BLOCK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_models_follow_the_abstract_simulator),
        cmocka_unit_test(so_they_do_on_every_scheduler),
        cmocka_unit_test(and_on_every_representation_that_keeps_ties),
        cmocka_unit_test(where_counters_split_ties_the_schedulers_still_agree),
        cmocka_unit_test(and_when_hundreds_of_atomics_are_densely_coupled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
