#include "tests/support/cliff_model.h"

#include "harness/base/random.h"

#include <stdio.h>

typedef enum {
    HOT_LP,      /* half of all events go to one LP */
    PIPELINE,    /* a source that nothing holds back feeds a chain */
    BURSTS,      /* now and then one event sends hundreds */
    FAR_APART,   /* each event also sends one a million times further ahead */
    IDLE_THREAD, /* one thread has next to nothing to do, and so races ahead */
    BROADCAST,   /* a beacon with a payload to many LPs, one of which answers */
    SHAPES
} shape;

enum {
    LPS = 64,
    BURST = 600,
    BEACON_BYTES = 2048,
    /* The bounds. Each run commits some tens of thousands of events. */
    MOST_WASTE_AN_EVENT = 4, /* executions undone and sends cancelled */
    FIRST_WASTE = 20000,     /* a thread, while its budget finds its level */
    HISTORY_LIMIT = 1 << 20, /* the room that a trial with a memory limit has beyond its need */
    MOST_HISTORY = 8 << 20   /* a thread, with no limit */
};

static const char *cliff_shape_name(uint64_t seed)
{
    static const char *const names[] = {"hot LP",           "pipeline",    "bursts",
                                        "delays far apart", "idle thread", "broadcast"};
    return names[seed % SHAPES];
}

static void setup(chronon_setup *s)
{
    *(shape *)chronon_share(s, sizeof(shape)) = (shape)(chronon_seed(s) % SHAPES);
    chronon_declare_unit(s, chronon_duration(s, "1us"));
    chronon_declare_lps(s, LPS, sizeof(uint64_t));
}

static void tell(chronon_lp *lp, uint64_t to, uint64_t delay, bool goes_on)
{
    chronon_send_with(lp, (uint32_t)to, delay, 0, 0, &goes_on, sizeof goes_on);
}

static void start(chronon_lp *lp, void *state)
{
    (void)state;
    shape kind = *(const shape *)lp->shared;
    if (lp->id == 0 || (kind != PIPELINE && kind != BROADCAST))
        tell(lp, lp->id, 1, true);
}

static void send_beacon(chronon_lp *lp, uint64_t hash)
{
    static const char beacon[BEACON_BYTES];
    for (uint32_t listener = LPS / 4; listener < LPS; listener++)
        chronon_send_with(lp, listener, 10 + hash % 7, 0, 0, beacon, sizeof beacon);
    tell(lp, 0, 40, true);
}

/* Every send depends on the state, so one event out of order changes what follows. */
static void handle(chronon_lp *lp, void *state, const void *payload)
{
    uint64_t hash = *(uint64_t *)state = chronon_mix(*(uint64_t *)state + lp->sender + 1);
    shape kind = *(const shape *)lp->shared;
    uint64_t delay = 1 + (hash >> 32) % 100, anyone = (hash >> 8) % LPS;
    if (kind == BROADCAST && lp->id == LPS - 1)
        tell(lp, 0, 1, false);
    if (!*(const bool *)payload)
        return;
    switch (kind) {
    case HOT_LP:
        tell(lp, hash % 2 ? 0 : anyone, delay, true);
        break;
    case PIPELINE:
        if (lp->id == 0)
            tell(lp, 0, 5, true);
        if (lp->id + 7 < LPS)
            tell(lp, lp->id + 7, delay, true);
        break;
    case BURSTS:
        for (uint64_t i = 0; hash % 500 == 0 && i < BURST; i++)
            tell(lp, (anyone + i) % LPS, 1 + i % 3, false);
        tell(lp, anyone, 2 * delay, true);
        break;
    case FAR_APART:
        tell(lp, anyone, 2 * delay, true);
        tell(lp, (anyone + 1) % LPS, delay * 1000000, false);
        break;
    case IDLE_THREAD: /* the last LP ticks by itself, and the others seldom disturb it */
        tell(lp, lp->id == LPS - 1 ? lp->id : anyone % (LPS / 8), delay, true);
        if (lp->id == LPS - 1 || hash % 64 == 0)
            tell(lp, lp->id == LPS - 1 ? 0 : LPS - 1, 1, false);
        break;
    default:
        send_beacon(lp, hash);
    }
}

/* The far delays come due long after the others have stopped. */
static void handle_until_time(chronon_lp *lp, void *state, const void *payload)
{
    if (chronon_instant_count(chronon_now(lp), 0) < 20000)
        handle(lp, state, payload);
}

const chronon_model cliff_model = {
    .name = "cliff", .setup = setup, .start = start, .handle = handle_until_time};

static const char *judge(const chronon_options *options, const chronon_result *expected,
                         const chronon_result *got)
{
    if (got->stop != expected->stop || got->digest != expected->digest)
        return "digest";
    if (got->rolled_back + got->anti_messages + got->dropped >
        MOST_WASTE_AN_EVENT * got->committed + (uint64_t)FIRST_WASTE * got->threads)
        return "amount of work undone";
    uint64_t room = options->memory ? options->memory : (uint64_t)MOST_HISTORY * got->threads;
    return got->history_bytes > room ? "amount of history" : NULL;
}

const char *cliff_trial_run(uint64_t seed, char *description, size_t size)
{
    static const char *const strategies[] = {"aggressive", "lazy", "total-clocks"};
    uint64_t stream = chronon_mix(seed);
    chronon_result expected, got;
    chronon_options options = {.seed = seed};
    chronon_run(&cliff_model, &options, &expected);
    options.scheduler = "optimistic";
    options.cancel = strategies[random_below(&stream, 3)];
    options.threads = 2 + (uint32_t)random_below(&stream, 3);
    options.memory = random_below(&stream, 2) ? expected.need_bytes + HISTORY_LIMIT : 0;
    snprintf(description, size, "seed %llu: %s, %s, %u threads, memory %llu",
             (unsigned long long)seed, cliff_shape_name(seed), options.cancel, options.threads,
             (unsigned long long)options.memory);
    chronon_run(&cliff_model, &options, &got);
    const char *fault = judge(&options, &expected, &got);
    if (fault)
        fprintf(stderr, "%llu committed, %llu undone, %llu cancelled, %llu bytes of history. %s\n",
                (unsigned long long)got.committed, (unsigned long long)got.rolled_back,
                (unsigned long long)got.anti_messages + got.dropped,
                (unsigned long long)got.history_bytes, got.message);
    chronon_result_release(&expected);
    chronon_result_release(&got);
    return fault;
}
