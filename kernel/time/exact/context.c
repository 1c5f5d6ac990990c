#include "time/exact/context.h"

#include "time/exact/agreement.h"

#include <stdlib.h>

struct time_context {
    mpq_t tick;
    agreement agreement;
};

time_context *time_context_create(mpq_srcptr tick)
{
    time_context *context = calloc(1, sizeof *context);
    if (!context)
        return NULL;
    agreement_init(&context->agreement);
    mpq_init(context->tick);
    if (tick && mpq_sgn(tick) > 0)
        mpq_set(context->tick, tick);
    else
        mpq_set_ui(context->tick, 1, 1);
    return context;
}

void time_context_destroy(time_context *context)
{
    if (!context)
        return;
    agreement_release(&context->agreement);
    mpq_clear(context->tick);
    free(context);
}

mpq_srcptr time_context_tick(const time_context *context)
{
    return context->tick;
}

uint64_t time_context_agreements(const time_context *context)
{
    return agreement_count(&context->agreement);
}

agreement *time_context_agreement(time_context *context)
{
    return &context->agreement;
}
