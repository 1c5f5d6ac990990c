/* An audited run that must finish, with its details. */
#ifndef CHRONON_TESTS_KERNEL_OBSERVE_AUDITED_RUN_H
#define CHRONON_TESTS_KERNEL_OBSERVE_AUDITED_RUN_H

#include "tests/support/test.h"

#include <chronon/run.h>

typedef struct {
    chronon_result result;
    chronon_details details;
} outcome;

static inline outcome audit(const chronon_model *model, chronon_options options)
{
    outcome run = {.details.size = sizeof run.details};
    options.audit = true;
    if (!chronon_run_detailed(model, &options, NULL, &run.result, &run.details))
        fail_msg("%s", run.result.message);
    return run;
}

static inline void release(outcome *run)
{
    chronon_result_release(&run->result);
    chronon_details_release(&run->details);
}

#endif
