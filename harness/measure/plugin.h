/* Loads a model that was compiled as a shared object with CHRONON_EXPORT. */
#ifndef CHRONON_HARNESS_MEASURE_PLUGIN_H
#define CHRONON_HARNESS_MEASURE_PLUGIN_H

#include <chronon/model.h>

/* The model stays loaded until the process ends. On failure: NULL, and the reason in `error`. */
const chronon_model *plugin_load(const char *path, char *error, size_t error_size);

#endif
