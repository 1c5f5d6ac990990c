/* The order of a sim_time that is one number, `value`. */
#ifndef CHRONON_TIME_TYPES_SCALAR_ORDER_H
#define CHRONON_TIME_TYPES_SCALAR_ORDER_H

static inline sim_time time_zero(void)
{
    return (sim_time){0};
}

static inline int time_compare(const sim_time *a, const sim_time *b)
{
    return (a->value > b->value) - (a->value < b->value);
}

static inline bool time_before(const sim_time *a, const sim_time *b)
{
    return a->value < b->value;
}

static inline bool time_equal(const sim_time *a, const sim_time *b)
{
    return a->value == b->value;
}

#endif
