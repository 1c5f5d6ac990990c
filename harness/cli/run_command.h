/* The command that runs one simulation, in `chronon` or in a model's own program. */
#ifndef CHRONON_HARNESS_CLI_RUN_COMMAND_H
#define CHRONON_HARNESS_CLI_RUN_COMMAND_H

#include <chronon/model.h>

/* chronon run WORKLOAD [OPTION]... */
int run_command(int argc, char **argv);

/* The whole of main for a model that is its own program: `run`, with no WORKLOAD argument. */
int program_main(int argc, char **argv, const chronon_model *model);

#endif
