/* Federates pass tokens about. One thread for each must see what one thread for all sees. */
#include "tests/support/test.h"

#include <chronon/hla.h>
#include <chronon/model.h>

#include <pthread.h>
#include <stdatomic.h>

enum {
    PLAYERS = 5,
    TOKENS = 3,
    HOPS = 40,
    VISITS = 200
};

typedef struct {
    size_t index;
    chronon_federate *federate;
    uint32_t held[PLAYERS * TOKENS]; /* the hops that each token in hand has left */
    size_t held_count;
    uint64_t history, received;
} player;

static const char *const names[PLAYERS] = {"a", "b", "c", "d", "e"};
static chronon_rti *rti;
static chronon_time *lookahead, *infinity;
static atomic_uint failures; /* cmocka's assertions work on the main thread only */

static void check(bool ok)
{
    if (!ok)
        failures++;
}

static void pass_on(player *me, const chronon_time *now, uint32_t hops);

/* Half the players answer at once, and the others from their grant callbacks. */
static void on_receive(void *user, const chronon_hla_event *event)
{
    player *me = user;
    uint32_t hops = *(const uint32_t *)event->payload;
    me->history = chronon_mix(me->history + hops + ((uint64_t)event->sender[0] << 8) +
                              ((uint64_t)(chronon_time_seconds(event->time) * 1000) << 16));
    me->received++;
    if (me->index % 2)
        me->held[me->held_count++] = hops;
    else if (hops > 0)
        pass_on(me, event->time, hops - 1);
}

static void pass_on(player *me, const chronon_time *now, uint32_t hops)
{
    me->history = chronon_mix(me->history + CHRONON_GOLDEN + me->index);
    chronon_time *time = NULL;
    check(chronon_time_add(now, lookahead, &time) == CHRONON_TIME_OK);
    for (uint64_t more = me->history % 3; more > 0; more--)
        check(chronon_time_accumulate(time, lookahead) == CHRONON_TIME_OK);
    const char *to = names[(me->index + 1 + (me->history >> 8) % (PLAYERS - 1)) % PLAYERS];
    check(chronon_hla_send(me->federate, to, time, &hops, sizeof hops) == CHRONON_HLA_OK);
    chronon_time_release(time);
}

static void on_grant(void *user, const chronon_time *time)
{
    player *me = user;
    for (size_t i = 0; i < me->held_count; i++)
        if (me->held[i] > 0)
            pass_on(me, time, me->held[i] - 1);
    me->held_count = 0;
    if (!chronon_time_is_infinite(time))
        check(chronon_hla_request(me->federate, infinity) == CHRONON_HLA_OK);
}

static void deal(player *players)
{
    for (size_t i = 0; i < PLAYERS; i++) {
        players[i] = (player){.index = i, .held = {HOPS, HOPS, HOPS}, .held_count = TOKENS};
        const chronon_hla_callbacks callbacks = {&players[i], on_receive, on_grant, NULL};
        assert_int_equal(
            chronon_hla_join(rti, "game", names[i], lookahead, &callbacks, &players[i].federate),
            CHRONON_HLA_OK);
    }
}

static void *play(void *user)
{
    player *me = user;
    on_grant(me, chronon_hla_time(me->federate));
    while (chronon_hla_wait(me->federate) == CHRONON_HLA_OK)
        continue;
    check(chronon_hla_resign(me->federate) == CHRONON_HLA_OK);
    return NULL;
}

static void play_in_turn(player *players)
{
    for (size_t i = 0; i < PLAYERS; i++)
        on_grant(&players[i], chronon_hla_time(players[i].federate));
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t i = 0; i < PLAYERS; i++)
            moved |= chronon_hla_poll(players[i].federate) == CHRONON_HLA_OK;
    }
    for (size_t i = 0; i < PLAYERS; i++)
        assert_int_equal(chronon_hla_resign(players[i].federate), CHRONON_HLA_OK);
}

/* Keeps joining the running game as a listener, and founding a federation of its own. */
static void *visit(void *unused)
{
    for (int i = 0; i < VISITS; i++) {
        chronon_federate *visitor = NULL;
        chronon_hla_status status =
            chronon_hla_join(rti, i % 2 ? "game" : "other", "visitor", infinity, NULL, &visitor);
        check(status == CHRONON_HLA_FINISHED || chronon_hla_resign(visitor) == CHRONON_HLA_OK);
    }
    return unused;
}

static void play_on_threads(player *players)
{
    pthread_t threads[PLAYERS + 1];
    for (size_t i = 0; i < PLAYERS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, play, &players[i]), 0);
    assert_int_equal(pthread_create(&threads[PLAYERS], NULL, visit, NULL), 0);
    for (size_t i = 0; i <= PLAYERS; i++)
        pthread_join(threads[i], NULL);
}

static void compare_on(const char *type)
{
    chronon_timebase *base = NULL;
    assert_int_equal(chronon_timebase_create(type, NULL, &base), CHRONON_TIME_OK);
    assert_int_equal(chronon_time_parse(base, "1/3", &lookahead, NULL), CHRONON_TIME_OK);
    assert_int_equal(chronon_time_infinity(base, &infinity), CHRONON_TIME_OK);

    player in_turn[PLAYERS], on_threads[PLAYERS];
    deal(in_turn);
    play_in_turn(in_turn);
    deal(on_threads);
    play_on_threads(on_threads);

    assert_int_equal(failures, 0);
    uint64_t received = 0;
    for (size_t i = 0; i < PLAYERS; i++) {
        assert_int_equal(on_threads[i].history, in_turn[i].history);
        received += on_threads[i].received;
    }
    assert_int_equal(received, PLAYERS * TOKENS * HOPS);
    chronon_time_release(lookahead);
    chronon_time_release(infinity);
    chronon_timebase_destroy(base);
}

static void threads_see_the_same_history(void **state)
{
    (void)state;
    assert_int_equal(chronon_rti_create(&rti), CHRONON_HLA_OK);
    for (size_t i = 0; chronon_time_type_at(i); i++)
        compare_on(chronon_time_type_at(i)->name);
    chronon_rti_destroy(rti);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_see_the_same_history)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
