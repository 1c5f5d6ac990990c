/* Payloads, links and delays that have wrapped. Unit 0 is a second. */
#include "tests/kernel/model/ways.h"

#include <stdatomic.h>

/* The linker sends the kernel's allocations here. Relaxed, as the threads are joined before the
 * count is read. */
static atomic_ulong allocations;

static void count_allocation(void)
{
    atomic_fetch_add_explicit(&allocations, 1, memory_order_relaxed);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_malloc(size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);

void *__wrap_malloc(size_t size)
{
    count_allocation();
    return __real_malloc(size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    count_allocation();
    return __real_aligned_alloc(alignment, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* ---- Each second, each of two LPs sends the other a payload of every size in a list. */

static size_t sizes[256], size_count;
static unsigned char source[CHRONON_MAX_PAYLOAD + 1000];

static void payload_setup(chronon_setup *s)
{
    chronon_declare_lps(s, 2, sizeof(uint64_t));
    chronon_declare_unit(s, seconds(s, 1));
    chronon_declare_lookahead(s, seconds(s, 1));
    for (size_t i = 0; i < sizeof source; i++)
        source[i] = (unsigned char)chronon_mix(i);
}

static void send_every_size(chronon_lp *lp, void *state)
{
    uint64_t received = *(uint64_t *)state;
    for (size_t i = 0; i < size_count; i++)
        chronon_send_with(lp, 1 - lp->id, 1, 0, 0, source + (received + i) % 1000, sizes[i]);
}

static void check_payload(chronon_lp *lp, void *state, const void *payload)
{
    uint64_t *received = state;
    size_t size = sizes[*received % size_count];
    EXPECT(lp, chronon_payload_size(lp) == size);
    EXPECT(lp, (uintptr_t)payload % (size > 8 ? 16 : 8) == 0);
    if (chronon_payload_size(lp) == size)
        EXPECT(lp, memcmp(payload, source + *received % 1000, size) == 0);
    if (++*received % size_count == 0)
        send_every_size(lp, state);
}

static const chronon_model courier = {
    .name = "courier", .setup = payload_setup, .start = send_every_size, .handle = check_payload};

static void list_sizes(size_t from, size_t to)
{
    while (from <= to)
        sizes[size_count++] = from++;
}

static void payloads_of_any_size_cross_threads(void **state)
{
    (void)state;
    size_count = 0;
    list_sizes(0, 80);
    list_sizes(460, 520); /* where a box outgrows the pool */
    list_sizes(4095, 4097);
    list_sizes(CHRONON_MAX_PAYLOAD - 1, CHRONON_MAX_PAYLOAD);
    for (way w = {.options.end = "4"}; way_next(&w, true);)
        assert_in_way(w, RUN(courier, w.options).result.committed == size_count * 2 * 3);
}

static void small_payloads_need_no_allocation(void **state)
{
    (void)state;
#ifdef __SANITIZE_ADDRESS__ /* for which the pools are off */
    skip();
#endif
    size_count = 0;
    list_sizes(9, 64);
    way w = {.options.end = "301"};
    while (trial_next_scheduler(&w.options, &w.protocol, false)) {
        atomic_store(&allocations, 0);
        uint64_t events = RUN(courier, w.options).result.committed;
        assert_int_equal(events, size_count * 2 * 300);
        assert_in_way(w, atomic_load(&allocations) > 0 && atomic_load(&allocations) < events / 50);
    }
}

/* ---- LPs 0 and 1 share a thread and talk each second, as do 2 and 3. Each hundredth message of
 * LP 1 or 3 also goes to the other pair, and takes 100 s. */

static struct {
    bool has_links, has_lookahead;
    uint32_t stray_to; /* LP 1 also sends there at 10 s, if the delay is not 0 */
    uint64_t stray_delay;
} net;

static void pairs_setup(chronon_setup *s)
{
    chronon_declare_lps(s, 4, 0);
    chronon_declare_unit(s, seconds(s, 1));
    if (net.has_lookahead)
        chronon_declare_lookahead(s, seconds(s, net.has_links ? 7 : 1));
    for (uint32_t lp = 0; net.has_links && lp < 4; lp++) {
        chronon_declare_link(s, lp, lp ^ 1, seconds(s, 1));
        if (lp % 2 == 0)
            continue;
        chronon_declare_link(s, lp, lp ^ 2, seconds(s, 300));
        chronon_declare_link(s, lp, lp ^ 2, seconds(s, 100));
    }
}

static void pairs_start(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send(lp, lp->id ^ 1, 1, 0);
}

static void talk(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    uint64_t now = chronon_instant_count(chronon_now(lp), 0);
    if (lp->sender != (lp->id ^ 1))
        return;
    pairs_start(lp, state);
    if (lp->id % 2 == 1 && now % 100 == 0)
        chronon_send(lp, lp->id ^ 2, 100, 0);
    if (lp->id == 1 && now == 10 && net.stray_delay > 0)
        chronon_send(lp, net.stray_to, net.stray_delay, 0);
}

static const chronon_model pairs = {
    .name = "pairs", .end = "1001", .setup = pairs_setup, .start = pairs_start, .handle = talk};

static void links_spare_windows_and_null_messages(void **state)
{
    (void)state;
    net.stray_delay = 0;
    net.has_links = false;
    net.has_lookahead = true;
    trial windowed = RUN(pairs, ((chronon_options){.scheduler = "conservative", .threads = 2}));
    trial promised = RUN(pairs, ((chronon_options){.scheduler = "null-message", .threads = 2}));
    assert_true(windowed.result.windows > 400 && promised.result.null_messages > 400);
    net.has_links = true;
    net.has_lookahead = false;
    for (way w = {0}; way_next_of_few(&w, true);) {
        chronon_result result = RUN(pairs, w.options).result;
        chronon_options in_order = {.time = w.options.time};
        assert_in_way(w, result.committed == 4 * 1000 + 2 * 9);
        assert_in_way(w, result.digest == RUN(pairs, in_order).result.digest);
        assert_in_way(w, result.windows < 40 && result.null_messages < 100);
    }
}

static void sends_keep_to_their_links(void **state)
{
    (void)state;
    static const struct {
        bool has_lookahead;
        uint32_t to;
        uint64_t delay;
        const char *says;
    } cases[] = {
        {false, 3, 100, ""},
        {false, 3, 99, "to LP 3 with a delay of 99 s, below the declared lookahead of 100 s"},
        {false, 2, 500, "LP 1 at time 10 s: it sends to LP 2, but has no link there"},
        {true, 2, 7, ""},
        {true, 2, 6, "to LP 2 with a delay of 6 s, below the declared lookahead of 7 s"},
        {true, 3, 99, "below the declared lookahead of 100 s"},
    };
    net.has_links = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        net.has_lookahead = cases[i].has_lookahead;
        net.stray_to = cases[i].to;
        net.stray_delay = cases[i].delay;
        for (way w = {.options.end = "20"}; way_next_of_few(&w, true);) {
            chronon_result result = TRY(pairs, w.options).result;
            assert_contains(result.message, cases[i].says);
            assert_in_way(w, result.stop ==
                                 (*cases[i].says ? CHRONON_STOP_LOOKAHEAD : CHRONON_STOP_END));
        }
    }
}

/* ---- LP 0 sends after its stock less one seconds, every 4 s. The stock comes from LP 1 just in
 * time, so a speculative handler finds none. From `runs_out_at` on, none comes. */

static double runs_out_at;

static void stock_setup(chronon_setup *s)
{
    chronon_declare_lps(s, 2, sizeof(uint64_t));
    chronon_declare_unit(s, seconds(s, 1));
    chronon_declare_lookahead(s, seconds(s, 1));
}

static void order_stock(chronon_lp *lp, void *state)
{
    (void)state;
    if (lp->id > 0)
        return;
    chronon_send(lp, 1, 1, 0);
    chronon_send_with(lp, 0, 4, 0, 0, "use", 3);
}

static void use_stock(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    uint64_t *stock = state;
    if (lp->id == 1 && now_s(lp) < runs_out_at) {
        chronon_send(lp, 0, 1, 0);
    } else if (lp->sender == 1) {
        *stock = 2;
    } else if (chronon_payload_size(lp) > 0) {
        chronon_send(lp, 0, *stock - 1, 0);
        *stock = 0;
        order_stock(lp, state);
    }
}

static void a_wrapped_delay_is_reported_only_if_it_commits(void **state)
{
    (void)state;
    static const chronon_model model = {.name = "stock",
                                        .end = "41",
                                        .setup = stock_setup,
                                        .start = order_stock,
                                        .handle = use_stock};
    uint64_t rolled_back = 0;
    for (way w = {0}; way_next_of_few(&w, true);) {
        runs_out_at = 100;
        trial run = RUN(model, w.options);
        assert_string_equal(run.warnings, "");
        rolled_back += way_is_optimistic(&w) ? run.result.rolled_back : 0;
        runs_out_at = 20;
        run = RUN(model, w.options);
        assert_contains(run.warnings,
                        "LP 0 at time 24 s is the first to send with a count of 2^63");
        assert_int_equal(test_count(run.warnings, "\n"), 1);
    }
    assert_true(rolled_back > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(payloads_of_any_size_cross_threads),
        cmocka_unit_test(small_payloads_need_no_allocation),
        cmocka_unit_test(links_spare_windows_and_null_messages),
        cmocka_unit_test(sends_keep_to_their_links),
        cmocka_unit_test(a_wrapped_delay_is_reported_only_if_it_commits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
