#include "model/setup.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_UNITS = 1 << 24,
    MOST_WARNINGS = 20
};

struct deferred {
    struct deferred *next;
    void (*release)(void *);
    void *object;
};

_Noreturn void chronon_refuse(chronon_setup *setup, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(setup->result->message, sizeof setup->result->message, format, arguments);
    va_end(arguments);
    setup->result->stop = CHRONON_STOP_BAD_INPUT;
    longjmp(setup->out.target, 1);
}

void chronon_defer(chronon_setup *setup, void (*release)(void *), void *object)
{
    struct deferred *entry = malloc(sizeof *entry);
    if (!entry) {
        release(object);
        longjmp(setup->out.target, 1);
    }
    *entry = (struct deferred){setup->deferred, release, object};
    setup->deferred = entry;
}

void *chronon_alloc(chronon_setup *setup, size_t count, size_t size)
{
    void *block = memory_zeroed(&setup->out, count, size);
    chronon_defer(setup, free, block);
    return block;
}

void *chronon_share(chronon_setup *setup, size_t size)
{
    void *block = chronon_alloc(setup, 1, size);
    setup->shared = block;
    return block;
}

uint64_t chronon_seed(const chronon_setup *setup)
{
    return setup->seed;
}

const chronon_exact *chronon_end_time(const chronon_setup *setup)
{
    return setup->end;
}

void chronon_warn(chronon_setup *setup, const char *format, ...)
{
    chronon_details *details = setup->details;
    if (details->warning_count > MOST_WARNINGS)
        return;
    char text[CHRONON_MESSAGE_SIZE] = "further warnings are left out";
    va_list arguments;
    va_start(arguments, format);
    if (details->warning_count < MOST_WARNINGS)
        vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    details->warnings = memory_resize(&setup->out, details->warnings, details->warning_count + 1,
                                      sizeof *details->warnings);
    details->warnings[details->warning_count] = memory_copy_text(&setup->out, text);
    details->warning_count++;
}

void chronon_declare_lps(chronon_setup *setup, uint64_t count, size_t state_size)
{
    if (count > CHRONON_MAX_LPS)
        chronon_refuse(setup, "%s needs %" PRIu64 " LPs; the limit is %u", setup->model->name,
                       count, CHRONON_MAX_LPS);
    if (state_size > CHRONON_MAX_STATE)
        chronon_refuse(setup, "%s needs %zu bytes of state an LP; the limit is %u",
                       setup->model->name, state_size, CHRONON_MAX_STATE);
    setup->lps = (uint32_t)count;
    setup->state_size = state_size;
}

chronon_unit chronon_declare_unit(chronon_setup *setup, const chronon_exact *seconds)
{
    if (mpq_sgn(seconds->value) < 0)
        chronon_refuse(setup, "%s declares a negative unit", setup->model->name);
    if (setup->unit_count == MOST_UNITS)
        chronon_refuse(setup, "%s declares more than %d units", setup->model->name, MOST_UNITS);
    if (setup->unit_count == setup->unit_capacity) {
        uint32_t capacity = 2 * setup->unit_capacity + 4;
        setup->units = memory_resize(&setup->out, setup->units, capacity, sizeof(mpq_srcptr));
        setup->unit_capacity = capacity;
    }
    setup->units[setup->unit_count] = seconds->value;
    return setup->unit_count++;
}

chronon_unit chronon_declare_period(chronon_setup *setup, const chronon_exact *seconds)
{
    if (mpq_sgn(seconds->value) > 0 &&
        (!setup->shortest_period || mpq_cmp(seconds->value, setup->shortest_period) < 0))
        setup->shortest_period = seconds->value;
    return chronon_declare_unit(setup, seconds);
}

void chronon_declare_lookahead(chronon_setup *setup, const chronon_exact *seconds)
{
    if (mpq_sgn(seconds->value) < 0)
        chronon_refuse(setup, "%s declares a negative lookahead", setup->model->name);
    setup->lookahead = mpq_sgn(seconds->value) > 0 ? seconds->value : NULL;
}

void chronon_declare_microsteps(chronon_setup *setup, uint64_t longest_chain)
{
    if (longest_chain > setup->microstep_limit)
        setup->microstep_limit = longest_chain < CHRONON_MAX_MICROSTEPS ? (uint32_t)longest_chain
                                                                        : CHRONON_MAX_MICROSTEPS;
}

void chronon_declare_marks(chronon_setup *setup)
{
    setup->marks = true;
}

void setup_run(chronon_setup *setup, const chronon_options *options)
{
    const chronon_model *model = setup->model;
    if (!model || !model->name || !model->setup || !model->handle)
        chronon_refuse(setup, "a model needs a name, a setup function and a handle function");
    setup->seed = options->seed;
    setup->microstep_limit = CHRONON_DEFAULT_MICROSTEPS;
    params_read(setup, options);
    model->setup(setup);
    if (setup->lps == 0)
        chronon_refuse(setup, "%s declares no LPs", model->name);
}

void setup_release(chronon_setup *setup)
{
    while (setup->deferred) {
        struct deferred *entry = setup->deferred;
        setup->deferred = entry->next;
        entry->release(entry->object);
        free(entry);
    }
    free(setup->units);
}
