/* Seeded random nested DEVS models, which the tests of both formalisms run on the DEVS layer and on
 * an abstract simulator of their own. */
#ifndef CHRONON_TESTS_SUPPORT_RANDOM_DEVS_H
#define CHRONON_TESTS_SUPPORT_RANDOM_DEVS_H

#include "tests/support/trial.h"

#include <chronon/devs.h>

enum {
    MOST_NODES = 1024,
    MOST_LINKS = 8192,
    PORTS = 2,
    END = 12,
    NEVER = INT32_MAX
};

typedef struct {
    int parent, first_child, next_sibling;
    bool atomic, has_selector;
    uint32_t number; /* among the atomics */
    uint64_t salt;
} node;

typedef struct {
    int from, from_port, to, to_port;
    uint64_t salt; /* of its translation; 0 if it has none */
} coupling;

/* Node 0 is the root, and the rest follow in depth-first order. */
typedef struct {
    node nodes[MOST_NODES];
    coupling links[MOST_LINKS];
    int node_count, link_count;
    uint32_t atomics;
    uint64_t random;
    chronon_unit second, nothing;
} devs_spec;

extern devs_spec spec;

void spec_generate(uint64_t seed, int depth, int width, bool selectors);
/* Couples random ports of two nodes, unless they are one and the same. */
void spec_couple(int from, int to);

/* An atomic's state is a hash of its whole past, so any wrong order shows. */
typedef struct {
    uint64_t hash;
    uint32_t burst; /* internal transitions at this time */
} memory;

void memory_step(memory *self, uint64_t elapsed, uint64_t input, bool internal);
/* In seconds, or NEVER. */
int memory_advance(const memory *self);
bool memory_continues(const memory *self);
int memory_output_count(const memory *self);
/* It goes out through port `value % PORTS`. */
uint64_t memory_output(const memory *self, int index);

/* What each atomic did, and last what left the root. */
typedef struct {
    uint64_t histories[MOST_NODES + 1];
    uint64_t lines;
    bool unordered_sink; /* values that leave the root at one time may do so in any order */
} record;

/* What both abstract simulators keep. */
typedef struct simulator simulator;
struct simulator {
    memory states[MOST_NODES];
    int last[MOST_NODES], next[MOST_NODES];
    int now;
    record log;
    void (*receive)(simulator *sim, int at, uint64_t input);
};

void simulator_start(simulator *sim);
int simulator_next_time(const simulator *sim, int at);
/* Logs an atomic's new state, and with `reschedule` takes its time advance. */
void simulator_changed(simulator *sim, int at, bool reschedule);
/* Runs λ, and follows each value through the couplings, level by level, to sim->receive. */
void simulator_emit(simulator *sim, int at);
void simulator_finish(simulator *sim);

/* ---- The same model on the DEVS layer. An atomic's config is its node. */

void hashed_initial(chronon_lp *lp, const void *config, void *state);
chronon_devs_advance hashed_advance(const void *config, const void *state);
void hashed_output(chronon_devs_outputs *outputs, const void *config, const void *state);
/* What sim->receive would get for a message. It fails the run if a byte is wrong. */
uint64_t hashed_input(chronon_lp *lp, const chronon_devs_message *message);
/* Logs the state. It also serves as each atomic's finish function, which logs at END. */
void hashed_log(chronon_lp *lp, const void *config, void *state);
void hashed_sink(chronon_lp *lp, const chronon_devs_message *output);
/* Returns the root, which is yet to be declared. */
chronon_devs *hashed_build(chronon_setup *setup,
                           chronon_devs *(*add_atomic)(chronon_devs *parent, const node *self),
                           chronon_devs_selector *selector);
/* Runs the model with neighbouring LPs on different threads, and checks what it logs. */
trial hashed_check(void (*setup)(chronon_setup *), const simulator *expected,
                   chronon_options options);
/* The representations in which events at one real time tie; NULL after the last. The counters of
 * additive and multiscale time split such ties. Start `place` at 0. */
const char *next_time_with_ties(size_t *place);

#endif
