/* What the commit log keeps of one handler's work. Only the commit log's own files include this. */
#ifndef CHRONON_ENGINE_COMMIT_ENTRY_H
#define CHRONON_ENGINE_COMMIT_ENTRY_H

#include "observe/history.h"
#include "queue/event.h"

/* It holds no pointer into itself, so entries can be copied and laid end to end. */
typedef struct commit_entry {
    stamp at;
    size_t bytes; /* from here to the next entry */
    size_t send_count, output_bytes;
    uint64_t wall_begin_ns, wall_end_ns;
    uint32_t lp;
    bool is_start;
    bool is_allocated;     /* by itself, as it may yet be rolled back */
    observed_send sends[]; /* and then the outputs */
} commit_entry;

static inline commit_entry *commit_entry_next(commit_entry *entry)
{
    return (commit_entry *)((char *)entry + entry->bytes);
}

#endif
