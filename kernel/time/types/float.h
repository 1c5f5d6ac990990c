/* Time as IEEE 754 single precision seconds. */
#ifndef CHRONON_TIME_TYPES_FLOAT_H
#define CHRONON_TIME_TYPES_FLOAT_H

#define TIME_NAME "float"
#define TIME_SUMMARY "IEEE 754 single precision seconds; rounds to 24 bits"
#define TIME_RANGE "about 3.4e38 s"
#define TIME_KEY_ERROR 0x1p-22

typedef float ieee_real;
#define IEEE_LIMIT(name) FLT_##name
#define IEEE_NEXT nextafterf

#include "time/types/floating_family.h"

#endif
