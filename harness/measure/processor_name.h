/* Names the processor. On ARM, Linux gives only the numbers of its maker and its design. */
#ifndef CHRONON_HARNESS_MEASURE_PROCESSOR_NAME_H
#define CHRONON_HARNESS_MEASURE_PROCESSOR_NAME_H

/* From a file like /proc/cpuinfo. Cores of several designs give "A + B". To be freed; NULL if the
 * file does not tell. */
char *processor_name(const char *cpuinfo);

#endif
