/* The HLA rules one at a time, on one thread. */
#include "tests/support/test.h"

#include <chronon/hla.h>

#include <stdio.h>
#include <string.h>

#define assert_hla(call, status) assert_int_equal(call, CHRONON_HLA_##status)

enum {
    MOST_TIMES = 64
};

static chronon_rti *rti;
static chronon_timebase *base;
static chronon_time *times[MOST_TIMES];
static size_t time_count;
static char heard[512]; /* the callbacks since it was last checked */

static const chronon_time *at(const char *text)
{
    assert_true(time_count < MOST_TIMES);
    assert_int_equal(chronon_time_parse(base, text, &times[time_count], NULL), CHRONON_TIME_OK);
    return times[time_count++];
}

static void hear(const char *what, const chronon_hla_event *event)
{
    size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "%s%s:%.*s@%g ", what, event->sender,
             (int)event->size, (const char *)event->payload, chronon_time_seconds(event->time));
}

static void on_receive(void *user, const chronon_hla_event *event)
{
    (void)user;
    hear("", event);
}

static void on_discard(void *user, const chronon_hla_event *event)
{
    (void)user;
    hear("-", event);
}

static void on_grant(void *user, const chronon_time *time)
{
    (void)user;
    size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "grant %g", chronon_time_seconds(time));
}

static const chronon_hla_callbacks listening = {NULL, on_receive, on_grant, on_discard};

static void begin(const char *type)
{
    if (chronon_timebase_create(type, NULL, &base) == CHRONON_TIME_UNKNOWN_TYPE)
        skip();
    assert_hla(chronon_rti_create(&rti), OK);
    heard[0] = '\0';
}

static int end(void **state)
{
    (void)state;
    chronon_rti_destroy(rti);
    rti = NULL;
    while (time_count > 0)
        chronon_time_release(times[--time_count]);
    chronon_timebase_destroy(base);
    return 0;
}

static chronon_federate *join(const char *name, const char *lookahead)
{
    chronon_federate *federate = NULL;
    assert_hla(chronon_hla_join(rti, "world", name, at(lookahead), &listening, &federate), OK);
    return federate;
}

static chronon_hla_status send(chronon_federate *from, const char *to, const char *time,
                               const char *text)
{
    return chronon_hla_send(from, to, at(time), text, strlen(text));
}

static void request(chronon_federate *federate, const char *time)
{
    assert_hla(chronon_hla_request(federate, at(time)), OK);
}

static void expect(chronon_federate *federate, const char *callbacks)
{
    assert_hla(chronon_hla_poll(federate), OK);
    assert_string_equal(heard, callbacks);
    heard[0] = '\0';
}

static void request_for_infinity_is_cut_short_by_an_event(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *a = join("a", "1"), *b = join("b", "1");
    request(a, "inf");
    assert_hla(send(b, NULL, "5", "x"), OK);
    assert_hla(chronon_hla_poll(a), PENDING);
    request(b, "inf");
    assert_hla(chronon_hla_poll(b), PENDING);
    expect(a, "b:x@5 grant 5");
    request(a, "inf");
    expect(a, "grant inf");
    expect(b, "grant inf");

    assert_hla(chronon_hla_request(a, at("inf")), NOT_FUTURE);
    assert_hla(send(a, NULL, "9", ""), TOO_EARLY);
    assert_hla(chronon_hla_join(rti, "world", "c", at("1"), NULL, &a), FINISHED);
}

static void federates_may_end_at_unequal_times(void **state)
{
    (void)state;
    begin("rational");
    chronon_federate *a = join("a", "1/3"), *b = join("b", "1/3");
    request(a, "1");
    request(b, "2");
    expect(a, "grant 1");
    assert_hla(send(a, "b", "2", "bye"), OK);
    assert_hla(chronon_hla_poll(b), PENDING);
    assert_hla(chronon_hla_resign(a), OK);
    expect(b, "a:bye@2 grant 2");
    assert_hla(chronon_hla_resign(b), OK);
}

static void comparison_is_strict_with_no_epsilon(void **state)
{
    (void)state;
    begin("rational");
    chronon_federate *a = join("a", "1"), *b = join("b", "1");
    request(a, "0.999999999999999999999999999999");
    expect(a, "grant 1");
    request(a, "1");
    assert_hla(chronon_hla_poll(a), PENDING);
    assert_hla(send(b, "a", "0.999999999999999999999999999999999", ""), TOO_EARLY);
    assert_hla(send(b, "a", "1", "just"), OK);
    request(b, "1e-30");
    expect(a, "b:just@1 grant 1");
}

static void ties_go_by_name_and_then_as_sent(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *z = join("z", "1"), *sink = join("sink", "inf"), *a = join("a", "1");
    assert_hla(send(z, "sink", "3", "1"), OK);
    assert_hla(send(a, "sink", "4", "late"), OK);
    assert_hla(send(a, "sink", "3", "2"), OK);
    assert_hla(send(z, "sink", "3", "0"), OK);
    assert_hla(send(a, "sink", "3", ""), OK);
    request(a, "10");
    request(z, "10");
    expect(a, "grant 10");
    request(sink, "10");
    expect(sink, "a:2@3 a:@3 z:1@3 z:0@3 grant 3");
}

static void late_joiner_starts_at_the_latest_time(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *behind = join("behind", "10"), *ahead = join("ahead", "1");
    request(ahead, "9");
    expect(ahead, "grant 9");
    assert_hla(send(behind, NULL, "11", "missed"), OK);
    chronon_federate *late = join("late", "1");
    assert_int_equal(chronon_time_compare(chronon_hla_time(late), at("9")), 0);
    assert_hla(send(late, "ahead", "9", ""), TOO_EARLY);
    assert_hla(send(behind, NULL, "12", "x"), OK);
    assert_hla(chronon_hla_resign(behind), OK);
    request(ahead, "20");
    assert_hla(chronon_hla_poll(ahead), PENDING);
    request(late, "20");
    expect(ahead, "behind:missed@11 grant 11");
    request(ahead, "20");
    expect(late, "behind:x@12 grant 12");
}

static void federations_are_apart_and_names_can_be_used_again(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *here = join("a", "1"), *there = NULL;
    assert_hla(chronon_hla_join(rti, "world", "a", at("1"), NULL, &there), NAME_TAKEN);
    assert_null(there);
    assert_hla(chronon_hla_join(rti, "moon", "a", at("1"), &listening, &there), OK);
    assert_hla(send(here, NULL, "1", "x"), OK);
    request(there, "7");
    expect(there, "grant 7");
    assert_hla(chronon_hla_resign(there), OK);
    assert_hla(chronon_hla_join(rti, "moon", "a", at("1"), NULL, &there), OK);
    assert_int_equal(chronon_time_compare(chronon_hla_time(there), at("0")), 0);
}

static void a_multiscale_0_is_no_lookahead(void **state)
{
    (void)state;
    begin("multiscale");
    chronon_federate *none = NULL;
    assert_hla(chronon_hla_join(rti, "world", "a", at("0"), NULL, &none), NO_LOOKAHEAD);
}

static void broken_rules_are_error_codes(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *a = join("a", "1"), *none = NULL;
    join("b", "1");
    assert_hla(chronon_hla_join(rti, "world", "c", at("0"), NULL, &none), NO_LOOKAHEAD);
    assert_hla(chronon_hla_join(rti, "empty", "c", at("0"), NULL, &none), NO_LOOKAHEAD);
    assert_hla(chronon_hla_join(rti, "world", "", at("1"), NULL, &none), INVALID);
    assert_hla(chronon_hla_wait(a), NOT_ADVANCING);
    assert_hla(chronon_hla_request(a, at("0")), NOT_FUTURE);
    assert_hla(chronon_hla_request(a, at("9223372036")), OVERFLOW);
    assert_hla(send(a, "a", "1", ""), NO_SUCH_FEDERATE);
    assert_hla(send(a, "nobody", "1", ""), NO_SUCH_FEDERATE);
    assert_hla(send(a, "b", "inf", ""), INVALID);
    assert_hla(chronon_hla_send(a, "b", at("1"), "", SIZE_MAX), NO_MEMORY);
    request(a, "5");
    assert_hla(chronon_hla_request(a, at("6")), ADVANCING);
    assert_hla(send(a, "b", "5.9", ""), TOO_EARLY);
    assert_hla(send(a, "b", "6", ""), OK);

    chronon_timebase *other = NULL;
    chronon_time *foreign = NULL;
    assert_int_equal(chronon_timebase_create("int64", "1ms", &other), CHRONON_TIME_OK);
    assert_int_equal(chronon_time_parse(other, "9", &foreign, NULL), CHRONON_TIME_OK);
    assert_hla(chronon_hla_send(a, NULL, foreign, NULL, 0), MIXED_BASES);
    assert_hla(chronon_hla_request(a, foreign), MIXED_BASES);
    assert_hla(chronon_hla_join(rti, "world", "c", foreign, NULL, &none), MIXED_BASES);
    chronon_time_release(foreign);
    chronon_timebase_destroy(other);

    for (int status = CHRONON_HLA_OK; status <= CHRONON_HLA_IN_CALLBACK; status++)
        assert_lacks(chronon_hla_status_text((chronon_hla_status)status), "unknown");
}

static void absorbed_lookahead_is_refused_and_reaches_nobody(void **state)
{
    (void)state;
    begin("double");
    chronon_federate *a = join("a", "1e9"), *b = join("b", "1e9"), *tiny = join("tiny", "1");
    assert_hla(chronon_hla_request(tiny, at("9007199254740992")), ABSORBED);
    assert_hla(send(a, NULL, "9007199254740992", "x"), ABSORBED);
    request(a, "inf");
    request(b, "inf");
    request(tiny, "inf");
    expect(b, "grant inf");
}

static void resigning_hands_back_what_was_not_delivered(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *a = join("a", "1"), *b = join("b", "1");
    assert_hla(send(a, "b", "8", "queued"), OK);
    assert_hla(send(a, "b", "2", "granted"), OK);
    request(a, "inf");
    request(b, "inf");
    assert_hla(chronon_hla_resign(b), OK);
    expect(a, "-a:granted@2 -a:queued@8 grant inf");
}

static void request_from_callback(void *user, const chronon_time *time)
{
    chronon_federate *federate = *(chronon_federate **)user;
    request(federate, "inf");
    assert_hla(chronon_hla_wait(federate), IN_CALLBACK);
    assert_hla(chronon_hla_resign(federate), IN_CALLBACK);
    on_grant(NULL, time);
}

static void grant_callback_may_request_but_not_wait(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *a = NULL;
    const chronon_hla_callbacks callbacks = {.user = &a, .grant = request_from_callback};
    assert_hla(chronon_hla_join(rti, "world", "a", at("1"), &callbacks, &a), OK);
    request(a, "3");
    expect(a, "grant 3");
    assert_hla(chronon_hla_request(a, at("4")), ADVANCING);
}

static void time_stepped_federate_gets_one_grant_after_all_its_events(void **state)
{
    (void)state;
    begin("int64");
    chronon_federate *source = join("s", "1"), *stepped = join("stepped", "1");
    assert_hla(chronon_hla_time_advance_request(stepped, at("10")), OK);
    assert_hla(chronon_hla_time_advance_request(stepped, at("11")), ADVANCING);
    for (char time[] = "1"; *time <= '9'; ++*time) {
        assert_hla(send(source, NULL, time, ""), OK);
        /* The events queued for the other do not hold the source back, for it will not answer. */
        request(source, time);
        expect(source, (char[]){'g', 'r', 'a', 'n', 't', ' ', *time, '\0'});
        assert_hla(chronon_hla_poll(stepped), PENDING);
    }
    assert_hla(send(source, NULL, "10.5", "next"), OK);
    request(source, "inf");
    expect(stepped, "s:@1 s:@2 s:@3 s:@4 s:@5 s:@6 s:@7 s:@8 s:@9 grant 10");
    assert_hla(chronon_hla_poll(stepped), NOT_ADVANCING);
    request(stepped, "20");
    expect(stepped, "s:next@10.5 grant 10.5");
}

typedef struct {
    chronon_federate *federate;
    const char *too_early, *earliest;
} answerer;

static void answer(void *user, const chronon_hla_event *event)
{
    const answerer *self = user;
    assert_hla(send(self->federate, event->sender, self->too_early, ""), TOO_EARLY);
    assert_hla(send(self->federate, event->sender, self->earliest, "answer"), OK);
    assert_hla(chronon_hla_request(self->federate, at("99")), ADVANCING);
}

static void receive_answers_a_lookahead_after_the_coming_grant(void **state)
{
    (void)state;
    begin("int64");
    answerer b = {.too_early = "6.9", .earliest = "7"};
    const chronon_hla_callbacks callbacks = {&b, answer, on_grant, NULL};
    chronon_federate *a = join("a", "1");
    assert_hla(chronon_hla_join(rti, "world", "b", at("2"), &callbacks, &b.federate), OK);
    assert_hla(send(a, "b", "5", ""), OK);
    request(a, "inf");
    request(b.federate, "inf");
    /* The rule has granted 5 by now, but what b may send must not depend on how soon it did. */
    assert_hla(send(b.federate, "a", "7", ""), TOO_EARLY);
    expect(b.federate, "grant 5");

    assert_hla(chronon_hla_time_advance_request(b.federate, at("20")), OK);
    expect(a, "b:answer@7 grant 7");
    assert_hla(send(a, "b", "8", ""), OK);
    request(a, "21");
    expect(a, "grant 21"); /* so an answer at 8 + 2 would be in its past */
    b.too_early = "21.9";
    b.earliest = "22";
    expect(b.federate, "grant 20");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(request_for_infinity_is_cut_short_by_an_event, end),
        cmocka_unit_test_teardown(federates_may_end_at_unequal_times, end),
        cmocka_unit_test_teardown(comparison_is_strict_with_no_epsilon, end),
        cmocka_unit_test_teardown(ties_go_by_name_and_then_as_sent, end),
        cmocka_unit_test_teardown(late_joiner_starts_at_the_latest_time, end),
        cmocka_unit_test_teardown(federations_are_apart_and_names_can_be_used_again, end),
        cmocka_unit_test_teardown(a_multiscale_0_is_no_lookahead, end),
        cmocka_unit_test_teardown(broken_rules_are_error_codes, end),
        cmocka_unit_test_teardown(absorbed_lookahead_is_refused_and_reaches_nobody, end),
        cmocka_unit_test_teardown(resigning_hands_back_what_was_not_delivered, end),
        cmocka_unit_test_teardown(grant_callback_may_request_but_not_wait, end),
        cmocka_unit_test_teardown(time_stepped_federate_gets_one_grant_after_all_its_events, end),
        cmocka_unit_test_teardown(receive_answers_a_lookahead_after_the_coming_grant, end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
