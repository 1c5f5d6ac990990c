/* Time as a 64-bit count of ticks. */
#ifndef CHRONON_TIME_TYPES_INT64_H
#define CHRONON_TIME_TYPES_INT64_H

#include <stdint.h>

#define TIME_NAME "int64"
#define TIME_SUMMARY "a checked 64-bit count of ticks"
#define TIME_RANGE "2^63 - 2 ticks"

typedef int64_t tick_integer;
typedef uint64_t tick_sum;
#define TICKS_INFINITE INT64_MAX

#include "time/types/integer_family.h"

#endif
