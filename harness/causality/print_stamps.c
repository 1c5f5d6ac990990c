/* Each event's stamps, as CSV. No field needs quoting: all are digits and punctuation of our own.
 */
#include "harness/causality/analysis.h"

#include <inttypes.h>

/* Most counters of a large vector are small, and printf would take most of the time. */
static void print_counter(uint32_t counter, FILE *stream)
{
    if (counter >= 10)
        print_counter(counter / 10, stream);
    putc_unlocked((int)('0' + counter % 10), stream);
}

/* [1 0 2], or for a matrix [1 0 2|0 0 0|0 0 2]; nothing past the limit. */
static void print_counters(const stamp_set *stamps, uint32_t event, size_t lps, FILE *stream)
{
    if (stamps->cells) {
        const uint32_t *cells = stamp_of(stamps, event);
        putc_unlocked('[', stream);
        for (size_t i = 0; i < stamps->width; i++) {
            if (i > 0)
                putc_unlocked(i % lps ? ' ' : '|', stream);
            print_counter(cells[i], stream);
        }
        putc_unlocked(']', stream);
    }
    putc_unlocked(',', stream);
}

static void print_row(const analysis *found, uint32_t index, bool is_critical, FILE *stream)
{
    const causal_history *history = &found->run->history;
    const causal_event *event = &history->events[index];
    const char *time = trace_time(found->run, index);
    uint32_t scalar = stamp_begin(&found->stamps[STAMP_SCALAR], index);
    fprintf(stream, "%" PRIu32 ",%" PRIu32 ",%" PRIu32 ",[%" PRIu32 " %" PRIu32 "],", index,
            event->lp, scalar, scalar, event->lp);
    print_counters(&found->stamps[STAMP_VECTOR], index, history->lps, stream);
    print_counters(&found->stamps[STAMP_MATRIX], index, history->lps, stream);
    fprintf(stream, "%s,%" PRIu32 ",[%s %" PRIu32 "],", time, index, time, event->counter);
    if (found->genealogy && found->genealogy[index] != UNRELATED)
        fprintf(stream, "%" PRId32, found->genealogy[index]);
    fprintf(stream, ",%d,[%s %" PRIu32 "]\n", is_critical, time, event->microstep);
}

void analysis_print_stamps(const analysis *found, FILE *stream)
{
    fputs("event,lp,scalar,prioritized_scalar,vector,matrix,simulated,virtual,discrete_event,"
          "genealogical,critical,microstep\n",
          stream);
    const causal_chain *path = &found->critical.longest;
    uint32_t place = 0;
    for (uint32_t i = 0; i < found->run->history.count && !ferror(stream); i++) {
        bool is_critical = place < path->length && path->events[place] == i;
        place += is_critical;
        print_row(found, i, is_critical, stream);
    }
}
