/* A folder that holds something else is refused, and stays as it was. */
#include "harness/base/file.h"
#include "tests/support/made_results.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <unistd.h>

static const made_point points[] = {{.rates = {1, 2}}, {.lps = "128", .rates = {3, 4}}};
static const made_point shorter[] = {{.rates = {1}}, {.lps = "128", .rates = {3}}};
static const made_point split[] = {{.rates = {1, 2}}, {.lps = "128", .shard = 1, .rates = {3, 4}}};
static const made_matrix matrix = {MADE_POINTS(points)};

static void assert_refused(const made_matrix *other, const char *name, const char *watched)
{
    const char *before = scratch_read(scratch_path("%s/%s", name, watched));
    store *results = NULL;
    assert_int_equal(made_open(other, name, &results), 2);
    assert_null(results);
    assert_string_equal(scratch_read(scratch_path("%s/%s", name, watched)), before);
}

static void another_matrix_build_machine_or_format(void **state)
{
    (void)state;
    made_folder(&matrix, "own");
    assert_refused(&(made_matrix){MADE_POINTS(shorter)}, "own", "plan.json");
    assert_refused(&(made_matrix){MADE_POINTS(points), .build = "second"}, "own", "machine.json");
    assert_refused(&(made_matrix){MADE_POINTS(points), .cpu = "Other"}, "own", "machine.json");
    assert_refused(&(made_matrix){MADE_POINTS(split), .shards = 2}, "own", "runs.csv");
    made_edit("own/machine.json", "\"format_version\": 1", "\"format_version\": 2");
    assert_refused(&matrix, "own", "runs.csv");
}

static void files_that_are_not_ours(void **state)
{
    (void)state;
    scratch_write("foreign/runs.csv", "name,km\nmonday,5\n");
    assert_refused(&matrix, "foreign", "runs.csv");
    assert_false(file_exists(scratch_path("foreign/plan.json")));
    scratch_write("other/machine.json", "{\"lathe\": 3}");
    assert_refused(&matrix, "other", "machine.json");
    made_folder(&matrix, "swapped");
    scratch_write("swapped/runs.csv", "experiment,result\n1,2");
    assert_refused(&matrix, "swapped", "runs.csv");
}

static void rows_that_are_not_in_the_plan(void **state)
{
    (void)state;
    static const char *const edits[][2] = {
        {"e,2,ok", "e,1,ok"}, {"e,2,ok", "e,3,ok"},   {"e,2,ok", "other,2,ok"}, {"e,2,ok", "e,2,"},
        {"int64", "double"},  {",500000,", ",half,"}, {"Z\n", "Z,more\n"}};
    made_folder(&matrix, "edited");
    const char *whole = scratch_read("edited/runs.csv");
    for (size_t i = 0; i < sizeof edits / sizeof *edits; i++) {
        scratch_write("edited/runs.csv", whole);
        made_edit("edited/runs.csv", edits[i][0], edits[i][1]);
        assert_refused(&matrix, "edited", "runs.csv");
    }
}

static void shards_share_a_folder_only_with_their_own_kind(void **state)
{
    (void)state;
    made_folder(&(made_matrix){MADE_POINTS(split), .shards = 2}, "split");
    const char *watched = "shard-0-of-2/runs.csv";
    assert_refused(&matrix, "split", watched);
    assert_refused(&(made_matrix){MADE_POINTS(split), .shards = 3, .shard = 1}, "split", watched);
    assert_refused(&(made_matrix){MADE_POINTS(split), .shards = 2, .shard = 1, .build = "second"},
                   "split", watched);
    assert_false(file_exists(scratch_path("split/shard-1-of-2")));
    made_folder(&(made_matrix){MADE_POINTS(split), .shards = 2, .shard = 1, .cpu = "Other"},
                "split");
    assert_int_equal(made_table("split/shard-1-of-2/runs.csv")->row_count, 2);
}

static void a_folder_left_half_made_is_finished(void **state)
{
    (void)state;
    made_folder(&matrix, "half");
    unlink(scratch_path("half/runs.csv"));
    unlink(scratch_path("half/machine.json"));
    made_folder(&matrix, "half");
    assert_int_equal(made_table("half/runs.csv")->row_count, 4);
}

static void another_host_of_the_same_kind_goes_on_record(void **state)
{
    (void)state;
    made_folder(&matrix, "moved");
    made_folder(&(made_matrix){MADE_POINTS(points), .host = "beta"}, "moved");
    made_folder(&(made_matrix){MADE_POINTS(points), .host = "beta"}, "moved");
    assert_int_equal(test_count(scratch_read("moved/machine.json"), "\"beta\""), 1);
    assert_contains(scratch_read("moved/machine.json"), "\"hostname\": \"alpha\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(another_matrix_build_machine_or_format),
        cmocka_unit_test(files_that_are_not_ours),
        cmocka_unit_test(rows_that_are_not_in_the_plan),
        cmocka_unit_test(shards_share_a_folder_only_with_their_own_kind),
        cmocka_unit_test(a_folder_left_half_made_is_finished),
        cmocka_unit_test(another_host_of_the_same_kind_goes_on_record),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
