#include "tests/support/matrix_runs.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/store/table.h"
#include "tests/support/test.h"

#include <string.h>

int copy_plugin(void **state)
{
    (void)state;
    char *folder = test_keep(file_folder(test_keep(file_executable())));
    return COMMAND("cp", test_keep(file_join(folder, "faulty_model.so")), scratch_path(".")).status;
}

const char *rows_of(const char *path, const char *columns)
{
    table rows;
    assert_null(table_parse(&rows, path, scratch_read(path), "experiment"));
    memory_stream text;
    FILE *stream = memory_stream_open(&text);
    for (const table_row *row = rows.rows; row < rows.rows + rows.row_count; row++) {
        assert_int_equal(row->count, rows.header.count);
        for (char *rest = test_keep(memory_text(columns)); rest;) {
            const char *column = strsep(&rest, " ");
            assert_true(table_has(&rows, column));
            fprintf(stream, "%s%c", table_cell(&rows, row, column), rest ? ' ' : '\n');
        }
    }
    table_release(&rows);
    return test_keep(memory_stream_close(&text));
}
