#include "tests/support/scratch.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "tests/support/test.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static char *root;
static pid_t owner;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

__attribute__((destructor)) static void remove_root(void)
{
    if (root && owner == getpid())
        nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(root);
}

const char *scratch_path(const char *format, ...)
{
    if (!root) {
        const char *base = getenv("TMPDIR");
        root = file_join(base && *base ? base : "/tmp", "chronon-test-XXXXXX");
        assert_non_null(mkdtemp(root));
        owner = getpid();
    }
    va_list arguments;
    va_start(arguments, format);
    char *name = test_keep(memory_vformat(format, arguments));
    va_end(arguments);
    return name[0] == '/' ? name : test_keep(file_join(root, name));
}

const char *scratch_folder(const char *name)
{
    const char *path = scratch_path("%s", name);
    assert_int_equal(file_make_folders(path), 0);
    return path;
}

const char *scratch_write_bytes(const char *name, const void *data, size_t size)
{
    const char *path = scratch_path("%s", name);
    scratch_folder(test_keep(file_folder(path)));
    file_draft draft;
    assert_true(file_begin(&draft, path));
    fwrite(data, 1, size, draft.stream);
    assert_true(file_commit(&draft));
    return path;
}

const char *scratch_write(const char *name, const char *text)
{
    return scratch_write_bytes(name, text, strlen(text));
}

const char *scratch_rewrite(const void *data, size_t size)
{
    static int file = -1;
    static char path[32];
    if (file < 0) {
        file = memfd_create("scratch", MFD_CLOEXEC);
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    }
    assert_int_equal(ftruncate(file, 0), 0);
    assert_int_equal(pwrite(file, data, size, 0), size);
    return path;
}

char *scratch_read(const char *path)
{
    memory_stream text;
    FILE *copy = memory_stream_open(&text);
    FILE *stream = fopen(scratch_path("%s", path), "rb");
    if (stream) {
        char block[1 << 14];
        while (!feof(stream) && !ferror(stream))
            fwrite(block, 1, fread(block, 1, sizeof block, stream), copy);
        fclose(stream);
    } else {
        fail_msg("cannot read %s", path);
    }
    return test_keep(memory_stream_close(&text));
}
