/* All that the harness may use of the kernel beyond its public headers. It is not installed.
 *
 * `paper` and `laws` time and test the representations themselves, so they need the inline time
 * contract. The rest is small tools that the command shares with the library. */
#ifndef CHRONON_PRIVATE_H
#define CHRONON_PRIVATE_H

#include "base/clock.h"
#include "base/digits.h"
#include "base/memory.h"
#include "base/names.h"
#include "fault/aborts.h"
#include "thread/cpu_quota.h"
#include "thread/placement.h"
#include "time/descriptor.h"
#include "time/exact/duration.h"
#include "time/exact/typed_number.h"
#include "time/public/value.h"

/* A file that is compiled once for each number type gets that type, and may ask for its queue. */
#ifdef TIME_HEADER
#include "time/selected.h"
#ifdef WITH_EVENT_QUEUE
#include "queue/queue.h"
#endif
#endif

#endif
