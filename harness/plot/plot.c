#include "harness/plot/plot.h"

#include "harness/base/file.h"
#include "harness/base/memory.h"
#include "harness/base/message.h"
#include "harness/base/spawn.h"
#include "harness/plot/script.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define GNUPLOT_TIMEOUT_S 120

static const char *const types[] = {"svg", "pdf", "gp"};

static bool file_ends_with(const char *path, const char *ending, bool whole)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    size_t length = strlen(ending);
    size_t span = length + 8; /* blank lines may follow */
    char *tail = memory_new(span, 1);
    bool placed = whole || fseek(file, -(long)span, SEEK_END) == 0;
    size_t got = placed ? fread(tail, 1, span, file) : 0;
    bool found = memmem(tail, got, ending, length) && (!whole || got == length);
    free(tail);
    fclose(file);
    return found;
}

void plot_remove(const char *folder, const char *name)
{
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        char *path = memory_format("%s/%s.%s", folder, name, types[i]);
        unlink(path);
        free(path);
    }
}

bool plot_exists(const char *folder, const char *name)
{
    bool exists = false;
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        char *path = memory_format("%s/%s.%s", folder, name, types[i]);
        struct stat unused;
        exists |= lstat(path, &unused) == 0; /* a link to nothing counts too */
        free(path);
    }
    return exists;
}

bool plot_has_our_script(const char *folder, const char *name)
{
    char *path = memory_format("%s/%s.gp", folder, name);
    FILE *file = fopen(path, "rbe");
    free(path);
    if (!file)
        return false;
    char line[sizeof PLOT_SCRIPT_OPENING];
    bool ours = fgets(line, sizeof line, file) && strcmp(line, PLOT_SCRIPT_OPENING) == 0;
    fclose(file);
    return ours;
}

static plot_outcome draw(const char *folder, const char *name, bool pdf)
{
    char *script = memory_format("./%s.gp", name);
    char *path = memory_format("%s/%s.%s", folder, name, pdf ? "pdf" : "svg");
    const char *argv[] = {"gnuplot", "-d", "-e", pdf ? "pdf = 1" : "svg = 1", script, NULL};
    spawn_request request = {
        .argv = argv, .folder = folder, .input = "", .timeout_s = GNUPLOT_TIMEOUT_S};
    spawn_result run = {0};
    plot_outcome outcome = PLOT_FAILED;
    if (!spawn_run(&request, &run)) {
        if (errno == ENOENT)
            outcome = PLOT_NO_GNUPLOT;
        else
            message_failure("cannot start gnuplot: %s", strerror(errno));
    } else if (run.status == 0 && file_ends_with(path, pdf ? "%%EOF" : "</svg>", false)) {
        outcome = PLOT_DRAWN;
    } else {
        /* gnuplot does not notice a full disk. */
        message_failure("gnuplot could not draw %s (status %d): %s", path, run.status,
                        *run.err ? run.err : "the file is incomplete; is the disk full?");
        unlink(path);
    }
    spawn_release(&run);
    free(script);
    free(path);
    return outcome;
}

static bool store_script(const plot *figure, const char *folder, const char *name)
{
    memory_stream builder;
    plot_script_write(figure, name, memory_stream_open(&builder));
    char *script = memory_stream_close(&builder);
    char *path = memory_format("%s/%s.gp", folder, name);
    bool stored = file_ends_with(path, script, true);
    if (!stored) {
        /* Drawings of other data must not outlive their script. */
        plot_remove(folder, name);
        stored = file_write(path, script, strlen(script));
    }
    free(path);
    free(script);
    return stored;
}

plot_outcome plot_write(const plot *figure, const char *folder, const char *name, bool pdf)
{
    bool has_value = false;
    for (size_t i = 0; i < figure->mark_count; i++)
        has_value |= !figure->marks[i].words;
    if (!has_value)
        return PLOT_EMPTY;
    if (!store_script(figure, folder, name))
        return PLOT_FAILED;
    plot_outcome outcome = draw(folder, name, false);
    return outcome == PLOT_DRAWN && pdf ? draw(folder, name, true) : outcome;
}
