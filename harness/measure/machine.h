/* Describes the machine and the build that made a result. */
#ifndef CHRONON_HARNESS_MEASURE_MACHINE_H
#define CHRONON_HARNESS_MEASURE_MACHINE_H

#include <jansson.h>

/* The object for machine.json. What cannot be found out is null. */
json_t *machine_describe(void);

#endif
