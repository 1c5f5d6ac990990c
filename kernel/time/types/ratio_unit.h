/* The units of every representation that is built on `ratio`, whose time_unit is a ratio. */
#ifndef CHRONON_TIME_TYPES_RATIO_UNIT_H
#define CHRONON_TIME_TYPES_RATIO_UNIT_H

static inline void time_unit_init(time_context *context, time_unit *unit, mpq_srcptr seconds)
{
    (void)context;
    *unit = ratio_from_exact(seconds);
}

static inline void time_unit_release(time_unit *unit)
{
    ratio_release(*unit);
}

#endif
