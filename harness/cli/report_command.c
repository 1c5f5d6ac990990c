/* `chronon report`: rebuilds the summary, plots and page from stored runs. */
#include "harness/base/args.h"
#include "harness/cli/commands.h"
#include "harness/report/report.h"

static const args_spec spec = {
    .usage = "report DIR... [OPTION]...",
    .about = "Rebuilds summary.csv, the plots and report.html from stored runs. It merges the "
             "shards of one matrix, keeps machines apart, checks digests and names what is "
             "missing. The stored runs are only read.",
    .options = (const args_option[]){{"out", "DIR", "Write there, not into the first DIR.", 'o'},
                                     {"pdf", NULL, "Draw each plot as a PDF as well.", 0},
                                     {0}},
    .least = 1,
    .most = ARGS_ANY};

int report_command(int argc, char **argv)
{
    args given;
    int status = args_parse(&spec, argc, argv, &given);
    if (status == ARGS_PARSED)
        status = report_write(&(report_request){.folders = given.operands,
                                                .folder_count = given.operand_count,
                                                .out = args_value(&given, "out"),
                                                .pdf = args_flag(&given, "pdf")});
    args_release(&given);
    return status;
}
