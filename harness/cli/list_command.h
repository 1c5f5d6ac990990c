/* chronon list: the workloads, their parameters and the values of each option. */
#ifndef CHRONON_HARNESS_CLI_LIST_COMMAND_H
#define CHRONON_HARNESS_CLI_LIST_COMMAND_H

#include <chronon/model.h>

#include <stdio.h>

/* chronon list [WORKLOAD]... */
int list_command(int argc, char **argv);

/* The short form, for help: each axis's values, and the workloads or else one model's parameters.
 */
void list_names(FILE *stream, const chronon_model *model);

#endif
