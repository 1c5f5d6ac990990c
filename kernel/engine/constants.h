/* Turns a model's exact units, lookahead and end into the representation's terms. */
#ifndef CHRONON_ENGINE_CONSTANTS_H
#define CHRONON_ENGINE_CONSTANTS_H

#include "engine/worker.h"

#define constants_prepare TYPED(constants_prepare)
#define constants_release TYPED(constants_release)
#define constants_interval TYPED(constants_interval)
#define constants_delay TYPED(constants_delay)
#define constants_foresee TYPED(constants_foresee)

#define LEAST_PRECISE_KEY 1e-290

/* Fills sim->constants, all but the LPs themselves, and sim->lookahead. */
void constants_prepare(simulation *sim);
void constants_release(simulation *sim);

/* As time_reader, with the simulation for `run`. */
bool constants_interval(void *run, mpq_ptr seconds, const void *now, const void *since);
void constants_delay(void *run, mpq_ptr seconds, uint64_t count, chronon_unit unit);

typedef struct {
    bool queued;   /* it is due before the end */
    bool absorbed; /* it is due at its parent's instant although its delay is positive */
} send_fate;

/* Works out again what becomes of a send, so that the event loop need not keep track. */
send_fate constants_foresee(const simulation *sim, const event *parent,
                            const chronon_outgoing *send);

/* When a send is due. `parent` is NULL in an LP's start. */
HOT_INLINE time_status constants_due(const run_constants *r, sim_time *due, const event *parent,
                                     const chronon_outgoing *send)
{
    const time_unit *unit = &r->units[send->unit].unit;
    return parent ? time_advance(r->times, due, &parent->at.time, send->count, unit)
                  : time_first(r->times, due, send->count, unit);
}

#endif
