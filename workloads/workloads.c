#include "workloads.h"

const chronon_model *workload_at(size_t index)
{
    static const chronon_model *const all[] = {&phold_model,    &counter_model, &clocks_model,
                                               &halving_model,  &cascade_model, &devstone_model,
                                               &circuit_model,  &qnet_model,    &pcs_model,
                                               &epidemic_model, &network_model, &ties_model};
    return index < sizeof all / sizeof all[0] ? all[index] : NULL;
}
