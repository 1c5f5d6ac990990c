/* What a model is told when it misuses the API, in set-up, in a handler or in its finish hook. */
#include "tests/kernel/model/ways.h"

#include <math.h>

/* Each mistake is a statement, and the message that it must give. */
#define SETUP_MISTAKES(X)                                                                          \
    X(chronon_declare_alignment(s, 128),                                                           \
      "an alignment of 128; it must be a power of two up to 64")                                   \
    X(chronon_declare_alignment(s, 24), "an alignment of 24;")                                     \
    X(chronon_declare_alignment(s, 0), "an alignment of 0;")                                       \
    X(chronon_declare_timers(s, CHRONON_MAX_TIMERS + 1, expire), "needs 1048577 timers an LP")     \
    X(chronon_declare_timers(s, 1, NULL), "declares timers, but no function for them")             \
    X((chronon_declare_timers(s, CHRONON_MAX_TIMERS, expire), chronon_declare_lps(s, 1025, 0)),    \
      "timers for each of 1025 LPs; the limit is 1073741824 in all")                               \
    X(chronon_declare_link(s, 0, 2, seconds(s, 1)), "from LP 0 to LP 2, but the last LP is 1")     \
    X(chronon_declare_link(s, 0, 1, negative(s)), "a negative lookahead from LP 0 to LP 1")        \
    X(chronon_declare_stop_delay(s, negative(s)), "declares a negative stop delay")                \
    X(declare_measures(s, "a b", 1), "the measure 'a b0', but a name is 1 to 64 letters")          \
    X(chronon_declare_measure(s, NULL, CHRONON_MEASURE_SUM), "the measure '', but a name is")      \
    X(chronon_declare_measure(s, "COUNT", CHRONON_MEASURE_SUM), "the measure 'COUNT' twice")       \
    X(chronon_declare_measure(s, "odd", odd_kind), "'odd' with the unknown kind 9")                \
    X(declare_measures(s, "m", CHRONON_MAX_MEASURES - 1), "declares more than 256 measures")

#define HANDLER_MISTAKES(X)                                                                        \
    X(chronon_record(lp, 2, 1), "measure 2 was never declared")                                    \
    X(chronon_record(lp, 0, 0.5), "it records 0.5 for the measure 'count', which takes whole")     \
    X(chronon_record(lp, 0, -1), "it records -1 for the measure 'count'")                          \
    X(chronon_record(lp, 1, INFINITY),                                                             \
      "it records inf for the measure 'mean', which takes finite")                                 \
    X(chronon_record(lp, 1, NAN), "it records nan for the measure 'mean'")                         \
    X(chronon_timer_set(lp, 1, 1, 0),                                                              \
      "it uses timer 1, but chronon_declare_timers gave each LP 1")                                \
    X(chronon_timer_is_set(lp, 7), "it uses timer 7")                                              \
    X(chronon_timer_set(lp, 0, 1, 5), "it sends in unit 5, which was never declared")              \
    X(chronon_send_with(lp, 0, 1, 0, 0, huge, sizeof huge),                                        \
      "a payload of 65537 bytes is over the limit of 65536")                                       \
    X(chronon_after(lp, NULL, 1, 5), "unit 5 was never declared")                                  \
    X(chronon_since(chronon_after(lp, NULL, 4, 0)), "it asks for the time since an instant that")  \
    X(chronon_recall(lp, &garbage), "it recalls an instant that did not come from chronon_keep")   \
    X(chronon_mark(lp), "the model uses marks, but did not call chronon_declare_marks")            \
    X(chronon_malloc(lp, CHRONON_MAX_BLOCK + 1), "a block of 1073741825 bytes is over the limit")  \
    X(chronon_free(lp, freed_block(lp)), "it frees a block that it has freed already")             \
    X(chronon_realloc(lp, freed_block(lp), 8), "it resizes a block that it has freed already")     \
    X(chronon_free(lp, (char *)chronon_malloc(lp, 64) + 16), "it frees a block that")              \
    X(chronon_free(lp, huge), "it frees a block that it has freed already, or did not get from")

#define UNDECLARED_MISTAKES(X)                                                                     \
    X(chronon_malloc(lp, 8),                                                                       \
      "the model allocates memory, but did not call chronon_declare_memory")                       \
    X(chronon_keep(chronon_now(lp)), "the model keeps an instant, but did not call")

#define FINISH_MISTAKES(X)                                                                         \
    X(chronon_send_with(lp, 0, 1, 0, 0, huge, 100), "its finish hook sends")                       \
    X(chronon_timer_set(lp, 0, 1, 0), "its finish hook sends, changes a timer")                    \
    X(chronon_stop_run(lp), "its finish hook sends, changes a timer or stops the run")             \
    X(chronon_free(lp, freed_block(lp)), "it frees a block that it has freed already")             \
    X(chronon_fail(lp, "%d customers are lost", 2), "2 customers are lost")

#define MESSAGE(statement, message) message,
#define MAKE(statement, message)                                                                   \
    if (number++ == mistake)                                                                       \
        (void)(statement);

static enum {
    IN_SETUP,
    IN_HANDLER,
    WITHOUT_MEMORY,
    IN_FINISH
} place;
static size_t mistake;

static char huge[CHRONON_MAX_PAYLOAD + 1];
static const chronon_kept garbage = {{1, 2, 3, 4, 77}};
static unsigned odd_kind = 9;

static void expire(chronon_lp *lp, void *state, uint32_t timer)
{
    (void)lp, (void)state, (void)timer;
}

static const chronon_exact *negative(chronon_setup *s)
{
    return chronon_exact_subtract(s, seconds(s, 0), seconds(s, 1));
}

static void declare_measures(chronon_setup *s, const char *prefix, int count)
{
    for (int i = 0; i < count; i++) {
        char name[32];
        snprintf(name, sizeof name, "%s%d", prefix, i);
        chronon_declare_measure(s, name, CHRONON_MEASURE_SUM);
    }
}

static void *freed_block(chronon_lp *lp)
{
    void *block = chronon_malloc(lp, 24);
    chronon_free(lp, block);
    return block;
}

static void finish(chronon_lp *lp, void *state)
{
    (void)state;
    size_t number = 0;
    if (place != IN_FINISH || lp->id == 0)
        return;
    FINISH_MISTAKES(MAKE)
}

static void err_in_setup(chronon_setup *s)
{
    size_t number = 0;
    SETUP_MISTAKES(MAKE)
}

static void setup(chronon_setup *s)
{
    chronon_declare_lps(s, 2, 0);
    chronon_declare_unit(s, seconds(s, 1));
    chronon_declare_lookahead(s, seconds(s, 1));
    chronon_declare_timers(s, 1, expire);
    chronon_declare_measure(s, "count", CHRONON_MEASURE_COUNT);
    chronon_declare_measure(s, "mean", CHRONON_MEASURE_MEAN);
    chronon_declare_finish(s, finish);
    if (place != WITHOUT_MEMORY)
        chronon_declare_memory(s);
    if (place == IN_SETUP)
        err_in_setup(s);
}

static void start(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send_with(lp, 1 - lp->id, 1, 0, 0, huge, 20);
}

static void err_in_handler(chronon_lp *lp)
{
    size_t number = 0;
    HANDLER_MISTAKES(MAKE)
}

static void err_without_memory(chronon_lp *lp)
{
    size_t number = 0;
    UNDECLARED_MISTAKES(MAKE)
}

static void handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    start(lp, state);
    chronon_record(lp, 0, 1);
    if (lp->id == 0)
        chronon_output(lp, "%g", now_s(lp));
    else if (now_s(lp) == 3 && place != IN_FINISH)
        (place == IN_HANDLER ? err_in_handler : err_without_memory)(lp);
}

static const chronon_model erring = {
    .name = "erring", .end = "5", .setup = setup, .start = start, .handle = handle};

static void set_up_is_refused(void **state)
{
    (void)state;
    static const char *const messages[] = {SETUP_MISTAKES(MESSAGE)};
    place = IN_SETUP;
    for (mistake = 0; mistake < COUNT_OF(messages); mistake++)
        assert_refused(TRY(erring, (chronon_options){0}), messages[mistake]);
}

/* The outputs before the mistake are kept, and there is no measure. */
static void check_failures(const char *const *messages, size_t count, const char *time,
                           const char *values)
{
    for (mistake = 0; mistake < count; mistake++) {
        char message[200];
        snprintf(message, sizeof message, "LP 1 at time %s s: %s", time, messages[mistake]);
        for (way w = {0}; way_next_of_few(&w, true);) {
            trial run = TRY(erring, w.options);
            assert_contains(run.result.message, message);
            assert_in_way(w, run.result.stop == CHRONON_STOP_MODEL_ERROR);
            assert_in_way(w, isnan(trial_measure(run, "count")));
            assert_string_equal(run.values, values);
        }
    }
}

/* At one time, LP 1's event from sender 0 comes before LP 0's from sender 1. */
static void a_handler_fails(void **state)
{
    (void)state;
    static const char *const messages[] = {HANDLER_MISTAKES(MESSAGE)};
    static const char *const undeclared[] = {UNDECLARED_MISTAKES(MESSAGE)};
    place = IN_HANDLER;
    check_failures(messages, COUNT_OF(messages), "3", "1\n2\n");
    place = WITHOUT_MEMORY;
    check_failures(undeclared, COUNT_OF(undeclared), "3", "1\n2\n");
}

static void a_finish_hook_fails(void **state)
{
    (void)state;
    static const char *const messages[] = {FINISH_MISTAKES(MESSAGE)};
    place = IN_FINISH;
    check_failures(messages, COUNT_OF(messages), "5", "1\n2\n3\n4\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(set_up_is_refused),
                                       cmocka_unit_test(a_handler_fails),
                                       cmocka_unit_test(a_finish_hook_fails)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
