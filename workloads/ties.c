/* Examples after Nutaro 2020, on which his forms of superdense time differ. Each second, a message
 * from each of three agents reaches a monitor, which puts out their names in the order that it
 * takes them. Agent A is LP 1, and so on; the monitor is LP 0. */
#include "workloads.h"

#include <chronon/superdense.h>

#include <strings.h>

enum {
    MONITOR = 0,
    AGENTS = 3,
    MOST_STEPS = 8
};

typedef enum {
    EXAMPLE_COUNTERS,
    EXAMPLE_TURNS,
    EXAMPLE_INFINITESIMALS,
    EXAMPLE_SCALES,
    EXAMPLE_COUNT
} example_kind;

typedef struct {
    uint32_t steps; /* equal delays that make up its second; the last also sends the message */
    uint32_t zero_delays; /* through which the monitor passes that message */
    uint32_t part;        /* on the message: its turn, its infinitesimals or its second scale */
} agent;

static const struct {
    const char *name;
    agent agents[AGENTS];
} examples[EXAMPLE_COUNT] = {
    [EXAMPLE_COUNTERS] = {"counters", {{8, 0, 0}, {4, 1, 0}, {1, 2, 0}}},
    [EXAMPLE_TURNS] = {"turns", {{4, 0, 2}, {2, 0, 0}, {1, 0, 1}}},
    [EXAMPLE_INFINITESIMALS] = {"infinitesimals", {{1, 0, 2}, {1, 0, 1}, {1, 5, 0}}},
    [EXAMPLE_SCALES] = {"scales", {{1, 0, 2}, {4, 3, 0}, {2, 0, 1}}},
};

typedef struct {
    const agent *agents;
    chronon_unit step[AGENTS], message[AGENTS];
} ties;

typedef struct {
    uint32_t agent, zero_delays;
} message;

static example_kind choose_example(chronon_setup *setup)
{
    const char *name = chronon_param_text(setup, "example");
    for (example_kind kind = 0; kind < EXAMPLE_COUNT; kind++)
        if (strcasecmp(name, examples[kind].name) == 0)
            return kind;
    chronon_refuse(setup, "example=%.200s is not counters, turns, infinitesimals or scales", name);
}

static chronon_unit declare_message(chronon_setup *setup, example_kind kind,
                                    const chronon_exact *seconds, uint32_t part)
{
    const chronon_exact *lengths[] = {seconds, chronon_ratio(setup, part, 1)};
    switch (kind) {
    case EXAMPLE_TURNS:
        return chronon_declare_turn(setup, seconds, part);
    case EXAMPLE_INFINITESIMALS:
        return chronon_declare_infinitesimals(setup, seconds, part);
    case EXAMPLE_SCALES:
        return chronon_declare_scales(setup, lengths, 2);
    default:
        return chronon_declare_unit(setup, seconds);
    }
}

static void ties_setup(chronon_setup *setup)
{
    example_kind kind = choose_example(setup);
    ties *model = chronon_share(setup, sizeof *model);
    model->agents = examples[kind].agents;
    for (size_t i = 0; i < AGENTS; i++) {
        const chronon_exact *seconds = chronon_ratio(setup, 1, model->agents[i].steps);
        model->step[i] = chronon_declare_period(setup, seconds);
        model->message[i] = declare_message(setup, kind, seconds, model->agents[i].part);
    }
    chronon_declare_lps(setup, 1 + AGENTS, sizeof(uint64_t));
    chronon_declare_lookahead(setup, chronon_ratio(setup, 1, MOST_STEPS));
}

/* An agent's state counts its steps. */
static void take_step(chronon_lp *lp, void *state)
{
    if (lp->id == MONITOR)
        return;
    const ties *model = lp->shared;
    uint64_t *steps = state;
    message sent = {lp->id - 1, model->agents[lp->id - 1].zero_delays};
    if (++*steps % model->agents[sent.agent].steps == 0)
        chronon_send_with(lp, MONITOR, 1, model->message[sent.agent], 0, &sent, sizeof sent);
    chronon_send(lp, lp->id, 1, model->step[sent.agent]);
}

static void ties_handle(chronon_lp *lp, void *state, const void *payload)
{
    if (lp->id != MONITOR) {
        take_step(lp, state);
        return;
    }
    const ties *model = lp->shared;
    message taken = *(const message *)payload;
    if (taken.zero_delays-- > 0)
        chronon_send_with(lp, MONITOR, 0, model->step[0], 0, &taken, sizeof taken);
    else
        chronon_output(lp, "%c", (int)('A' + taken.agent));
}

static const chronon_param ties_params[] = {
    {"example", CHRONON_PARAM_TEXT, "counters", "counters, turns, infinitesimals or scales", 0, 0},
    {0},
};

const chronon_model ties_model = {
    .name = "ties",
    .summary = "simultaneous events, which Nutaro's forms of time order differently",
    .params = ties_params,
    .end = "4",
    .setup = ties_setup,
    .start = take_step,
    .handle = ties_handle,
};
