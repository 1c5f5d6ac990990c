/* Failed assertions and escaped C++ exceptions print before they abort. This catches them first, so
 * that one which Time Warp undoes leaves no trace. */
#ifndef CHRONON_HARNESS_MEASURE_MODEL_ABORTS_H
#define CHRONON_HARNESS_MEASURE_MODEL_ABORTS_H

#include <chronon/model.h>

void model_aborts_catch(const chronon_model *model);

#endif
