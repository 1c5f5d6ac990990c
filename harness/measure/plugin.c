#include "harness/measure/plugin.h"

#include <dlfcn.h>
#include <elf.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct {
    const char *path;
    char *text;
    size_t size;
} refusal;

CHRONON_PRINTF(2, 3) static void refuse(const refusal *why, const char *format, ...)
{
    int used = snprintf(why->text, why->size, "plug-in '%s' ", why->path);
    if (used < 0 || (size_t)used >= why->size)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why->text + used, why->size - (size_t)used, format, arguments);
    va_end(arguments);
}

static const chronon_export *export_of(void *library)
{
    return dlsym(library, "chronon_exported");
}

static bool version_matches(const chronon_export *export, const refusal *why)
{
    if (export->api_version == CHRONON_API_VERSION)
        return true;
    refuse(why, "was built for API version %u, but this chronon has API version %d: rebuild it",
           export->api_version, CHRONON_API_VERSION);
    return false;
}

/* A plug-in for another version often calls functions that we lack. Loading it with those left
 * unbound lets it tell its version, which says more than the loader's complaint. */
static void explain_failed_load(const char *file, const refusal *why)
{
    const char *complaint = dlerror();
    if (strstr(complaint, "symbol: chronon_") || strstr(complaint, "libchronon.so"))
        refuse(why, "needs what this chronon (API version %d) lacks: rebuild it (%s)",
               CHRONON_API_VERSION, complaint);
    else
        refuse(why, "cannot be loaded; build it with cc -shared -fPIC (%s)", complaint);

    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return;
    const chronon_export *export = export_of(library);
    if (export)
        version_matches(export, why);
    dlclose(library);
}

static const chronon_model *model_of(void *library, const refusal *why)
{
    const chronon_export *export = export_of(library);
    if (!export) {
        refuse(why, "offers no model: add CHRONON_EXPORT(your_model); to its source");
        return NULL;
    }
    if (!version_matches(export, why))
        return NULL;
    const chronon_model *model = export->model;
    if (!model || !model->name || !model->setup || !model->handle) {
        refuse(why, "has an incomplete model: it needs a name, setup and handle");
        return NULL;
    }
    return model;
}

/* The loader would die of SIGBUS on a half-copied file. The section table is its last part. */
static bool is_cut_short(const char *file, uint64_t size)
{
    Elf64_Ehdr header;
    FILE *stream = fopen(file, "rbe");
    if (!stream)
        return false;
    bool is_elf = fread(&header, sizeof header, 1, stream) == 1 &&
                  memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 &&
                  header.e_ident[EI_CLASS] == ELFCLASS64;
    fclose(stream);
    return is_elf && header.e_shoff + (uint64_t)header.e_shnum * header.e_shentsize > size;
}

const chronon_model *plugin_load(const char *path, char *error, size_t error_size)
{
    const refusal why = {path, error, error_size};
    if (error_size > 0)
        error[0] = '\0';

    /* With an absolute path the loader does not search the system's libraries. */
    char file[PATH_MAX];
    struct stat status;
    if (!realpath(path, file) || stat(file, &status) != 0) {
        refuse(&why, "cannot be read: %s", strerror(errno));
        return NULL;
    }
    if (!S_ISREG(status.st_mode)) {
        refuse(&why, "is not a file");
        return NULL;
    }
    if (is_cut_short(file, (uint64_t)status.st_size)) {
        refuse(&why, "is cut short: build or copy it again");
        return NULL;
    }

    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        explain_failed_load(file, &why);
        return NULL;
    }
    const chronon_model *model = model_of(library, &why);
    if (!model)
        dlclose(library);
    return model;
}
