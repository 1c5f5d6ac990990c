#include "fault/system_code.h"

#include <link.h>
#include <string.h>
#include <ucontext.h>

static bool is_among(const char *name, const char *const *prefixes)
{
    for (; *prefixes; prefixes++)
        if (strncmp(name, *prefixes, strlen(*prefixes)) == 0)
            return true;
    return false;
}

static code_kind kind_of(const char *path)
{
    static const char *const allocators[] = {"libjemalloc", "libtcmalloc", "libmimalloc",
                                             "libgmp",      "liburcu",     NULL};
    static const char *const system[] = {
        "libc.", "libc-", "libpthread", "libstdc++", "libc++",   "libgcc_s",  "libunwind",
        "ld-",   "ld64.", "linux-vdso", "libasan",   "libubsan", "vgpreload", NULL};
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    return is_among(name, allocators) ? CODE_ALLOCATOR
           : is_among(name, system)   ? CODE_SYSTEM
                                      : CODE_OTHER;
}

static int add_object(struct dl_phdr_info *object, size_t size, void *argument)
{
    (void)size;
    code_map *map = argument;
    code_kind kind = kind_of(object->dlpi_name);
    for (size_t i = 0; kind != CODE_OTHER && i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_X) ||
            map->count == MOST_CODE_RANGES)
            continue;
        map->ranges[map->count].begin = object->dlpi_addr + segment->p_vaddr;
        map->ranges[map->count].end = object->dlpi_addr + segment->p_vaddr + segment->p_memsz;
        map->ranges[map->count++].kind = kind;
    }
    return 0;
}

void code_map_init(code_map *map)
{
    map->count = 0;
    dl_iterate_phdr(add_object, map);
}

code_kind code_map_interrupted(const code_map *map, const void *machine_context)
{
    const mcontext_t *machine = &((const ucontext_t *)machine_context)->uc_mcontext;
#if defined(__x86_64__)
    uintptr_t address = (uintptr_t)machine->gregs[REG_RIP];
#elif defined(__aarch64__)
    uintptr_t address = machine->pc;
#elif defined(__powerpc64__)
    uintptr_t address = machine->gp_regs[32];
#elif defined(__riscv)
    uintptr_t address = machine->__gregs[0];
#else
    uintptr_t address = 0;
    if (machine) /* the address cannot be found here, so no place is known to be safe */
        return CODE_ALLOCATOR;
#endif
    for (size_t i = 0; i < map->count; i++)
        if (address >= map->ranges[i].begin && address < map->ranges[i].end)
            return map->ranges[i].kind;
    return CODE_OTHER;
}
