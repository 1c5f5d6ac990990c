/* What the commit log keeps of one handler's work. Only the commit log's own files include this. */
#ifndef CHRONON_ENGINE_COMMIT_ENTRY_H
#define CHRONON_ENGINE_COMMIT_ENTRY_H

#include "observe/history.h"
#include "queue/event.h"

/* It holds no pointer into itself, so entries can be copied and laid end to end. */
typedef struct commit_entry {
    stamp at;
    size_t bytes; /* from here to the next entry */
    size_t output_bytes;
    uint64_t wall_begin_ns, wall_end_ns;
    size_t send_count;
    uint32_t step_count, lp;
    bool is_start, marked;
    bool is_allocated;  /* by itself, as it may yet be rolled back */
    clock_step steps[]; /* and then the sends, and then the outputs */
} commit_entry;

static inline observed_send *commit_entry_sends(const commit_entry *entry)
{
    return (observed_send *)(entry->steps + entry->step_count);
}

static inline char *commit_entry_outputs(const commit_entry *entry)
{
    return (char *)(commit_entry_sends(entry) + entry->send_count);
}

static inline void clock_steps_release(const clock_step *steps, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (steps[i].kind == STEP_RECALL_EXACT)
            seconds_release(&steps[i].value);
}

/* Releases what it holds, but not its own bytes. */
static inline void commit_entry_release(commit_entry *entry)
{
    time_release(&entry->at.time);
    clock_steps_release(entry->steps, entry->step_count);
}

static inline commit_entry *commit_entry_next(commit_entry *entry)
{
    return (commit_entry *)((char *)entry + entry->bytes);
}

#endif
