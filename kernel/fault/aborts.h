/* For a program that catches failed assertions and escaped exceptions before they print and abort.
 */
#ifndef CHRONON_FAULT_ABORTS_H
#define CHRONON_FAULT_ABORTS_H

#include <stdbool.h>

/* Whether this thread is in a speculative handler, in a run that contains faults. */
bool fault_is_speculative(void);
/* Leaves that handler, to be tried again when it is safe. */
_Noreturn void fault_abandon_speculative(void);
/* Names the cause of the abort that follows, for the run's message. */
void fault_name_cause(const char *cause);

#endif
