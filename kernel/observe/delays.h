/* The audit's figures on delays: least, mean, greatest, and how many were rounded. */
#ifndef CHRONON_OBSERVE_DELAYS_H
#define CHRONON_OBSERVE_DELAYS_H

#include "observe/history.h"

typedef struct delay_tally delay_tally;

/* `source` outlives the tally. NULL if memory is short. */
delay_tally *delay_tally_create(const observer_source *source);
/* Returns count × unit. */
exact_seconds delay_tally_add(delay_tally *tally, const observed_send *send);
void delay_tally_report(const delay_tally *tally, chronon_audit *audit);
void delay_tally_destroy(delay_tally *tally);

#endif
