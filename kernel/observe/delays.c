#include "observe/delays.h"

#include "time/exact/duration.h"

#include <stdlib.h>

/* Counts are tallied as integers, unit by unit, and become seconds only in the report. */
typedef struct {
    uint64_t sends, least, most;
    uint64_t sum[2]; /* low word first */
    uint64_t last_count;
    bool last_rounded;
} unit_tally;

struct delay_tally {
    const observer_source *source;
    uint64_t absorbed, rounded;
    exact_seconds *unit_seconds;
    unit_tally units[];
};

delay_tally *delay_tally_create(const observer_source *source)
{
    delay_tally *tally = calloc(1, sizeof *tally + source->unit_count * sizeof(unit_tally));
    if (!tally)
        return NULL;
    tally->source = source;
    tally->unit_seconds = calloc((size_t)source->unit_count + 1, sizeof(exact_seconds));
    if (!tally->unit_seconds) {
        free(tally);
        return NULL;
    }
    seconds_on_one_denominator(tally->unit_seconds, source->units, source->unit_count);
    return tally;
}

static void set_product(mpq_ptr seconds, const uint64_t *count, size_t words, mpq_srcptr unit)
{
    mpz_import(mpq_numref(seconds), words, -1, sizeof *count, 0, 0, count);
    mpz_set_ui(mpq_denref(seconds), 1);
    mpq_mul(seconds, seconds, unit);
}

static bool is_rounded(const observer_source *source, const observed_send *send,
                       const exact_seconds *delay)
{
    exact_seconds represented;
    if (!source->represent_delay(source->run, &represented, send->count, send->unit))
        return false;
    bool rounded = !seconds_equal(&represented, delay);
    seconds_release(&represented);
    return rounded;
}

exact_seconds delay_tally_add(delay_tally *tally, const observed_send *send)
{
    unit_tally *unit = &tally->units[send->unit];
    exact_seconds delay = seconds_multiply(&tally->unit_seconds[send->unit], send->count);
    if (unit->sends == 0 || send->count != unit->last_count) {
        unit->last_count = send->count;
        unit->last_rounded = is_rounded(tally->source, send, &delay);
    }
    if (unit->sends == 0 || send->count < unit->least)
        unit->least = send->count;
    if (send->count > unit->most)
        unit->most = send->count;
    unit->sum[0] += send->count;
    unit->sum[1] += unit->sum[0] < send->count;
    unit->sends++;
    tally->rounded += unit->last_rounded;
    tally->absorbed += send->absorbed;
    return delay;
}

void delay_tally_report(const delay_tally *tally, chronon_audit *audit)
{
    uint64_t sends = 0;
    mpq_t least, most, total, value;
    mpq_inits(least, most, total, value, NULL);
    for (uint32_t i = 0; i < tally->source->unit_count; i++) {
        const unit_tally *unit = &tally->units[i];
        mpq_srcptr seconds = tally->source->units[i];
        if (unit->sends == 0)
            continue;
        set_product(value, &unit->least, 1, seconds);
        if (sends == 0 || mpq_cmp(value, least) < 0)
            mpq_set(least, value);
        set_product(value, &unit->most, 1, seconds);
        if (mpq_cmp(value, most) > 0)
            mpq_set(most, value);
        set_product(value, unit->sum, 2, seconds);
        mpq_add(total, total, value);
        sends += unit->sends;
    }
    if (sends > 0) {
        mpq_set_ui(value, sends, 1);
        mpq_div(value, total, value);
        audit->min_delay = exact_format(least);
        audit->mean_delay = exact_format(value);
        audit->max_delay = exact_format(most);
    }
    audit->absorbed_delays = tally->absorbed;
    audit->rounded_delays = tally->rounded;
    mpq_clears(least, most, total, value, NULL);
}

void delay_tally_destroy(delay_tally *tally)
{
    if (!tally)
        return;
    for (uint32_t i = 0; i < tally->source->unit_count; i++)
        seconds_release(&tally->unit_seconds[i]);
    free(tally->unit_seconds);
    free(tally);
}
