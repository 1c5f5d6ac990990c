/* Repeats each handler's clock reads in exact time, and follows its mark and kept instants. */
#ifndef CHRONON_OBSERVE_EXACT_CLOCK_H
#define CHRONON_OBSERVE_EXACT_CLOCK_H

#include "observe/delays.h"
#include "observe/kept_set.h"

typedef struct exact_clock exact_clock;

/* Both arguments outlive it. NULL if memory is short. */
exact_clock *exact_clock_create(const observer_source *source, const delay_tally *delays);
void exact_clock_destroy(exact_clock *clock);

/* These go in this order for one handler, and return false if memory is short. `now` stays in place
 * until the last. */

/* Adds the wrong answers that it got to `*misreads`. `arrived` came with the event's payload. */
bool exact_clock_begin(exact_clock *clock, const observed_event *event, const exact_seconds *now,
                       const kept_set *arrived, uint64_t *misreads);
/* For each send in turn: adds the kept instants of its payload to `*carried`. */
bool exact_clock_carry(exact_clock *clock, const observed_send *send, kept_set **carried);
bool exact_clock_end(exact_clock *clock);

/* Between those: one of the handler's instants, and whether chronon_after rounded its delay. */
exact_seconds exact_clock_instant(const exact_clock *clock, uint32_t number);
bool exact_clock_is_rounded(const exact_clock *clock, uint32_t number);

#endif
