/* Random federates take random steps on every representation, and a plain list of who is owed what
 * checks each callback. */
#include "harness/base/random.h"
#include "tests/support/test.h"

#include <chronon/hla.h>
#include <chronon/model.h>

enum {
    SEATS = 6,
    SEEDS = 40,
    STEPS = 400
};

typedef struct {
    chronon_time *time;
    int sender, serial;
} owed_event;

typedef struct {
    chronon_federate *federate; /* NULL while the seat is empty */
    chronon_time *lookahead, *time;
    chronon_time *asked; /* NULL unless it is advancing */
    bool stepping;       /* that is a Time Advance Request */
    chronon_time *heard; /* the time of the last event received for the open request */
    owed_event owed[4 * STEPS];
    size_t owed_count;
} seat;

static const char *const names[SEATS] = {"a", "b", "c", "d", "e", "f"};
static seat seats[SEATS];
static chronon_rti *rti;
static chronon_timebase *base;
static uint64_t stream;
static size_t received, ties, late_joins, discarded, answers, stepped_over;
static int serials;

static unsigned draw(unsigned below)
{
    return (unsigned)random_below(&stream, below);
}

static void replace(chronon_time **slot, const chronon_time *value)
{
    chronon_time_release(*slot);
    *slot = NULL;
    if (value)
        assert_int_equal(chronon_time_copy(value, slot), CHRONON_TIME_OK);
}

/* Eighths of a second, which every representation holds, and few, so that ties are common. */
static chronon_time *eighths(unsigned count)
{
    chronon_time *t = NULL;
    assert_int_equal(chronon_time_from_fraction(base, count, 8, &t, NULL), CHRONON_TIME_OK);
    return t;
}

static chronon_time *later(const chronon_time *t, unsigned count)
{
    chronon_time *length = eighths(count), *sum = NULL;
    assert_int_equal(chronon_time_add(t, length, &sum), CHRONON_TIME_OK);
    chronon_time_release(length);
    return sum;
}

static size_t first_owed(const seat *me)
{
    size_t first = 0;
    for (size_t i = 1; i < me->owed_count; i++) {
        const owed_event *a = &me->owed[i], *b = &me->owed[first];
        int order = chronon_time_compare(a->time, b->time);
        if (order == 0)
            order = a->sender != b->sender ? a->sender - b->sender : a->serial - b->serial;
        if (order < 0)
            first = i;
    }
    return first;
}

static void settle(seat *me, const chronon_hla_event *event)
{
    assert_true(me->owed_count > 0);
    owed_event *owed = &me->owed[first_owed(me)];
    assert_int_equal(chronon_time_compare(event->time, owed->time), 0);
    assert_string_equal(event->sender, names[owed->sender]);
    assert_int_equal(event->size, sizeof owed->serial);
    assert_int_equal(*(const int *)event->payload, owed->serial);
    chronon_time_release(owed->time);
    *owed = me->owed[--me->owed_count];
}

static void send_after(int index, const chronon_time *from);

static void on_receive(void *user, const chronon_hla_event *event)
{
    seat *me = user;
    assert_true(chronon_time_compare(event->time, me->time) > 0);
    assert_true(chronon_time_compare(event->time, me->asked) <= 0);
    if (me->heard && chronon_time_compare(event->time, me->heard) == 0) {
        ties++;
    } else if (me->heard) {
        assert_true(me->stepping);
        stepped_over++;
    }
    replace(&me->heard, event->time);
    settle(me, event);
    received++;
    if (draw(5) == 0) {
        send_after((int)(me - seats), me->stepping ? me->asked : event->time);
        answers++;
    }
}

static void on_grant(void *user, const chronon_time *time)
{
    seat *me = user;
    assert_int_equal(chronon_time_compare(time, me->heard && !me->stepping ? me->heard : me->asked),
                     0);
    if (me->owed_count > 0)
        assert_true(chronon_time_compare(me->owed[first_owed(me)].time, time) > 0);
    replace(&me->time, time);
    replace(&me->asked, NULL);
    replace(&me->heard, NULL);
}

static void on_discard(void *user, const chronon_hla_event *event)
{
    settle(user, event);
    discarded++;
}

static void join(int index)
{
    seat *me = &seats[index];
    const chronon_hla_callbacks callbacks = {me, on_receive, on_grant, on_discard};
    chronon_time *lookahead = eighths(1 + draw(4));
    chronon_hla_status status =
        chronon_hla_join(rti, "world", names[index], lookahead, &callbacks, &me->federate);
    if (status == CHRONON_HLA_OK) {
        replace(&me->lookahead, lookahead);
        replace(&me->time, chronon_hla_time(me->federate));
        late_joins += chronon_time_seconds(me->time) > 0;
    } else {
        assert_int_equal(status, CHRONON_HLA_FINISHED);
    }
    chronon_time_release(lookahead);
}

static void resign(seat *me)
{
    assert_int_equal(chronon_hla_resign(me->federate), CHRONON_HLA_OK);
    assert_int_equal(me->owed_count, 0);
    me->federate = NULL;
    replace(&me->lookahead, NULL);
    replace(&me->time, NULL);
    replace(&me->asked, NULL);
}

/* A send that keeps its lookahead is always taken, and is then owed to each receiver. */
static void send_at(int index, const chronon_time *time, int serial)
{
    int to = draw(2) ? (int)draw(SEATS) : -1;
    chronon_hla_status expected = to < 0 ? CHRONON_HLA_OK : CHRONON_HLA_NO_SUCH_FEDERATE;
    for (int other = 0; other < SEATS; other++) {
        if (other == index || !seats[other].federate || (to >= 0 && other != to))
            continue;
        assert_true(seats[other].owed_count < sizeof seats->owed / sizeof *seats->owed);
        owed_event *owed = &seats[other].owed[seats[other].owed_count++];
        *owed = (owed_event){NULL, index, serial};
        replace(&owed->time, time);
        expected = CHRONON_HLA_OK;
    }
    assert_int_equal(chronon_hla_send(seats[index].federate, to < 0 ? NULL : names[to], time,
                                      &serial, sizeof serial),
                     expected);
}

static void send_after(int index, const chronon_time *from)
{
    const seat *me = &seats[index];
    chronon_time *earliest = NULL;
    assert_int_equal(chronon_time_add(from, me->lookahead, &earliest), CHRONON_TIME_OK);
    if (!chronon_time_is_infinite(earliest)) {
        chronon_time *time = later(earliest, 1 + draw(3));
        send_at(index, draw(2) ? earliest : time, serials++);
        chronon_time_release(time);
    }
    chronon_time_release(earliest);
}

static void request(seat *me, bool for_ever)
{
    if (me->asked || chronon_time_is_infinite(me->time))
        return;
    if (for_ever)
        assert_int_equal(chronon_time_infinity(base, &me->asked), CHRONON_TIME_OK);
    else
        me->asked = later(me->time, 1 + draw(6));
    me->stepping = draw(3) == 0;
    assert_int_equal(me->stepping ? chronon_hla_time_advance_request(me->federate, me->asked)
                                  : chronon_hla_request(me->federate, me->asked),
                     CHRONON_HLA_OK);
}

static bool poll(seat *me)
{
    return me->asked && chronon_hla_poll(me->federate) == CHRONON_HLA_OK;
}

/* When all that can still advance have asked to, one of them must be granted. */
static bool all_ask_and_one_is_granted(bool for_ever)
{
    bool asked = false, granted = false;
    for (seat *me = seats; me < seats + SEATS; me++) {
        if (me->federate)
            request(me, for_ever);
        asked |= me->asked != NULL;
    }
    for (seat *me = seats; me < seats + SEATS; me++)
        granted |= poll(me);
    assert_true(granted == asked);
    return granted;
}

static void take_step(void)
{
    int index = (int)draw(SEATS);
    seat *me = &seats[index];
    unsigned choice = draw(100);
    if (!me->federate)
        join(index);
    else if (choice < 3)
        resign(me);
    else if (choice < 25)
        send_after(index, me->asked ? me->asked : me->time);
    else if (choice < 55)
        request(me, draw(12) == 0);
    else if (choice < 92)
        poll(me);
    else
        all_ask_and_one_is_granted(false);
}

static void run_seed(uint64_t seed)
{
    stream = chronon_mix(seed);
    for (int step = 0; step < STEPS; step++)
        take_step();
    while (all_ask_and_one_is_granted(true))
        continue;
    for (seat *me = seats; me < seats + SEATS; me++) {
        assert_int_equal(me->owed_count, 0);
        if (me->federate)
            resign(me);
    }
}

static void events_arrive_in_order_in_the_strict_future(void **state)
{
    (void)state;
    assert_int_equal(chronon_rti_create(&rti), CHRONON_HLA_OK);
    for (size_t i = 0; chronon_time_type_at(i); i++) {
        assert_int_equal(chronon_timebase_create(chronon_time_type_at(i)->name, NULL, &base),
                         CHRONON_TIME_OK);
        received = ties = late_joins = discarded = answers = stepped_over = 0;
        for (uint64_t seed = 0; seed < SEEDS; seed++)
            run_seed(seed);
        assert_true(received > 1000 && ties > 100 && late_joins > 10 && discarded > 10);
        assert_true(answers > 100 && stepped_over > 100);
        chronon_timebase_destroy(base);
    }
    chronon_rti_destroy(rti);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(events_arrive_in_order_in_the_strict_future),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
