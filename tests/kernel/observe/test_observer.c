#include "observe/observer.h"
#include "observe/pending.h"
#include "tests/support/test.h"

#include <stdio.h>

enum {
    LOG_SIZE = 256
};

static bool log_output(void *user, const char *time, uint32_t lp, const char *value)
{
    char *log = user;
    snprintf(log + strlen(log), LOG_SIZE - strlen(log), "%s,%u,%s;", time, lp, value);
    return strcmp(value, "refused") != 0;
}

#define TAKE(watcher, at, when, text)                                                              \
    observer_take(                                                                                 \
        watcher, &(observed_event){                                                                \
                     .lp = (at), .time = (when), .outputs = (text), .output_bytes = sizeof(text)})

static void parts_join_their_own_lps_next_output(void **state)
{
    (void)state;
    char log[LOG_SIZE] = "";
    chronon_options options = {.user = log, .on_output = log_output};
    observer *watcher = observer_create(&(observer_source){.options = &options, .lps = 2});
    exact_seconds time = {.top = 1, .bottom = 3};
    assert_int_equal(TAKE(watcher, 0, time, "pa\0pb"), CHRONON_STOP_END);
    assert_int_equal(TAKE(watcher, 1, time, "wx\0py"), CHRONON_STOP_END);
    time.bottom = 2;
    assert_int_equal(TAKE(watcher, 0, time, "wc\0wd"), CHRONON_STOP_END);
    assert_int_equal(TAKE(watcher, 1, time, "w"), CHRONON_STOP_END);
    assert_int_equal(TAKE(watcher, 1, time, "wrefused\0wlater"), CHRONON_STOP_SYSTEM);
    assert_string_equal(log, "1/3,1,x;0.5,0,abc;0.5,0,d;0.5,1,y;0.5,1,refused;");
    observer_finish(watcher, &(chronon_audit){0});
}

static void the_table_follows_the_pending_events(void **state)
{
    (void)state;
    enum {
        PENDING = 5000
    };
    pending_table table = {0};
    uint64_t waiting[PENDING];
    for (uint64_t seq = 0; seq < 100000; seq++) {
        size_t place = seq < PENDING ? seq : chronon_mix(seq) % PENDING;
        if (seq >= PENDING) {
            uint32_t sender = (uint32_t)(waiting[place] % 7);
            const pending_event *event = pending_take(&table, sender, waiting[place] / 7);
            assert_non_null(event);
            assert_int_equal(event->parent, waiting[place]);
            assert_null(pending_take(&table, sender, waiting[place] / 7));
        }
        waiting[place] = seq;
        pending_add(&table, (uint32_t)(seq % 7), seq / 7)->parent = seq;
    }
    assert_in_range(table.capacity, PENDING, 8 * PENDING);
    pending_release(&table);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_join_their_own_lps_next_output),
        cmocka_unit_test(the_table_follows_the_pending_events),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
