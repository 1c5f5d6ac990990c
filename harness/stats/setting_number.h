/* Reads a setting's value as a number, however it was typed. */
#ifndef CHRONON_HARNESS_STATS_SETTING_NUMBER_H
#define CHRONON_HARNESS_STATS_SETTING_NUMBER_H

typedef struct {
    double value;     /* NAN if the text is no finite number */
    const char *unit; /* "s" or "bytes" if the text had a unit; else NULL */
} setting_number;

/* -2, 1e3, 1_000, 1/10, 10ms, 60Hz (its period) or 1KiB. */
setting_number setting_number_read(const char *text);

#endif
