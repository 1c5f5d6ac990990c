/* The built-in workloads. */
#ifndef CHRONON_WORKLOADS_WORKLOADS_H
#define CHRONON_WORKLOADS_WORKLOADS_H

#include <chronon/model.h>

extern const chronon_model phold_model, counter_model, clocks_model, halving_model, cascade_model,
    devstone_model, circuit_model, qnet_model, pcs_model, epidemic_model, network_model, ties_model;

/* NULL past the last. */
const chronon_model *workload_at(size_t index);

#endif
