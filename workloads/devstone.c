/* DEVStone: nested coupled models. Each level holds the next and some atomics; the innermost holds
 * one atomic. An atomic answers its inputs with one output, at once. */
#include "params.h"
#include "work.h"
#include "workloads.h"

#include <chronon/devs.h>

#include <inttypes.h>

enum {
    MOST_ATOMICS = 1000000,
    MOST_TRANSITIONS = 500000000, /* for one injected event */
    MICROSTEPS_A_TRANSITION = 8,
    TALLY = 0 /* the value that asks for the counts; events are numbered from 1 */
};

typedef enum {
    TYPE_LI,
    TYPE_HI,
    TYPE_HO,
    TYPE_HOMOD
} devstone_type;

typedef struct {
    devstone_type type;
    uint32_t width, depth, events;
    bool parallel;
    bool tally_by_input, tally_at_finish;
    uint64_t work;
    chronon_unit second;
    chronon_measure internals, externals;
} devstone;

static chronon_devs_advance source_advance(const void *config, const void *state)
{
    const devstone *model = config;
    const uint32_t *sent = state;
    return *sent < model->events + model->tally_by_input ? CHRONON_DEVS_AFTER(1, model->second)
                                                         : CHRONON_DEVS_PASSIVE;
}

static void source_output(chronon_devs_outputs *outputs, const void *config, const void *state)
{
    const devstone *model = config;
    const uint32_t *sent = state;
    uint32_t value = *sent < model->events ? *sent + 1 : TALLY;
    chronon_devs_emit(outputs, 0, &value, sizeof value);
}

static void source_internal(chronon_lp *lp, const void *config, void *state)
{
    (void)lp, (void)config;
    ++*(uint32_t *)state;
}

static const chronon_devs_atomic classic_source = {
    .state_size = sizeof(uint32_t),
    .outputs = 1,
    .time_advance = source_advance,
    .output = source_output,
    .internal = source_internal,
};

static const chronon_devs_parallel parallel_source = {
    .state_size = sizeof(uint32_t),
    .outputs = 1,
    .time_advance = source_advance,
    .output = source_output,
    .internal = source_internal,
};

typedef struct {
    uint64_t internals, externals;
    uint32_t held; /* 0 when passive */
} stone_state;

static chronon_devs_advance stone_advance(const void *config, const void *state)
{
    (void)config;
    const stone_state *stone = state;
    return stone->held != 0 ? CHRONON_DEVS_AT_ONCE : CHRONON_DEVS_PASSIVE;
}

static void stone_output(chronon_devs_outputs *outputs, const void *config, const void *state)
{
    (void)config;
    const stone_state *stone = state;
    chronon_devs_emit(outputs, 0, &stone->held, sizeof stone->held);
}

static void stone_internal(chronon_lp *lp, const void *config, void *state)
{
    (void)lp;
    const devstone *model = config;
    stone_state *stone = state;
    work_spend(model->work);
    stone->internals++;
    stone->held = 0;
}

static void stone_tally(chronon_lp *lp, const stone_state *stone)
{
    chronon_output(lp, "%" PRIu64 " %" PRIu64, stone->internals, stone->externals);
}

static chronon_devs_timing stone_external(chronon_lp *lp, const void *config, void *state,
                                          const chronon_devs_message *input)
{
    const devstone *model = config;
    stone_state *stone = state;
    stone->held = *(const uint32_t *)input->value;
    if (stone->held == TALLY) {
        stone_tally(lp, stone);
        return CHRONON_DEVS_CONTINUE;
    }
    work_spend(model->work);
    stone->externals++;
    return CHRONON_DEVS_RESCHEDULE;
}

/* A whole bag counts as one input. Its values are all the number of the same injected event. */
static chronon_devs_timing stone_take_bag(chronon_lp *lp, const void *config, void *state,
                                          const chronon_devs_bag *inputs)
{
    return stone_external(lp, config, state, &inputs->messages[0]);
}

static void stone_finish(chronon_lp *lp, const void *config, void *state)
{
    const devstone *model = config;
    const stone_state *stone = state;
    chronon_record(lp, model->internals, (double)stone->internals);
    chronon_record(lp, model->externals, (double)stone->externals);
    if (model->tally_at_finish)
        stone_tally(lp, stone);
}

static const chronon_devs_atomic classic_stone = {
    .state_size = sizeof(stone_state),
    .inputs = 1,
    .outputs = 1,
    .time_advance = stone_advance,
    .output = stone_output,
    .internal = stone_internal,
    .external = stone_external,
};

static const chronon_devs_parallel parallel_stone = {
    .state_size = sizeof(stone_state),
    .inputs = 1,
    .outputs = 1,
    .time_advance = stone_advance,
    .output = stone_output,
    .internal = stone_internal,
    .external = stone_take_bag,
};

static chronon_devs *add_stone(const devstone *model, chronon_devs *level)
{
    chronon_devs *stone = model->parallel
                              ? chronon_devs_add_parallel(level, "stone", &parallel_stone, model)
                              : chronon_devs_add_atomic(level, "stone", &classic_stone, model);
    chronon_devs_finish(stone, stone_finish);
    return stone;
}

/* HO and HOmod have a second input, which feeds the atomics. In HO they feed a second output. */
static uint32_t last_port(const devstone *model)
{
    return model->type == TYPE_HO || model->type == TYPE_HOMOD;
}

/* Adds a level. Its first input is fed by `from`, the source or the level outside. So is its
 * second, unless atomics are to feed that. */
static chronon_devs *add_level(const devstone *model, chronon_devs *outer, chronon_devs *from)
{
    uint32_t ports = last_port(model) + 1;
    chronon_devs *level = chronon_devs_add_coupled(outer, "level", ports, ports);
    chronon_devs_couple(from, 0, level, 0);
    if (model->type == TYPE_HO || (model->type == TYPE_HOMOD && from != outer))
        chronon_devs_couple(from, 0, level, 1);
    chronon_devs_couple(level, 0, outer, 0);
    return level;
}

/* Fills a level of LI, HI or HO, and returns the next. The chain is added from its far end, so that
 * SELECT lets each atomic answer one input before the next reaches it. The benchmark's transition
 * counts assume that. */
static chronon_devs *fill_with_row(const devstone *model, chronon_devs *level)
{
    chronon_devs *next = NULL;
    for (uint32_t i = 1; i < model->width; i++) {
        chronon_devs *stone = add_stone(model, level);
        chronon_devs_couple(level, last_port(model), stone, 0);
        if (next && model->type != TYPE_LI)
            chronon_devs_couple(stone, 0, next, 0);
        if (model->type == TYPE_HO)
            chronon_devs_couple(stone, 0, level, 1);
        next = stone;
    }
    return add_level(model, level, level);
}

/* Fills a level of HOmod, and returns the next. A row of width − 1 atomics feeds the next level.
 * Under it lies a triangle of chains, 1 to width − 1 long, each of which feeds the whole row. The
 * level's second input feeds the row and the start of each chain. */
static chronon_devs *fill_with_triangle(const devstone *model, chronon_devs *level,
                                        chronon_devs **row)
{
    uint32_t row_length = model->width - 1;
    for (uint32_t i = 0; i < row_length; i++) {
        row[i] = add_stone(model, level);
        chronon_devs_couple(level, 1, row[i], 0);
    }
    for (uint32_t length = 1; length <= row_length; length++) {
        chronon_devs *next = add_stone(model, level);
        for (uint32_t i = 0; i < row_length; i++)
            chronon_devs_couple(next, 0, row[i], 0);
        for (uint32_t i = 1; i < length; i++) {
            chronon_devs *stone = add_stone(model, level);
            chronon_devs_couple(stone, 0, next, 0);
            next = stone;
        }
        chronon_devs_couple(level, 1, next, 0);
    }
    chronon_devs *inner = add_level(model, level, level);
    for (uint32_t i = 0; i < row_length; i++)
        chronon_devs_couple(row[i], 0, inner, 1);
    return inner;
}

/* The external transitions for one injected event, which are never fewer than the internal ones.
 * A double holds any count within the limit exactly, and cannot overflow on the way. */
static double count_transitions(const devstone *model)
{
    double row = model->width - 1, levels = model->depth - 1, triangle = row * (row + 1) / 2;
    if (model->type != TYPE_HOMOD)
        return (model->type == TYPE_LI ? row : triangle) * levels + 1;
    if (model->parallel) {
        /* Each level has inputs in `row` more steps than the one outside it. */
        double steps_with_input = levels + row * levels * (levels - 1) / 2;
        return steps_with_input * (row + triangle) + levels * row * row + 1;
    }
    /* Each answer of a row is an input to the next row and to the start of each chain under it. */
    double from_outside = levels > 0 ? 1 + (levels - 1) * 2 * triangle : 0;
    return from_outside * 2 * row + levels * (triangle - row + row * row) + 1;
}

static void declare_size(chronon_setup *setup, const devstone *model)
{
    uint64_t row = model->width - 1;
    uint64_t a_level = model->type == TYPE_HOMOD ? row + row * (row + 1) / 2 : row;
    uint64_t atomics = a_level * (model->depth - 1) + 1;
    double transitions = count_transitions(model);
    if (atomics > MOST_ATOMICS || transitions > (double)MOST_TRANSITIONS)
        chronon_refuse(setup,
                       "width=%u with depth=%u makes %" PRIu64 " atomics and %.0f"
                       " transitions an event; the limits are %d and %d",
                       model->width, model->depth, atomics, transitions, MOST_ATOMICS,
                       MOST_TRANSITIONS);
    chronon_declare_microsteps(setup, ((uint64_t)transitions + 2) * MICROSTEPS_A_TRANSITION);
}

static void put_out_event(chronon_lp *lp, const chronon_devs_message *output)
{
    chronon_output(lp, "%u", *(const uint32_t *)output->value);
}

static void devstone_setup(chronon_setup *setup)
{
    devstone *model = chronon_alloc(setup, 1, sizeof *model);
    *model = (devstone){
        .type = (devstone_type)param_choice(setup, "type", "LI, HI, HO, HOmod"),
        .width = (uint32_t)chronon_param_count(setup, "width"),
        .depth = (uint32_t)chronon_param_count(setup, "depth"),
        .events = (uint32_t)chronon_param_count(setup, "events"),
        .parallel = param_choice(setup, "formalism", "classic, parallel") == 1,
        .work = work_rounds(setup, "work"),
        .second = chronon_declare_period(setup, chronon_ratio(setup, 1, 1)),
        .internals = chronon_declare_measure(setup, "internal_transitions", CHRONON_MEASURE_COUNT),
    };
    model->externals =
        chronon_declare_measure(setup, "external_transitions", CHRONON_MEASURE_COUNT);
    /* The digests of classic LI, HI and HO include one more input, which asks for the
     * tally. In HOmod no input reaches every atomic. */
    bool tally = chronon_param_count(setup, "tally") != 0;
    model->tally_by_input = tally && !model->parallel && model->type != TYPE_HOMOD;
    model->tally_at_finish = tally && !model->tally_by_input;
    declare_size(setup, model);

    chronon_devs *root = chronon_devs_root(setup, 1);
    chronon_devs *source = model->parallel
                               ? chronon_devs_add_parallel(root, "source", &parallel_source, model)
                               : chronon_devs_add_atomic(root, "source", &classic_source, model);
    chronon_devs *level = add_level(model, root, source);
    chronon_devs **row = chronon_alloc(setup, model->width, sizeof(void *));
    for (uint32_t depth = 1; depth < model->depth; depth++)
        level = model->type == TYPE_HOMOD ? fill_with_triangle(model, level, row)
                                          : fill_with_row(model, level);
    chronon_devs *innermost = add_stone(model, level);
    chronon_devs_couple(level, 0, innermost, 0);
    chronon_devs_couple(innermost, 0, level, 0);
    chronon_devs_declare(root, tally ? NULL : put_out_event);
}

static const chronon_param devstone_params[] = {
    {"type", CHRONON_PARAM_TEXT, "HI", "the couplings: LI, HI, HO or HOmod", 0, 0},
    {"width", CHRONON_PARAM_COUNT, "10", "components in each level", 1, MOST_ATOMICS},
    {"depth", CHRONON_PARAM_COUNT, "10", "levels", 1, MOST_ATOMICS},
    {"events", CHRONON_PARAM_COUNT, "100", "events injected, one a second", 1, 1e9},
    {"work", CHRONON_PARAM_DURATION, "0", "computation in each transition", 0, 0},
    {"tally", CHRONON_PARAM_COUNT, "0", "1 puts out each atomic's transition counts", 0, 1},
    {"formalism", CHRONON_PARAM_TEXT, "classic", "classic or parallel DEVS", 0, 0},
    {0},
};

const chronon_model devstone_model = {
    .name = "devstone",
    .summary = "the DEVStone benchmark of nested DEVS models",
    .params = devstone_params,
    .setup = devstone_setup,
    CHRONON_DEVS_HANDLERS,
};
