/* A model whose events take a known number of instructions more with each turn of a loop. */
#include <chronon/model.h>

typedef struct {
    uint64_t loops;
    chronon_unit second;
} loop_config;

/* Two instructions a turn. */
static void loop(uint64_t turns)
{
#if defined(__x86_64__)
    __asm__ volatile("1: dec %0; jnz 1b" : "+r"(turns) : : "cc");
#elif defined(__aarch64__)
    __asm__ volatile("1: subs %0, %0, 1; b.ne 1b" : "+r"(turns) : : "cc");
#else
    (void)turns;
#endif
}

static void setup(chronon_setup *setup)
{
    loop_config *config = chronon_share(setup, sizeof *config);
    config->loops = chronon_param_count(setup, "loops");
    config->second = chronon_declare_unit(setup, chronon_ratio(setup, 1, 1));
    chronon_declare_lps(setup, 1, 0);
}

static void start(chronon_lp *lp, void *state)
{
    (void)state;
    loop(5000000);
    chronon_send(lp, 0, 0, ((const loop_config *)lp->shared)->second);
}

static void handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)state;
    (void)payload;
    const loop_config *config = lp->shared;
    loop(config->loops);
    chronon_send(lp, 0, 1, config->second);
}

static const chronon_param params[] = {
    {"loops", CHRONON_PARAM_COUNT, "1", "turns in each event", 1, 1e9}, {0}};
static const chronon_model looping = {.name = "loop",
                                      .params = params,
                                      .end = "1000",
                                      .setup = setup,
                                      .start = start,
                                      .handle = handle};
CHRONON_EXPORT(looping);
