#include "engine/constants.h"

/* The least count of a unit that reaches the lookahead. */
static uint64_t least_count(mpq_srcptr lookahead, mpq_srcptr unit)
{
    if (mpq_sgn(unit) == 0)
        return UINT64_MAX;
    mpq_t quotient;
    mpq_init(quotient);
    mpq_div(quotient, lookahead, unit);
    mpz_cdiv_q(mpq_numref(quotient), mpq_numref(quotient), mpq_denref(quotient));
    uint64_t count =
        mpz_fits_ulong_p(mpq_numref(quotient)) ? mpz_get_ui(mpq_numref(quotient)) : UINT64_MAX;
    mpq_clear(quotient);
    return count;
}

/* A larger count may fit where the least does not, as a fraction can reduce. Its delay is then
 * still no shorter than the declared lookahead, or than 0. */
static sim_time least_delay(const simulation *sim, const prepared_unit *unit)
{
    time_context *times = sim->constants.times;
    sim_time delay;
    if (time_first(times, &delay, unit->least_count, &unit->unit) != TIME_OVERFLOW ||
        time_from_exact(times, &delay, sim->plan->setup->lookahead) != TIME_OVERFLOW)
        return delay;
    return time_zero();
}

/* Rounding differs from unit to unit, so the lookahead that really holds is the least of the
 * least delays, each as the representation has it. */
static void prepare_lookahead(simulation *sim)
{
    const chronon_setup *setup = sim->plan->setup;
    run_constants *r = &sim->constants;
    bool found = false;
    for (uint32_t i = 0; i < r->unit_count; i++) {
        prepared_unit *unit = &r->units[i];
        unit->least_count = least_count(setup->lookahead, setup->units[i]);
        if (mpq_sgn(setup->units[i]) == 0)
            continue;
        sim_time delay = least_delay(sim, unit);
        if (!found || time_before(&delay, &sim->lookahead)) {
            time_release(&sim->lookahead);
            sim->lookahead = time_copy(&delay);
        }
        time_release(&delay);
        found = true;
    }
    double key = time_key(&sim->lookahead);
    r->lookahead_key = key > LEAST_PRECISE_KEY ? key : 0;
}

static void prepare_lp_shape(run_constants *r, const chronon_setup *setup)
{
    /* A state's size is a multiple of its alignment, so rounding up to 8 keeps that too. */
    r->lp_stride = sizeof(lp_head) + (setup->state_size + 7) / 8 * 8;
    if (setup->marks) {
        r->mark_offset = (r->lp_stride + 15) / 16 * 16;
        r->lp_stride = r->mark_offset + (sizeof(sim_time) + 15) / 16 * 16;
    }
}

void constants_prepare(simulation *sim)
{
    const run_plan *plan = sim->plan;
    chronon_setup *setup = plan->setup;
    run_constants *r = &sim->constants;
    r->handle = setup->model->handle;
    r->microstep_limit = plan->microstep_limit;
    r->map = partition_create(setup, plan->threads);
    prepare_lp_shape(r, setup);
    r->units = memory_zeroed(&setup->out, setup->unit_count, sizeof *r->units);
    r->times = time_context_create(plan->tick);
    if (!r->times)
        longjmp(setup->out.target, 1);

    for (; r->unit_count < setup->unit_count; r->unit_count++)
        time_unit_init(r->times, &r->units[r->unit_count].unit, setup->units[r->unit_count]);
    /* An end beyond the range is no error: the run may finish before it overflows. */
    if (!plan->end || time_limit(r->times, &r->end, plan->end) == TIME_OVERFLOW)
        r->end = time_infinity();
    r->end_key = time_key(&r->end);
    sim->lookahead = time_zero();
    if (setup->lookahead)
        prepare_lookahead(sim);
}

void constants_release(simulation *sim)
{
    run_constants *r = &sim->constants;
    if (r->times) {
        for (uint32_t i = 0; i < r->unit_count; i++)
            time_unit_release(&r->units[i].unit);
        time_release(&r->end);
        time_release(&sim->lookahead);
        time_context_destroy(r->times);
    }
    free(r->units);
}

/* Releases `t`, if the operation that made it succeeded. */
static bool read_result(time_context *times, mpq_ptr seconds, sim_time *t, time_status status)
{
    if (status == TIME_OVERFLOW)
        return false;
    time_to_exact(times, seconds, t);
    time_release(t);
    return true;
}

bool constants_interval(void *run, mpq_ptr seconds, const void *now, const void *since)
{
    time_context *times = ((simulation *)run)->constants.times;
    if (!since) {
        time_to_exact(times, seconds, now);
        return true;
    }
    sim_time length;
    return read_result(times, seconds, &length, time_subtract(times, &length, now, since));
}

void constants_delay(void *run, mpq_ptr seconds, uint64_t count, chronon_unit unit)
{
    const simulation *sim = run;
    const run_constants *r = &sim->constants;
    sim_time delay;
    if (!read_result(r->times, seconds, &delay,
                     time_first(r->times, &delay, count, &r->units[unit].unit))) {
        mpq_set_ui(seconds, count, 1);
        mpq_mul(seconds, seconds, sim->plan->setup->units[unit]);
    }
}

send_fate constants_foresee(const simulation *sim, const event *parent,
                            const chronon_outgoing *send)
{
    send_fate fate = {false, false};
    sim_time due;
    if (send->unit >= sim->constants.unit_count ||
        constants_due(&sim->constants, &due, parent, send) == TIME_OVERFLOW)
        return fate;
    sim_time zero = time_zero();
    fate.queued = time_before(&due, &sim->constants.end);
    fate.absorbed = send->count > 0 && mpq_sgn(sim->plan->setup->units[send->unit]) > 0 &&
                    time_same_instant(&due, parent ? &parent->at.time : &zero);
    time_release(&due);
    time_release(&zero);
    return fate;
}
