/* No row is lost, torn or doubled. */
#include "harness/base/memory.h"
#include "tests/support/made_results.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const made_point points[] = {{.time = "double", .rates = {10.5, 20, 30}},
                                    {.tick = "1ns", .audit = true, .rates = {40, 50, -60}}};
static const made_matrix matrix = {MADE_POINTS(points)};

static void assert_complete(const char *path)
{
    const table *rows = made_table(path);
    assert_int_equal(rows->row_count, 6);
    unsigned seen = 0;
    for (size_t i = 0; i < rows->row_count; i++) {
        seen |= 1U << (3 * (*made_cell(rows, i, "configuration") - '1') +
                       (*made_cell(rows, i, "repeat") - '1'));
        assert_int_equal(strlen(made_cell(rows, i, "finished_at")), 20);
    }
    assert_int_equal(seen, 077);
    const char *text = scratch_read(path);
    assert_int_equal(test_count(text, "\n"), 7);
}

static void each_column_stands_once(void **state)
{
    (void)state;
    made_folder(&matrix, "columns");
    assert_contains(
        scratch_read("columns/runs.csv"),
        "experiment,repeat,status,workload,time,scheduler,threads,tick,lps,seed,committed,");
    const table *rows = made_table("columns/runs.csv");
    assert_string_equal(made_cell(rows, 0, "lps"), "64");
    assert_string_equal(made_cell(rows, 0, "tick"), "0.000000001");
    assert_string_equal(made_cell(rows, 3, "tick"), "1ns");
    assert_string_equal(made_cell(rows, 0, "perf::CACHE-MISSES"), "");
}

static void a_parameter_cannot_hide_a_measurement(void **state)
{
    (void)state;
    made_folder(&(made_matrix){MADE_POINTS(points), .parameter = "wall_s"}, "clash");
    const table *rows = made_table("clash/runs.csv");
    assert_string_equal(made_cell(rows, 1, "param_wall_s"), "64");
    assert_string_equal(made_cell(rows, 1, "wall_s"), "50000");
}

static void audits_and_failures_are_never_timings(void **state)
{
    (void)state;
    made_folder(&matrix, "apart");
    assert_complete("apart/runs.csv");
    const table *rows = made_table("apart/runs.csv");
    assert_string_equal(made_cell(rows, 0, "audit_false_ties"), "");
    assert_string_equal(made_cell(rows, 3, "audit_false_ties"), "1");
    assert_string_equal(made_cell(rows, 5, "status"), "overflow");
    assert_string_equal(made_cell(rows, 5, "reason"), "too \"far\", sorry");
    assert_string_equal(made_cell(rows, 5, "wall_s"), "");
    assert_string_equal(made_cell(rows, 5, "events_per_s"), "");
    const table *audits = made_table("apart/audits.csv");
    assert_int_equal(audits->row_count, 1);
    assert_string_equal(made_cell(audits, 0, "events_per_s"), "");
}

static void a_file_cut_inside_a_row_resumes(void **state)
{
    (void)state;
    made_folder(&matrix, "cut");
    const char *whole = scratch_read("cut/runs.csv");
    const char *last_row = strstr(whole, "e,3,overflow");
    size_t start = (size_t)(last_row - whole);
    for (size_t size = start - 1; size <= strlen(whole); size++) {
        if (size > start + 2 && size + 4 < strlen(whole) && size % 8 != 0)
            continue;
        scratch_write_bytes("cut/runs.csv", whole, size);
        store *results = NULL;
        assert_int_equal(made_open(&matrix, "cut", &results), 0);
        assert_int_equal(store_has(results, 1, 3), size + 1 >= strlen(whole));
        store_close(results);
        if (size % 32 == 0) {
            made_folder(&matrix, "cut");
            assert_complete("cut/runs.csv");
        }
    }
}

static void zeros_left_by_a_power_cut_are_dropped(void **state)
{
    (void)state;
    made_folder(&matrix, "zeros");
    char *text = scratch_read("zeros/runs.csv");
    size_t size = strlen(text);
    memset(text + size - 30, 0, 30);
    scratch_write_bytes("zeros/runs.csv", text, size);
    made_folder(&matrix, "zeros");
    assert_complete("zeros/runs.csv");
}

static void a_full_disk_leaves_the_file_as_it_was(void **state)
{
    (void)state;
    store *results = NULL;
    assert_int_equal(made_open(&matrix, "full", &results), 0);
    assert_true(made_append(results, &matrix, 0, 1));
    const char *before = scratch_read("full/runs.csv");
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){strlen(before) + 20, limit.rlim_max});
    bool stored = made_append(results, &matrix, 0, 2);
    setrlimit(RLIMIT_FSIZE, &limit);
    assert_false(stored);
    assert_false(store_has(results, 0, 2));
    assert_string_equal(scratch_read("full/runs.csv"), before);
    store_close(results);
    made_folder(&matrix, "full");
    assert_complete("full/runs.csv");
}

static void a_killed_writer_frees_the_folder_and_keeps_its_rows(void **state)
{
    (void)state;
    int ready[2];
    assert_int_equal(pipe(ready), 0);
    scratch_folder("killed");
    store *results = NULL;
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        bool stored = made_open(&matrix, "killed", &results) == 0 &&
                      made_append(results, &matrix, 0, 2) && write(ready[1], "", 1) == 1;
        _exit(stored ? (int)sleep(60) : 1);
    }
    close(ready[1]);
    ssize_t got = read(ready[0], &(char){0}, 1);
    int while_held = made_open(&matrix, "killed", &results);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    close(ready[0]);
    assert_int_equal(got, 1);
    assert_int_equal(while_held, 2);
    made_folder(&matrix, "killed");
    assert_complete("killed/runs.csv");
    assert_string_equal(made_cell(made_table("killed/runs.csv"), 0, "repeat"), "2");
}

/* As a spreadsheet in a German locale would, with a column of the user's own in front. */
static void save_as_spreadsheet(const char *path)
{
    const table *rows = made_table(path);
    memory_stream builder;
    FILE *out = memory_stream_open(&builder);
    fputs("\xef\xbb\xbfMy runs;;\r\n", out);
    for (size_t r = 0; r <= rows->row_count; r++) {
        const table_row *row = r ? &rows->rows[r - 1] : &rows->header;
        fputs(r ? "\"a; b\"" : "Remark", out);
        for (size_t c = 0; c < row->count; c++) {
            fputc(';', out);
            for (const char *at = row->cells[c]; *at; at++)
                fputc(*at == '.' ? ',' : *at, out);
        }
        fputs("\r\n;;\r\n", out);
    }
    scratch_write(path, test_keep(memory_stream_close(&builder)));
}

static void a_file_saved_by_a_spreadsheet_during_a_run_goes_on(void **state)
{
    (void)state;
    store *results = NULL;
    assert_int_equal(made_open(&matrix, "sheet", &results), 0);
    assert_true(made_append(results, &matrix, 0, 1));
    save_as_spreadsheet("sheet/runs.csv");
    assert_true(made_append(results, &matrix, 0, 2));
    store_close(results);
    save_as_spreadsheet("sheet/audits.csv");
    made_folder(&matrix, "sheet");
    assert_complete("sheet/runs.csv");
    const table *rows = made_table("sheet/runs.csv");
    assert_string_equal(made_cell(rows, 0, "events_per_s"), "10.5");
    assert_string_equal(made_cell(rows, 0, "Remark"), "a; b");
    assert_string_equal(made_cell(rows, 1, "Remark"), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_column_stands_once),
        cmocka_unit_test(a_parameter_cannot_hide_a_measurement),
        cmocka_unit_test(audits_and_failures_are_never_timings),
        cmocka_unit_test(a_file_cut_inside_a_row_resumes),
        cmocka_unit_test(zeros_left_by_a_power_cut_are_dropped),
        cmocka_unit_test(a_full_disk_leaves_the_file_as_it_was),
        cmocka_unit_test(a_killed_writer_frees_the_folder_and_keeps_its_rows),
        cmocka_unit_test(a_file_saved_by_a_spreadsheet_during_a_run_goes_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
