/* The main() of libchronon-main, which makes a model's source a program of its own. */
#include "harness/cli/run_command.h"

#include <chronon/model.h>

/* Visible, because hidden names are made local when the archive is sealed. */
CHRONON_API int main(int argc, char **argv)
{
    return program_main(argc, argv, chronon_exported.model);
}
