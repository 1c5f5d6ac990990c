/* The events between atomics and arbiters.
 *
 * The kernel would run all the transitions of one microstep side by side, as Parallel DEVS does.
 * So an atomic that is due only says so, and waits for its turn. One turn, a microstep a line:
 *
 *   CHOOSE  the top arbiter applies SELECT
 *   FIRE    reaches the chosen atomic, which runs λ and δint
 *   INPUT   each receiver runs δext
 *   REPORT  each atomic that became or ceased to be imminent tells its arbiter
 *
 * 1. One report ends the turn: that of the first input's receiver, or of the chosen atomic if it
 *    sent nothing. Its priority puts it behind all the others, as none has further to go.
 * 2. A report flips one bit, so reports commute.
 * 3. CHOOSE comes one microstep after a report, behind any others of that microstep. So it sees
 *    every timer of this time, also one whose delay the representation absorbed. */
#ifndef CHRONON_DEVS_CLASSIC_PROTOCOL_H
#define CHRONON_DEVS_CLASSIC_PROTOCOL_H

#include "devs/classic/plan.h"

typedef enum {
    DEVS_TIMER,
    DEVS_CHOOSE,
    DEVS_FIRE,
    DEVS_INPUT,
    DEVS_FIRST_INPUT,
    DEVS_REPORT,
    DEVS_LAST_REPORT
} devs_event_kind;

/* An input's value follows this header. */
typedef struct {
    uint8_t kind;
    uint8_t size;  /* of the value; in a report, 1 if the sender's bit flips */
    uint16_t port; /* in a timer, the high part of its number */
} devs_header;

static inline void devs_signal(chronon_lp *lp, uint32_t destination, devs_event_kind kind,
                               bool flip)
{
    const devs_plan *plan = lp->shared;
    devs_header header = {.kind = (uint8_t)kind, .size = flip};
    int32_t priority = kind == DEVS_CHOOSE ? 2 : kind == DEVS_LAST_REPORT;
    chronon_send_with(lp, destination, 0, plan->network.no_delay, priority, &header, sizeof header);
}

static inline void devs_report(chronon_lp *lp, bool flip, bool ends_turn)
{
    const devs_plan *plan = lp->shared;
    if (flip || ends_turn)
        devs_signal(lp, plan->lps[lp->id].arbiter, ends_turn ? DEVS_LAST_REPORT : DEVS_REPORT,
                    flip);
}

void devs_arbiter_handle(chronon_lp *lp, void *state, devs_header header);

#endif
