#include "harness/measure/system_facts.h"

#include "harness/base/memory.h"
#include <chronon/text.h>

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

char *system_fact(const char *path, const char *key)
{
    chronon_text *file = chronon_text_open(path, 1 << 20, NULL, 0);
    char *value = NULL;
    for (const char *line; file && !value && (line = chronon_text_next(file, NULL));) {
        if (strncmp(line, key, strlen(key)) != 0)
            continue;
        line += strlen(key);
        line += strspn(line, " \t:=\"");
        value = memory_text_part(line, strcspn(line, "\""));
    }
    chronon_text_close(file);
    return value;
}

uint64_t system_peak_rss(void)
{
    /* ru_maxrss is only the fallback, as it starts from the peak of the parent process. */
    char *peak = system_fact("/proc/self/status", "VmHWM");
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    uint64_t kibibytes = peak ? strtoull(peak, NULL, 10) : (uint64_t)usage.ru_maxrss;
    free(peak);
    return kibibytes * 1024;
}
