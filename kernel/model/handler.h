/* The kernel's side of the chronon_lp that a handler receives. Each thread has one. */
#ifndef CHRONON_MODEL_HANDLER_H
#define CHRONON_MODEL_HANDLER_H

#include "model/exponential.h"
#include "model/setup.h"

typedef struct handler_context handler_context;

struct chronon_instant {
    handler_context *context;
    bool since_mark;
};

/* How code that knows no representation reads the run's times. */
typedef struct {
    void *run;
    /* `now` less `since`, which may be NULL. False if the representation overflows. */
    bool (*interval)(void *run, mpq_ptr seconds, const void *now, const void *since);
    /* What it makes of count × unit; the exact product if it cannot hold that. */
    void (*delay)(void *run, mpq_ptr seconds, uint64_t count, chronon_unit unit);
} time_reader;

struct handler_context {
    chronon_lp lp;
    chronon_outgoing *outbox;
    const void *now, *mark;
    bool needs_reset; /* the handler used something below, so handler_reset is due */

    bool failed, marked;
    byte_buffer stash;   /* payloads that do not fit in the outbox */
    byte_buffer outputs; /* as observed_event.outputs */
    char message[CHRONON_MESSAGE_SIZE / 2];

    bool keeps_outputs;
    const chronon_setup *setup;
    time_reader reader;
    chronon_instant instants[2];
    escape *out;
    log_table logs;
};

static inline handler_context *handler_of(chronon_lp *lp)
{
    return (handler_context *)lp;
}

void handler_init(handler_context *context, escape *out, const chronon_setup *setup,
                  time_reader reader);
void handler_reset(handler_context *context);
/* A zeroed context may be destroyed. */
void handler_destroy(handler_context *context);

#endif
