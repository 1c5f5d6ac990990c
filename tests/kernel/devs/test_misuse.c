#include "tests/support/test.h"
#include "tests/support/trial.h"

#include <chronon/devs.h>

static const char *fault; /* which mistake the model makes */

static bool making(const char *mistake)
{
    return strcmp(fault, mistake) == 0;
}

static chronon_devs_advance each_second(const void *config, const void *state)
{
    (void)config, (void)state;
    return CHRONON_DEVS_AFTER(1, 0);
}

static void speak(chronon_devs_outputs *outputs, const void *config, const void *state)
{
    (void)config, (void)state;
    static const char value[CHRONON_DEVS_MAX_VALUE + 1] = {[CHRONON_DEVS_MAX_VALUE - 1] = 'z'};
    chronon_devs_emit(outputs, making("emit port"), value,
                      CHRONON_DEVS_MAX_VALUE + making("emit size"));
}

static chronon_devs_timing listen_to(chronon_lp *lp, const void *config, void *state,
                                     const chronon_devs_message *input)
{
    (void)config, (void)state;
    chronon_output(lp, "%c", ((const char *)input->value)[input->size - 1]);
    return CHRONON_DEVS_CONTINUE;
}

static uint32_t choose_absent(const chronon_devs_tie *tie, const void *config)
{
    (void)tie, (void)config;
    return 1;
}

static size_t enlarge(void *result, const void *config, const void *value, size_t size)
{
    (void)result, (void)config, (void)value;
    return size + 1;
}

static void declare_parallel(chronon_devs *root)
{
    static const chronon_devs_parallel talker = {
        .outputs = 1, .time_advance = each_second, .output = speak};
    chronon_devs_add_parallel(root, "p", &talker, NULL);
    if (making("parallel select"))
        chronon_devs_select(root, choose_absent, NULL);
    if (making("parallel block"))
        chronon_devs_block_size(root, CHRONON_DEVS_MAX_BLOCK + 1);
    chronon_devs_declare(root, NULL);
}

static void faulty_setup(chronon_setup *setup)
{
    static const chronon_devs_atomic talker = {.inputs = 1,
                                               .outputs = 1,
                                               .time_advance = each_second,
                                               .output = speak,
                                               .external = listen_to};
    static const chronon_devs_atomic timeless = {0};
    static const chronon_devs_atomic deaf = {.inputs = 1, .time_advance = each_second};
    chronon_declare_unit(setup, chronon_ratio(setup, 1, 1));
    chronon_devs *root = chronon_devs_root(setup, 0);
    if (making("empty"))
        chronon_devs_declare(root, NULL);
    if (making("parallel marks"))
        chronon_declare_marks(setup);
    if (strstr(fault, "parallel")) {
        declare_parallel(root);
        return;
    }
    chronon_devs *a = chronon_devs_add_atomic(root, "a", &talker, NULL);
    chronon_devs *box = chronon_devs_add_coupled(root, "box", 1, 1);
    chronon_devs *b = chronon_devs_add_atomic(root, "b", &talker, NULL);
    chronon_devs_couple(a, 0, making("self") ? a : b, making("port"));
    if (making("levels"))
        chronon_devs_couple(a, 0, chronon_devs_add_atomic(box, "c", &talker, NULL), 0);
    if (making("timeless") || making("deaf"))
        chronon_devs_add_atomic(box, "c", making("deaf") ? &deaf : &timeless, NULL);
    if (making("child"))
        chronon_devs_add_coupled(a, "c", 0, 0);
    if (making("mixed"))
        declare_parallel(root);
    if (making("block"))
        chronon_devs_block_size(root, 2);
    if (making("finish"))
        chronon_devs_finish(box, NULL);
    if (making("translation"))
        chronon_devs_couple_with(b, 0, a, 0, enlarge, NULL);
    if (making("select"))
        chronon_devs_select(root, choose_absent, NULL);
    chronon_devs_declare(making("root") ? box : root, NULL);
}

static trial run_with(const char *mistake)
{
    static const chronon_model model = {
        .name = "faulty", .end = "2", .setup = faulty_setup, CHRONON_DEVS_HANDLERS};
    fault = mistake;
    return trial_try(&model, (chronon_options){0}, "%s", "");
}

static void the_largest_value_arrives_whole(void **state)
{
    (void)state;
    assert_string_equal(run_with("nothing").rows, "1,1,z\n");
}

static void a_bad_structure_is_refused(void **state)
{
    (void)state;
    assert_refused(run_with("empty"), "no atomic");
    assert_refused(run_with("self"), "cannot couple a to a");
    assert_refused(run_with("levels"), "cannot couple a to c");
    assert_refused(run_with("port"), "b has no input port 1");
    assert_refused(run_with("timeless"), "c has no time_advance");
    assert_refused(run_with("deaf"), "c has inputs but no external");
    assert_refused(run_with("child"), "a is atomic");
    assert_refused(run_with("root"), "box is not the root");
    assert_refused(run_with("finish"), "box is coupled");
    assert_refused(run_with("mixed"), "a and p are of different formalisms");
    assert_refused(run_with("parallel select"), "root has a selector");
    assert_refused(run_with("parallel block"), "1 to 64 atomics, not 65");
    assert_refused(run_with("block"), "block size cannot be 2");
}

static void bad_behaviour_fails_the_run(void **state)
{
    (void)state;
    assert_contains(run_with("emit port").result.message, "a has no output port 1");
    assert_contains(run_with("emit size").result.message, "a emitted 241 bytes");
    assert_contains(run_with("parallel marks").result.message, "chronon_devs_elapsed");
    assert_contains(run_with("translation").result.message, "to a translated a value into 241");
    assert_contains(run_with("select").result.message, "root chose child 1, which is not imminent");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_largest_value_arrives_whole),
        cmocka_unit_test(a_bad_structure_is_refused),
        cmocka_unit_test(bad_behaviour_fails_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
