#include "model/handler.h"

#include "time/exact/duration.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void handler_init(handler_context *context, escape *out, const chronon_setup *setup,
                  time_reader reader)
{
    *context = (handler_context){.lp = {.lps = setup->lps, .shared = setup->shared},
                                 .setup = setup,
                                 .reader = reader,
                                 .instants = {{context, false}, {context, true}},
                                 .out = out};
    log_table_init(&context->logs);
    chronon_private_grow(&context->lp);
}

void handler_reset(handler_context *context)
{
    context->needs_reset = context->failed = context->marked = false;
    context->stash.size = context->outputs.size = 0;
}

void handler_destroy(handler_context *context)
{
    free(context->outbox);
    free(context->stash.data);
    free(context->outputs.data);
}

void chronon_private_grow(chronon_lp *lp)
{
    handler_context *context = handler_of(lp);
    size_t used = context->outbox ? (size_t)(lp->private_.next - context->outbox) : 0;
    size_t capacity = used + used / 2 + 16;
    context->outbox =
        memory_resize(context->out, context->outbox, capacity, sizeof *context->outbox);
    lp->private_.next = context->outbox + used;
    lp->private_.limit = context->outbox + capacity;
}

uint64_t chronon_private_stash(chronon_lp *lp, const void *payload, size_t size)
{
    handler_context *context = handler_of(lp);
    size_t offset = context->stash.size;
    context->needs_reset = true;
    if (size > CHRONON_MAX_PAYLOAD)
        chronon_fail(lp, "a payload of %zu bytes is over the limit of %u", size,
                     CHRONON_MAX_PAYLOAD);
    else
        memcpy(buffer_extend(context->out, &context->stash, size), payload, size);
    return offset;
}

void chronon_fail(chronon_lp *lp, const char *format, ...)
{
    handler_context *context = handler_of(lp);
    if (context->failed)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context->message, sizeof context->message, format, arguments);
    va_end(arguments);
    context->failed = context->needs_reset = true;
}

const chronon_instant *chronon_now(chronon_lp *lp)
{
    return &handler_of(lp)->instants[0];
}

static bool has_marks(chronon_lp *lp)
{
    if (!handler_of(lp)->setup->marks)
        chronon_fail(lp, "the model uses marks, but did not call chronon_declare_marks");
    return handler_of(lp)->setup->marks;
}

void chronon_mark(chronon_lp *lp)
{
    if (has_marks(lp))
        handler_of(lp)->marked = handler_of(lp)->needs_reset = true;
}

const chronon_instant *chronon_elapsed(chronon_lp *lp)
{
    return &handler_of(lp)->instants[has_marks(lp)];
}

/* Initialises `seconds`. */
static void read_instant(mpq_ptr seconds, const chronon_instant *instant)
{
    handler_context *context = instant->context;
    mpq_init(seconds);
    if (!context->reader.interval(context->reader.run, seconds, context->now,
                                  instant->since_mark ? context->mark : NULL))
        chronon_fail(&context->lp, "the elapsed time overflows the representation");
}

double chronon_instant_seconds(const chronon_instant *instant)
{
    mpq_t seconds;
    read_instant(seconds, instant);
    double value = exact_to_double(seconds);
    mpq_clear(seconds);
    return value;
}

static bool is_declared(handler_context *context, chronon_unit unit)
{
    if (unit >= context->setup->unit_count)
        chronon_fail(&context->lp, "unit %u was never declared", unit);
    return unit < context->setup->unit_count;
}

uint64_t chronon_instant_count(const chronon_instant *instant, chronon_unit unit)
{
    uint64_t count = UINT64_MAX;
    if (!is_declared(instant->context, unit) || mpq_sgn(instant->context->setup->units[unit]) == 0)
        return count;
    chronon_exact ratio;
    read_instant(ratio.value, instant);
    mpq_div(ratio.value, ratio.value, instant->context->setup->units[unit]);
    chronon_exact_floor(&ratio, &count);
    mpq_clear(ratio.value);
    return count;
}

int chronon_instant_compare(const chronon_instant *instant, uint64_t count, chronon_unit unit)
{
    if (!is_declared(instant->context, unit))
        return 0;
    const time_reader *reader = &instant->context->reader;
    mpq_t seconds, delay;
    read_instant(seconds, instant);
    mpq_init(delay);
    reader->delay(reader->run, delay, count, unit);
    int order = mpq_cmp(seconds, delay);
    mpq_clears(seconds, delay, NULL);
    return order;
}
