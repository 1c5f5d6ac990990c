#include "tests/support/scratch.h"
#include "tests/support/test.h"
#include <chronon/text.h>

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char error[CHRONON_TEXT_ERROR_SIZE];

static char *decode(const char *data, size_t size)
{
    return test_keep(chronon_text_decode("name", data, size, NULL, error, sizeof error));
}

/* glibc's converter is the reference. */
static const char *save_as(const char *encoding, char *text)
{
    size_t left = strlen(text);
    size_t room = 4 * left;
    char *bytes = test_keep(malloc(room));
    char *next = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &text, &left, &next, &room), 0);
    iconv_close(converter);
    return scratch_write_bytes("saved", bytes, (size_t)(next - bytes));
}

/* Long enough that characters and line ends fall across the reader's blocks. */
static char *sample(const char *mark, const char *line_end)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    fputs(mark, stream);
    for (int i = 0; i < 20000; i++)
        fprintf(stream, "%d \u00b5s\u20ac\U0001f552%s%s", i, line_end, i % 7 ? "" : line_end);
    fclose(stream);
    return test_keep(text);
}

static void every_way_of_saving_reads_alike(void **state)
{
    (void)state;
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    static const char *const ends[] = {"\n", "\r\n", "\r"};
    const char *clean = sample("", "\n");
    for (int i = 0; i < 18; i++) {
        const char *path =
            save_as(encodings[i % 3], sample(i / 9 ? "\ufeff" : "", ends[i / 3 % 3]));
        char *text = chronon_text_read(path, 1 << 20, NULL, error, sizeof error);
        assert_non_null(text);
        assert_true(strcmp(text, clean) == 0);
        free(text);
    }
}

static void lines_come_with_their_numbers(void **state)
{
    (void)state;
    chronon_text *file =
        chronon_text_open(scratch_write("lines", "a\r\n\r\nlast"), 4, error, sizeof error);
    size_t length = 0;
    assert_string_equal(chronon_text_next(file, NULL), "a");
    assert_string_equal(chronon_text_next(file, NULL), "");
    assert_string_equal(chronon_text_next(file, &length), "last");
    assert_int_equal(length, 4);
    assert_int_equal(chronon_text_line(file), 3);
    assert_null(chronon_text_next(file, NULL));
    assert_null(chronon_text_error(file));
    chronon_text_close(file);
}

static void other_bytes_are_latin_1(void **state)
{
    (void)state;
    assert_string_equal(decode("5\xb5s \xe9", 5), "5\u00b5s \u00e9");
    assert_string_equal(decode("", 0), "");
}

static void faults_are_named(void **state)
{
    (void)state;
    assert_null(decode("first\nsec\0nd", 12));
    assert_contains(error, "name:2: there is a NUL");
    assert_null(decode("\xff\xfe"
                       "a\0b",
                       5));
    assert_contains(error, "cut short");
    assert_null(chronon_text_read(scratch_folder("folder"), 9, NULL, error, sizeof error));
    assert_contains(error, "folder: Is a directory");
    assert_null(chronon_text_read(scratch_path("absent"), 9, NULL, error, sizeof error));
    assert_contains(error, "absent: No such file");

    const char *path = scratch_write("long", "123\n12345\n");
    assert_null(chronon_text_read(path, 9, NULL, error, sizeof error));
    assert_contains(error, "limit of 9 bytes");
    chronon_text *file = chronon_text_open(path, 4, error, sizeof error);
    assert_non_null(chronon_text_next(file, NULL));
    assert_null(chronon_text_next(file, NULL));
    assert_contains(chronon_text_error(file), "long:2: the line is longer");
    chronon_text_close(file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_reads_alike),
        cmocka_unit_test(lines_come_with_their_numbers),
        cmocka_unit_test(other_bytes_are_latin_1),
        cmocka_unit_test(faults_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
