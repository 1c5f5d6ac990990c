/* Time as IEEE 754 double precision seconds. */
#ifndef CHRONON_TIME_TYPES_DOUBLE_H
#define CHRONON_TIME_TYPES_DOUBLE_H

#define TIME_NAME "double"
#define TIME_SUMMARY "IEEE 754 double precision seconds; rounds to 53 bits"
#define TIME_RANGE "about 1.8e308 s"
#define TIME_KEY_ERROR 0x1p-51

typedef double ieee_real;
#define IEEE_LIMIT(name) DBL_##name
#define IEEE_NEXT nextafter

#include "time/types/floating_family.h"

#endif
