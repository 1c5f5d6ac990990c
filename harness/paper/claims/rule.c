#include "harness/paper/claims/rule.h"

#include "harness/base/memory.h"

#include <stdlib.h>

static void add_finding(judgement *item, const rule *self, const evidence *data)
{
    memory_stream measured;
    FILE *stream = memory_stream_open(&measured);
    verdict result = self->test ? self->test(self, data, stream) : VERDICT_UNKNOWN;
    char *text = memory_stream_close(&measured);
    if (result == VERDICT_UNKNOWN) {
        free(text);
        text = memory_text(self->test ? "not measured in this run" : "");
    }
    const char *const *types = self->types;
    char *names = self->split == EACH_PAIR ? memory_format("%s vs %s", types[0], types[1])
                                           : memory_text(self->split == EACH_TYPE ? types[0] : "");
    item->findings = memory_grow(item->findings, item->finding_count, sizeof *item->findings);
    item->findings[item->finding_count++] = (finding){names, text, result};
}

static void add_findings(judgement *item, const rule *whole, const evidence *data)
{
    if (whole->split == AS_A_WHOLE) {
        add_finding(item, whole, data);
        return;
    }
    const char *chosen[3] = {NULL};
    rule narrowed = *whole;
    narrowed.types = chosen;
    for (const char *const *first = whole->types; *first; first++) {
        chosen[0] = *first;
        if (whole->split == EACH_TYPE)
            add_finding(item, &narrowed, data);
        for (const char *const *second = first + 1; whole->split == EACH_PAIR && *second;
             second++) {
            chosen[1] = *second;
            add_finding(item, &narrowed, data);
        }
    }
}

static size_t count_findings(const judgement *item, verdict result)
{
    size_t count = 0;
    for (size_t i = 0; i < item->finding_count; i++)
        count += item->findings[i].result == result;
    return count;
}

static void sum_up(const judgements *list, judgement *item)
{
    size_t unknown = count_findings(item, VERDICT_UNKNOWN);
    if (count_findings(item, VERDICT_NO) > 0)
        item->result = VERDICT_NO;
    else
        item->result = unknown > 0 ? VERDICT_UNKNOWN : VERDICT_YES;
    if (item->finding_count == 1 || (unknown > 0 && unknown == item->finding_count)) {
        item->measured = memory_text(item->findings[0].measured);
        return;
    }
    memory_stream measured;
    FILE *stream = memory_stream_open(&measured);
    for (size_t i = 0; i < item->finding_count; i++)
        fprintf(stream, "%sFor %s, %s: %s.", i ? " " : "", item->findings[i].types,
                list->verdict_names[item->findings[i].result], item->findings[i].measured);
    item->measured = memory_stream_close(&measured);
}

void rules_apply(const rule *rules, size_t count, const evidence *data, part_id part,
                 judgements *list)
{
    list->items = memory_new(count, sizeof *list->items);
    list->count = count;
    for (size_t i = 0; i < count; i++) {
        rule each = rules[i];
        each.part = part;
        list->items[i] = (judgement){each.id, each.source, each.statement, each.criterion,
                                     .timed = each.level != NULL};
        add_findings(&list->items[i], &each, data);
        sum_up(list, &list->items[i]);
    }
}

void judgements_release(judgements *list)
{
    for (judgement *item = list->items; item < list->items + list->count; item++) {
        for (size_t i = 0; i < item->finding_count; i++) {
            free(item->findings[i].types);
            free(item->findings[i].measured);
        }
        free(item->findings);
        free(item->measured);
    }
    free(list->items);
}

bool judgement_is_mixed(const judgement *item)
{
    return count_findings(item, VERDICT_YES) > 0 && count_findings(item, VERDICT_NO) > 0;
}

static void list_types(const judgement *item, verdict result, const char *opening, FILE *stream)
{
    for (size_t i = 0; i < item->finding_count; i++)
        if (item->findings[i].result == result) {
            fprintf(stream, "%s%s", opening, item->findings[i].types);
            opening = ", ";
        }
}

char *judgement_describe(const judgements *list, const judgement *item)
{
    if (!judgement_is_mixed(item))
        return memory_text(list->verdict_names[item->result]);
    memory_stream words;
    FILE *stream = memory_stream_open(&words);
    fputs(list->verdict_names[VERDICT_YES], stream);
    list_types(item, VERDICT_YES, " for ", stream);
    list_types(item, VERDICT_NO, "; not for ", stream);
    return memory_stream_close(&words);
}

char *judgements_tally(const judgements *list, bool only_timed)
{
    size_t counts[3] = {0}, mixed = 0;
    for (const judgement *item = list->items; item < list->items + list->count; item++) {
        if (only_timed && !item->timed)
            continue;
        if (judgement_is_mixed(item))
            mixed++;
        else
            counts[item->result]++;
    }
    const char *const *names = list->verdict_names;
    return memory_format("%zu %s, %zu only for some types, %zu %s and %zu %s", counts[VERDICT_YES],
                         names[VERDICT_YES], mixed, counts[VERDICT_NO], names[VERDICT_NO],
                         counts[VERDICT_UNKNOWN], names[VERDICT_UNKNOWN]);
}
