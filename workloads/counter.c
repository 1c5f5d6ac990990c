/* The classic DEVS model in section 3 of Vicino, Dalle and Wainer: two generators and a counter. */
#include "params.h"
#include "workloads.h"

#include <chronon/devs.h>

#include <inttypes.h>

enum {
    PORT_ADD,
    PORT_RESET
};

static chronon_devs_advance generator_advance(const void *config, const void *state)
{
    (void)state;
    const chronon_unit *period = config;
    return CHRONON_DEVS_AFTER(1, *period);
}

static void generator_output(chronon_devs_outputs *outputs, const void *config, const void *state)
{
    (void)config, (void)state;
    chronon_devs_emit(outputs, 0, NULL, 0);
}

static const chronon_devs_atomic generator_atomic = {
    .outputs = 1,
    .time_advance = generator_advance,
    .output = generator_output,
};

typedef struct {
    /* slow / fast in fixed point, with 128 bits after the point. It errs upward, but too little to
     * carry a multiple of a fraction with a 64-bit denominator up to the next whole number. */
    uint64_t whole, high, low;
    chronon_measure outputs, wrong;
} counter_config;

typedef struct {
    uint64_t count, result, results;
    bool has_result;
} counter_state;

static chronon_devs_advance counter_advance(const void *config, const void *state)
{
    (void)config;
    const counter_state *counter = state;
    return counter->has_result ? CHRONON_DEVS_AT_ONCE : CHRONON_DEVS_PASSIVE;
}

static void counter_output(chronon_devs_outputs *outputs, const void *config, const void *state)
{
    (void)config;
    const counter_state *counter = state;
    chronon_devs_emit(outputs, 0, &counter->result, sizeof counter->result);
}

/* The ticks up to and with a reset, in exact time: floor(resets × slow / fast), modulo 2^64. */
static uint64_t exact_ticks(const counter_config *config, uint64_t resets)
{
    unsigned __int128 wide = resets;
    return resets * config->whole +
           (uint64_t)((wide * config->high + (wide * config->low >> 64)) >> 64);
}

static void counter_internal(chronon_lp *lp, const void *config, void *state)
{
    const counter_config *exact = config;
    counter_state *counter = state;
    uint64_t right =
        exact_ticks(exact, counter->results + 1) - exact_ticks(exact, counter->results);
    chronon_record(lp, exact->outputs, 1);
    chronon_record(lp, exact->wrong, counter->result != right);
    counter->results++;
    counter->has_result = false;
}

static chronon_devs_timing counter_external(chronon_lp *lp, const void *config, void *state,
                                            const chronon_devs_message *input)
{
    (void)lp, (void)config;
    counter_state *counter = state;
    if (input->port == PORT_ADD) {
        counter->count++;
        return CHRONON_DEVS_CONTINUE;
    }
    counter->result = counter->count;
    counter->count = 0;
    counter->has_result = true;
    return CHRONON_DEVS_RESCHEDULE;
}

static const chronon_devs_atomic counter_atomic = {
    .state_size = sizeof(counter_state),
    .inputs = 2,
    .outputs = 1,
    .time_advance = counter_advance,
    .output = counter_output,
    .internal = counter_internal,
    .external = counter_external,
};

static void put_out_count(chronon_lp *lp, const chronon_devs_message *output)
{
    chronon_output(lp, "%" PRIu64, *(const uint64_t *)output->value);
}

static chronon_devs *add_generator(chronon_setup *setup, chronon_devs *root, const char *name)
{
    chronon_unit *period = chronon_alloc(setup, 1, sizeof *period);
    *period = chronon_declare_period(setup, param_positive(setup, name));
    return chronon_devs_add_atomic(root, name, &generator_atomic, period);
}

/* Takes the whole part off a number, and moves the next 64 bits in front of the point. */
static uint64_t take_word(chronon_setup *setup, const chronon_exact **rest)
{
    uint64_t word = UINT64_MAX; /* no run counts further */
    chronon_exact_floor(*rest, &word);
    *rest = chronon_exact_multiply(
        setup, chronon_exact_subtract(setup, *rest, chronon_ratio(setup, word, 1)),
        chronon_duration(setup, "18446744073709551616"));
    return word;
}

static const counter_config *configure_counter(chronon_setup *setup)
{
    counter_config *config = chronon_alloc(setup, 1, sizeof *config);
    const chronon_exact *ratio =
        chronon_exact_divide(setup, param_positive(setup, "slow"), param_positive(setup, "fast"));
    config->whole = take_word(setup, &ratio);
    config->high = take_word(setup, &ratio);
    config->low = take_word(setup, &ratio);
    config->low += config->low < UINT64_MAX;
    config->outputs = chronon_declare_measure(setup, "outputs", CHRONON_MEASURE_COUNT);
    config->wrong = chronon_declare_measure(setup, "wrong", CHRONON_MEASURE_COUNT);
    return config;
}

static void counter_setup(chronon_setup *setup)
{
    /* SELECT follows this order, so a tick goes before a reset. */
    chronon_devs *root = chronon_devs_root(setup, 1);
    chronon_devs *fast = add_generator(setup, root, "fast");
    chronon_devs *slow = add_generator(setup, root, "slow");
    chronon_devs *count =
        chronon_devs_add_atomic(root, "counter", &counter_atomic, configure_counter(setup));
    chronon_devs_couple(fast, 0, count, PORT_ADD);
    chronon_devs_couple(slow, 0, count, PORT_RESET);
    chronon_devs_couple(count, 0, root, 0);
    chronon_devs_declare(root, put_out_count);
}

static const chronon_param counter_params[] = {
    {"fast", CHRONON_PARAM_DURATION, "0.1", "time between ticks", 0, 0},
    {"slow", CHRONON_PARAM_DURATION, "1", "time between resets", 0, 0},
    {0},
};

const chronon_model counter_model = {
    .name = "counter",
    .summary = "a DEVS counter of ticks between resets, which floating time gets wrong",
    .params = counter_params,
    .end = "1000",
    .setup = counter_setup,
    CHRONON_DEVS_HANDLERS,
};
