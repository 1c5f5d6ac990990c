#include "observe/observer.h"

#include "observe/audit.h"
#include "observe/pending.h"
#include "time/exact/decimal.h"

#include <stdlib.h>

/* The parts that wait for an LP's next whole output. */
typedef struct {
    char *text;
    size_t length, capacity;
} output_prefix;

struct observer {
    observer_source source;
    auditor *judge; /* NULL without an audit */
    pending_table pending;
    uint64_t *timers; /* for each timer of each LP: 1 more than the seq that last set it, or 0 */
    output_prefix *prefixes; /* one for each LP, from the first part on */
    uint64_t next_index;
    exact_seconds shown_time;
    char *shown_text; /* shown_time in print: `short_text`, or allocated, or NULL */
    char short_text[DECIMAL_ROOM];
};

observer *observer_create(const observer_source *source)
{
    observer *watcher = calloc(1, sizeof *watcher);
    if (!watcher)
        return NULL;
    watcher->source = *source;
    watcher->pending.has_stamps = source->options->audit;
    if (source->options->audit) {
        watcher->judge = auditor_create(&watcher->source);
        if (!watcher->judge) {
            free(watcher);
            return NULL;
        }
    }
    watcher->shown_time = ZERO_SECONDS;
    return watcher;
}

static void forget_time_text(observer *watcher)
{
    if (watcher->shown_text != watcher->short_text)
        free(watcher->shown_text);
    seconds_release(&watcher->shown_time);
}

/* NULL if memory is short. */
static const char *time_text(observer *watcher, const observed_event *event)
{
    const exact_seconds *time = &event->time;
    if (watcher->shown_text && seconds_equal(&watcher->shown_time, time))
        return watcher->shown_text;
    forget_time_text(watcher);
    bool is_short = time->bottom != 0 &&
                    decimal_exact(watcher->short_text, time->top, time->bottom, time->exponent);
    watcher->shown_text = is_short ? watcher->short_text : seconds_format(time);
    watcher->shown_time = seconds_copy(time);
    return watcher->shown_text;
}

static bool prefix_append(observer *watcher, uint32_t lp, const char *text)
{
    if (!watcher->prefixes)
        watcher->prefixes = calloc(watcher->source.lps, sizeof *watcher->prefixes);
    if (!watcher->prefixes)
        return false;
    output_prefix *prefix = &watcher->prefixes[lp];
    size_t length = strlen(text);
    if (prefix->length + length >= prefix->capacity) {
        size_t capacity = 2 * (prefix->length + length + 1);
        char *larger = realloc(prefix->text, capacity);
        if (!larger)
            return false;
        prefix->text = larger;
        prefix->capacity = capacity;
    }
    memcpy(prefix->text + prefix->length, text, length + 1);
    prefix->length += length;
    return true;
}

static chronon_stop put_out(observer *watcher, const observed_event *event, const char *value)
{
    if (watcher->prefixes && watcher->prefixes[event->lp].length > 0) {
        if (!prefix_append(watcher, event->lp, value))
            return CHRONON_STOP_MEMORY;
        value = watcher->prefixes[event->lp].text;
        watcher->prefixes[event->lp].length = 0;
    }
    const char *time = time_text(watcher, event);
    if (!time)
        return CHRONON_STOP_MEMORY;
    const chronon_options *options = watcher->source.options;
    return options->on_output(options->user, time, event->lp, value) ? CHRONON_STOP_END
                                                                     : CHRONON_STOP_SYSTEM;
}

static chronon_stop take_outputs(observer *watcher, const observed_event *event)
{
    chronon_stop stop = CHRONON_STOP_END;
    for (size_t at = 0; stop == CHRONON_STOP_END && at < event->output_bytes;) {
        const char *text = event->outputs + at + 1;
        if (event->outputs[at] == OUTPUT_WHOLE)
            stop = put_out(watcher, event, text);
        else if (!prefix_append(watcher, event->lp, text))
            stop = CHRONON_STOP_MEMORY;
        at += strlen(text) + 2;
    }
    return stop;
}

static chronon_stop report_commit(observer *watcher, const observed_event *event, uint64_t index,
                                  uint64_t parent)
{
    const chronon_options *options = watcher->source.options;
    chronon_commit commit = {.index = index,
                             .parent = parent,
                             .seq = event->seq,
                             .lp = event->lp,
                             .sender = event->sender,
                             .microstep = event->microstep,
                             .priority = event->priority,
                             .time = time_text(watcher, event),
                             .wall_begin_ns = event->wall_begin_ns,
                             .wall_end_ns = event->wall_end_ns};
    if (!commit.time)
        return CHRONON_STOP_MEMORY;
    return options->on_commit(options->user, &commit) ? CHRONON_STOP_END : CHRONON_STOP_SYSTEM;
}

/* Forgets what the timer was set to before, unless that has expired. */
static bool change_timer(observer *watcher, uint32_t lp, const observed_send *send)
{
    if (!watcher->timers)
        watcher->timers =
            calloc((size_t)watcher->source.lps * watcher->source.timers, sizeof(uint64_t));
    if (!watcher->timers)
        return false;
    uint64_t *last = &watcher->timers[(size_t)lp * watcher->source.timers + send->timer];
    const pending_event *old = *last ? pending_take(&watcher->pending, lp, *last - 1) : NULL;
    if (old && watcher->judge)
        auditor_withdraw(watcher->judge, *last - 1, old->stamp);
    *last = send->kind == SENT_TIMER ? send->seq + 1 : 0;
    return true;
}

/* A timer beyond the end is pending too, as the audit must see it withdrawn. */
static bool take_send(observer *watcher, uint32_t lp, const observed_send *send, uint64_t parent)
{
    if ((send->kind == SENT_TIMER || send->kind == SENT_CANCEL) && !change_timer(watcher, lp, send))
        return false;
    pending_event *child = NULL;
    if (send->kind == SENT_TIMER || (send->kind == SENT_EVENT && send->queued)) {
        child = pending_add(&watcher->pending, lp, send->seq);
        if (!child)
            return false;
        child->parent = parent;
    }
    return !watcher->judge || auditor_take_send(watcher->judge, send, child ? child->stamp : NULL);
}

static chronon_stop take_sends(observer *watcher, const observed_event *event, uint64_t index)
{
    for (size_t i = 0; i < event->send_count; i++)
        if (!take_send(watcher, event->lp, &event->sends[i], index))
            return CHRONON_STOP_MEMORY;
    return !watcher->judge || auditor_end_handler(watcher->judge) ? CHRONON_STOP_END
                                                                  : CHRONON_STOP_MEMORY;
}

static chronon_stop take_hook(observer *watcher, const observed_event *hook)
{
    if (watcher->judge && !auditor_take_hook(watcher->judge, hook))
        return CHRONON_STOP_MEMORY;
    return take_sends(watcher, hook, CHRONON_NO_EVENT);
}

static chronon_stop take_event(observer *watcher, const observed_event *event)
{
    const pending_event *sent = pending_take(&watcher->pending, event->sender, event->seq);
    /* An event that nothing sent is a scheduler's fault, and must not pass in silence. */
    if (!sent)
        return CHRONON_STOP_SYSTEM;
    uint64_t index = watcher->next_index++, parent = sent->parent;
    if (watcher->judge && !auditor_take_event(watcher->judge, event, index, sent->stamp))
        return CHRONON_STOP_MEMORY;
    chronon_stop stop = take_sends(watcher, event, index);
    if (stop == CHRONON_STOP_END && watcher->source.options->on_commit)
        stop = report_commit(watcher, event, index, parent);
    return stop;
}

chronon_stop observer_take(observer *watcher, const observed_event *event)
{
    const chronon_options *options = watcher->source.options;
    chronon_stop stop = CHRONON_STOP_END;
    if (observer_wants_every_event(options))
        stop = event->is_start || event->is_finish ? take_hook(watcher, event)
                                                   : take_event(watcher, event);
    if (stop == CHRONON_STOP_END && options->on_output)
        stop = take_outputs(watcher, event);
    return stop;
}

void observer_expect(const observer *watcher, uint32_t lp, uint32_t sender, uint64_t seq,
                     const observed_send *first_send)
{
    pending_prefetch(&watcher->pending, sender, seq);
    if (first_send)
        pending_prefetch(&watcher->pending, lp, first_send->seq);
    if (watcher->judge)
        auditor_prefetch(watcher->judge, lp);
}

void observer_finish(observer *watcher, chronon_audit *audit, uint64_t *misread_clocks)
{
    if (!watcher)
        return;
    if (watcher->judge)
        auditor_report(watcher->judge, audit, misread_clocks);
    auditor_destroy(watcher->judge);
    pending_release(&watcher->pending);
    for (uint32_t lp = 0; watcher->prefixes && lp < watcher->source.lps; lp++)
        free(watcher->prefixes[lp].text);
    free(watcher->prefixes);
    free(watcher->timers);
    forget_time_text(watcher);
    free(watcher);
}
