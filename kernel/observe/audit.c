#include "observe/audit.h"

#include "observe/delays.h"

#include <stdlib.h>

/* A committed event, with its time both ways. */
typedef struct {
    exact_seconds exact, represented;
    uint64_t exact_microstep, index;
    tie_key key;
    tie_key origin; /* of the event that began its chain of zero delays */
    uint32_t lp;
} judged_event;

typedef struct {
    judged_event last;
    bool inverted;
    /* After an inversion: the LP's event that exact time puts last. Otherwise that is `last`. */
    judged_event furthest;
} lp_history;

/* The first wrong event is the first of the gravest kind that the run has. */
typedef enum {
    FAULT_NONE,
    FAULT_TIME,         /* a time is off */
    FAULT_TIE,          /* a tie was made or broken, and the order survived */
    FAULT_LOST,         /* an event that belongs before the end did not run */
    FAULT_INTERLEAVING, /* chains of zero delays began in order, but did not alternate */
    FAULT_HISTORY,      /* an event ran where exact time would not have run it */
} fault_grade;

struct auditor {
    const observer_source *source;
    delay_tally *delays;
    lp_history **lps; /* each NULL until its LP has had an event */
    judged_event current, first_wrong;
    fault_grade grade;
    const char *reason;
    uint64_t inversions, false_ties, split_ties, ties;
    exact_seconds end, max_error;
};

#define EVENT_AT_ZERO ((judged_event){.exact.bottom = 1, .represented.bottom = 1})

static void judged_release(const judged_event *event)
{
    seconds_release(&event->exact);
    seconds_release(&event->represented);
}

static void judged_copy(judged_event *to, const judged_event *from)
{
    judged_release(to);
    *to = (judged_event){seconds_copy(&from->exact),
                         seconds_copy(&from->represented),
                         from->exact_microstep,
                         from->index,
                         from->key,
                         from->origin,
                         from->lp};
}

auditor *auditor_create(const observer_source *source)
{
    auditor *judge = calloc(1, sizeof *judge);
    if (!judge)
        return NULL;
    judge->source = source;
    judge->current = judge->first_wrong = EVENT_AT_ZERO;
    judge->end = source->end ? seconds_from_mpq(source->end) : ZERO_SECONDS;
    judge->max_error = ZERO_SECONDS;
    judge->delays = delay_tally_create(source);
    judge->lps = calloc((size_t)source->lps + 1, sizeof(lp_history *));
    if (judge->delays && judge->lps)
        return judge;
    auditor_destroy(judge);
    return NULL;
}

static void blame_current(auditor *judge, fault_grade grade, const char *reason)
{
    if (grade <= judge->grade)
        return;
    judge->grade = grade;
    judge->reason = reason;
    judged_copy(&judge->first_wrong, &judge->current);
}

static bool key_is_before(const tie_key *a, const tie_key *b)
{
    if (a->priority != b->priority)
        return a->priority < b->priority;
    return a->sender != b->sender ? a->sender < b->sender : a->seq < b->seq;
}

/* Whether exact time would have run `event` before `handled`. */
static bool belongs_before(const judged_event *event, const judged_event *handled)
{
    int order = seconds_compare(&event->exact, &handled->exact);
    if (order != 0)
        return order < 0;
    /* A true tie that was kept is the representation's to order: some have counters for that. */
    if (seconds_equal(&event->represented, &handled->represented))
        return false;
    if (event->exact_microstep != handled->exact_microstep)
        return event->exact_microstep < handled->exact_microstep;
    return key_is_before(&event->key, &handled->key);
}

/* A split tie runs two chains of zero delays one after the other, where exact time has them take
 * turns by microstep. Models seldom notice, as long as the right chain goes first. */
static bool is_mere_interleaving(const judged_event *event, const judged_event *handled)
{
    return seconds_equal(&event->exact, &handled->exact) &&
           event->exact_microstep != handled->exact_microstep &&
           key_is_before(&handled->origin, &event->origin);
}

static void judge_order(auditor *judge, lp_history *history)
{
    const judged_event *furthest = history->inverted ? &history->furthest : &history->last;
    bool inverted = belongs_before(&judge->current, furthest);
    if (inverted) {
        if (!history->inverted)
            judged_copy(&history->furthest, &history->last);
        judge->inversions++;
        if (is_mere_interleaving(&judge->current, furthest))
            blame_current(judge, FAULT_INTERLEAVING, "interleaving");
        else
            blame_current(judge, FAULT_HISTORY, "inversion");
    }
    history->inverted = inverted;
}

static void judge_tie(auditor *judge, const judged_event *last)
{
    bool tied = seconds_equal(&judge->current.represented, &last->represented);
    bool truly_tied = seconds_equal(&judge->current.exact, &last->exact);
    judge->ties += tied;
    if (tied && !truly_tied) {
        judge->false_ties++;
        blame_current(judge, FAULT_TIE, "false-tie");
    } else if (truly_tied && !tied) {
        judge->split_ties++;
        blame_current(judge, FAULT_TIE, "split-tie");
    }
}

static bool is_before_end(const auditor *judge, const exact_seconds *time)
{
    return !judge->source->end || seconds_compare(time, &judge->end) < 0;
}

static void judge_time(auditor *judge)
{
    const judged_event *event = &judge->current;
    if (seconds_equal(&event->exact, &event->represented))
        return;
    if (!is_before_end(judge, &event->exact))
        blame_current(judge, FAULT_HISTORY, "past-end");
    blame_current(judge, FAULT_TIME, "time-error");
    exact_seconds error = seconds_distance(&event->represented, &event->exact);
    if (seconds_compare(&error, &judge->max_error) > 0)
        seconds_replace(&judge->max_error, error);
    else
        seconds_release(&error);
}

static bool judge_at_lp(auditor *judge, lp_history **history)
{
    if (*history) {
        judge_order(judge, *history);
        judge_tie(judge, &(*history)->last);
    } else {
        *history = malloc(sizeof **history);
        if (!*history)
            return false;
        **history = (lp_history){.last = EVENT_AT_ZERO, .furthest = EVENT_AT_ZERO};
    }
    judged_copy(&(*history)->last, &judge->current);
    return true;
}

bool auditor_take_event(auditor *judge, const observed_event *event, uint64_t index,
                        const exact_stamp *stamp)
{
    judged_event *current = &judge->current;
    seconds_replace(&current->exact, stamp->time);
    seconds_replace(&current->represented, seconds_copy(&event->time));
    current->exact_microstep = stamp->microstep;
    current->index = index;
    current->lp = event->lp;
    current->key = (tie_key){event->priority, event->sender, event->seq};
    current->origin = stamp->microstep == 0 ? current->key : stamp->origin;
    if (stamp->absorbed)
        blame_current(judge, FAULT_HISTORY, "absorbed-delay");
    judge_time(judge);
    return judge_at_lp(judge, &judge->lps[event->lp]);
}

void auditor_take_send(auditor *judge, const observed_event *sender, const observed_send *send,
                       exact_stamp *stamp)
{
    /* Every start comes before the first event, so for a start `current` is still at 0. */
    if (sender->is_start) {
        judge->current.index = CHRONON_NO_EVENT;
        judge->current.lp = sender->lp;
    }
    exact_seconds delay = delay_tally_add(judge->delays, send);
    exact_seconds due = seconds_add(&judge->current.exact, &delay);
    bool same_instant = !sender->is_start && seconds_are_zero(&delay);
    seconds_release(&delay);
    if (send->queued) {
        *stamp = (exact_stamp){.time = due,
                               .microstep = same_instant ? judge->current.exact_microstep + 1 : 0,
                               .origin = judge->current.origin,
                               .absorbed = send->absorbed};
        return;
    }
    if (judge->source->end && is_before_end(judge, &due))
        blame_current(judge, FAULT_LOST, "lost-event");
    seconds_release(&due);
}

void auditor_prefetch(const auditor *judge, uint32_t lp)
{
    const lp_history *history = judge->lps[lp];
    if (!history)
        return;
    __builtin_prefetch(&history->last.exact);
    __builtin_prefetch(&history->last.index);
    __builtin_prefetch(&history->inverted);
}

void auditor_report(const auditor *judge, chronon_audit *audit)
{
    *audit = (chronon_audit){.inversions = judge->inversions,
                             .false_ties = judge->false_ties,
                             .split_ties = judge->split_ties,
                             .ties = judge->ties,
                             .max_error = seconds_format(&judge->max_error),
                             .first_wrong_event = CHRONON_NO_EVENT};
    delay_tally_report(judge->delays, audit);
    if (judge->grade == FAULT_NONE)
        return;
    audit->first_wrong_event = judge->first_wrong.index;
    audit->first_wrong_lp = judge->first_wrong.lp;
    audit->first_wrong_reason = judge->reason;
    audit->first_wrong_exact = seconds_format(&judge->first_wrong.exact);
    audit->first_wrong_time = seconds_format(&judge->first_wrong.represented);
}

void auditor_destroy(auditor *judge)
{
    if (!judge)
        return;
    for (uint32_t lp = 0; judge->lps && lp < judge->source->lps; lp++) {
        if (!judge->lps[lp])
            continue;
        judged_release(&judge->lps[lp]->last);
        judged_release(&judge->lps[lp]->furthest);
        free(judge->lps[lp]);
    }
    free((void *)judge->lps);
    delay_tally_destroy(judge->delays);
    judged_release(&judge->current);
    judged_release(&judge->first_wrong);
    seconds_release(&judge->end);
    seconds_release(&judge->max_error);
    free(judge);
}
