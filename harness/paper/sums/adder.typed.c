/* The summing loop, the same for every type and optimisation level. */
#include "harness/paper/sums/adder.h"
#include "harness/paper/sums/subject.h"

static time_status make(time_context *context, void *out, uint64_t count, mpq_srcptr unit)
{
    time_status status = time_make(context, out, count, unit);
    if (status == TIME_OVERFLOW)
        *(sim_time *)out = time_zero();
    return status;
}

/* The terms and their number are known only at run time, so no compiler can fold the loop. */
static uint64_t add(time_context *context, void *sum, const void *values, size_t distinct,
                    uint64_t terms)
{
    const sim_time *first = values;
    sim_time running = *(sim_time *)sum;
    uint64_t done = 0;
    for (bool fits = true; fits && done < terms;) {
        const sim_time *end = first + (terms - done < distinct ? terms - done : distinct);
        const sim_time *term = first;
        while (term < end && time_accumulate(context, &running, term) != TIME_OVERFLOW)
            term++;
        fits = term == end;
        done += (uint64_t)(term - first);
    }
    *(sim_time *)sum = running;
    return done;
}

static void make_and_add(time_context *context, void *sum, void *values,
                         const uint32_t *denominators, size_t count, mpq_ptr scratch)
{
    sim_time *terms = values;
    sim_time running = *(sim_time *)sum;
    for (size_t i = 0; i < count; i++) {
        time_reciprocal(context, &terms[i], denominators[i], scratch);
        time_accumulate(context, &running, &terms[i]);
    }
    *(sim_time *)sum = running;
}

static void release(void *values, size_t count)
{
    for (size_t i = 0; TIME_OWNS_MEMORY && i < count; i++)
        time_release((sim_time *)values + i);
}

static void set_zero(void *value)
{
    time_release(value);
    *(sim_time *)value = time_zero();
}

static void to_exact(const time_context *context, mpq_ptr seconds, const void *value)
{
    time_to_exact(context, seconds, value);
}

const adder TYPED(adder) = {
    .name = TIME_NAME,
    .size = sizeof(sim_time),
    .exact = TIME_EXACT,
    .uses_tick = TIME_USES_TICK,
    .unbounded = TIME_OWNS_MEMORY,
    .wraps = BASELINE_WRAPS,
    .make = make,
    .add = add,
    .make_and_add = make_and_add,
    .set_zero = set_zero,
    .release = release,
    .to_exact = to_exact,
};
