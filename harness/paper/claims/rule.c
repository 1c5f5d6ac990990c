#include "harness/paper/claims/rule.h"

#include "harness/base/memory.h"

#include <stdlib.h>

void rules_apply(const rule *rules, size_t count, const evidence *data, judgements *list)
{
    list->items = memory_new(count, sizeof *list->items);
    list->count = count;
    for (size_t i = 0; i < count; i++) {
        const rule *each = &rules[i];
        memory_stream measured;
        FILE *stream = memory_stream_open(&measured);
        verdict result = each->test ? each->test(each, data, stream) : VERDICT_UNKNOWN;
        char *text = memory_stream_close(&measured);
        if (result == VERDICT_UNKNOWN) {
            free(text);
            text = memory_text(each->test ? "not measured in this run" : "");
        }
        list->items[i] =
            (judgement){each->id, each->source, each->statement, each->criterion, text, result};
    }
}

void judgements_release(judgements *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].measured);
    free(list->items);
}
