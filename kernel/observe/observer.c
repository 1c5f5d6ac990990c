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
    bool is_short =
        time->bottom != 0 && time->top <= UINT64_MAX &&
        decimal_exact(watcher->short_text, (uint64_t)time->top, time->bottom, time->exponent);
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

static chronon_stop take_sends(observer *watcher, const observed_event *event, uint64_t index)
{
    for (size_t i = 0; i < event->send_count; i++) {
        const observed_send *send = &event->sends[i];
        pending_event *child = NULL;
        if (send->queued) {
            child = pending_add(&watcher->pending, event->lp, send->seq);
            if (!child)
                return CHRONON_STOP_MEMORY;
            child->parent = index;
        }
        if (watcher->judge)
            auditor_take_send(watcher->judge, event, send, child ? child->stamp : NULL);
    }
    return CHRONON_STOP_END;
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
    if (observer_wants_every_event(options) && !event->is_finish)
        stop = event->is_start ? take_sends(watcher, event, CHRONON_NO_EVENT)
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

void observer_finish(observer *watcher, chronon_audit *audit)
{
    if (!watcher)
        return;
    if (watcher->judge)
        auditor_report(watcher->judge, audit);
    auditor_destroy(watcher->judge);
    pending_release(&watcher->pending);
    for (uint32_t lp = 0; watcher->prefixes && lp < watcher->source.lps; lp++)
        free(watcher->prefixes[lp].text);
    free(watcher->prefixes);
    forget_time_text(watcher);
    free(watcher);
}
