/* A plug-in's input file, read through the command. */
#include "harness/base/file.h"
#include "tests/support/command.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdio.h>

static spawn_result run_on(const char *path)
{
    char *folder = test_keep(file_folder(test_keep(file_executable())));
    char setting[1024];
    snprintf(setting, sizeof setting, "timetable=%s", path);
    return CHRONON("run", test_keep(file_join(folder, "timetable_model.so")), "-p", setting,
                   "--output", scratch_path("out.csv"));
}

static void reads_lines_however_they_were_saved(void **state)
{
    (void)state;
    assert_status(run_on(scratch_write("t.txt", "\xef\xbb\xbf# title\r\n\r\n\t2min tea ; green\r\n"
                                                "0.5\xc2\xa0wake up\xc2\xa0\r\n\x1a")),
                  0);
    assert_string_equal(scratch_read("out.csv"), "time,lp,value\n0.5,1,wake up\n120,0,tea\n");
    static const char utf16[] = {'\xff', '\xfe', '1', 0, ' ', 0, '\xe9', 0};
    assert_status(run_on(scratch_write_bytes("t.txt", utf16, sizeof utf16)), 0);
    assert_string_equal(scratch_read("out.csv"), "time,lp,value\n1,0,\xc3\xa9\n");
}

static void check_refusal(const char *path, const char *message)
{
    spawn_result run = run_on(path);
    assert_status(run, 2);
    assert_contains(run.err, message);
}

static void refusals_name_the_file_and_line(void **state)
{
    (void)state;
    check_refusal(scratch_write("t.txt", "1 a\n\nsoon b\n"), "t.txt:3: 'soon'");
    check_refusal(scratch_write("t.txt", "1 a\n2 b\n3 c\n4 d\n5 e"),
                  "t.txt:5: more than 4 entries");
    check_refusal(scratch_write("%s.txt", "# nothing\n"), "%s.txt: no entries");
    check_refusal(scratch_write_bytes("t.txt", "1 a\n2 \0 bcdefgh\n", 16),
                  "t.txt:2: there is a NUL");
    check_refusal(scratch_path("gone.txt"), "gone.txt");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_lines_however_they_were_saved),
        cmocka_unit_test(refusals_name_the_file_and_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
