#include "engine/commit_merge.h"

static bool run_before(const commit_run *a, const commit_run *b)
{
    return stamp_before(&a->next->at, &b->next->at);
}

/* The end of the ascending run that begins at `entry`. */
static commit_entry *end_of_run(commit_entry *entry, const commit_entry *end)
{
    commit_entry *next = commit_entry_next(entry);
    while (next != end && stamp_before(&entry->at, &next->at)) {
        entry = next;
        next = commit_entry_next(entry);
    }
    return next;
}

static bool make_room(commit_merge *merge, size_t index)
{
    if (index < merge->capacity)
        return true;
    size_t capacity = 2 * index + 16;
    commit_run *runs = reallocarray(merge->runs, capacity, sizeof *runs);
    if (!runs)
        return false;
    merge->runs = runs;
    merge->capacity = capacity;
    return true;
}

/* Takes the run just past the heap into it. */
static void sift_up(commit_merge *merge)
{
    size_t place = merge->size++;
    commit_run run = merge->runs[place];
    for (; place > 0 && run_before(&run, &merge->runs[(place - 1) / 2]); place = (place - 1) / 2)
        merge->runs[place] = merge->runs[(place - 1) / 2];
    merge->runs[place] = run;
}

bool commit_merge_add(commit_merge *merge, const char *entries, size_t bytes,
                      _Atomic size_t *waiting_bytes)
{
    commit_batch *batch = malloc(sizeof *batch + bytes);
    if (!batch)
        return false;
    *batch = (commit_batch){.bytes = sizeof *batch + bytes, .waiting_bytes = waiting_bytes};
    commit_entry *next = memcpy(batch->entries, entries, bytes);
    const commit_entry *end = (commit_entry *)(batch->entries + bytes);
    do {
        size_t index = merge->size + batch->unfinished_runs++;
        if (!make_room(merge, index)) {
            free(batch);
            return false;
        }
        merge->runs[index] = (commit_run){next, end_of_run(next, end), batch};
        next = merge->runs[index].end;
    } while (next != end);
    for (size_t i = 0; i < batch->unfinished_runs; i++)
        sift_up(merge);
    /* Relaxed, here and below: it only tells its thread when to hold back. */
    atomic_fetch_add_explicit(waiting_bytes, batch->bytes, memory_order_relaxed);
    return true;
}

static void finish_run(commit_batch *batch)
{
    if (--batch->unfinished_runs > 0)
        return;
    atomic_fetch_sub_explicit(batch->waiting_bytes, batch->bytes, memory_order_relaxed);
    free(batch);
}

void commit_merge_reorder(commit_merge *merge)
{
    commit_run *runs = merge->runs, run = runs[0];
    if (run.next == run.end) {
        finish_run(run.batch);
        run = runs[--merge->size];
    }
    size_t place = 0;
    for (size_t child = 1; child < merge->size; child = 2 * place + 1) {
        child += child + 1 < merge->size && run_before(&runs[child + 1], &runs[child]);
        if (!run_before(&runs[child], &run))
            break;
        runs[place] = runs[child];
        place = child;
    }
    runs[place] = run;
}

void commit_merge_destroy(commit_merge *merge)
{
    while (merge->size > 0)
        commit_merge_drop_first(merge);
    free(merge->runs);
}
