/* Prints the analysis as one JSON object. */
#include "harness/causality/analysis.h"

#include "harness/base/memory.h"

#include <jansson.h>
#include <string.h>

enum {
    MAX_LISTED = 10000
};

static json_t *event_json(const trace *run, uint32_t event)
{
    if (event == NO_EVENT)
        return json_null();
    const causal_event *at = &run->history.events[event];
    return json_pack("{sIsIsssI}", "event", (json_int_t)event, "lp", (json_int_t)at->lp, "time",
                     trace_time(run, event), "microstep", (json_int_t)at->microstep);
}

static json_t *chain_json(const causal_chain *chain)
{
    if (chain->length > MAX_LISTED)
        return json_null();
    json_t *list = json_array();
    for (uint32_t i = 0; i < chain->length; i++)
        json_array_append_new(list, json_integer(chain->events[i]));
    return list;
}

static json_t *critical_json(const analysis *found)
{
    const critical_path *path = &found->critical;
    double work_ns = (double)path->work_ns, span_ns = (double)path->span_ns;
    return json_pack("{sIsfsfsfsoso}", "length", (json_int_t)path->longest.length, "parallelism",
                     analysis_parallelism(found), "work_s", work_ns / 1e9, "span_s", span_ns / 1e9,
                     "wall_parallelism", span_ns > 0 ? json_real(work_ns / span_ns) : json_null(),
                     "events", chain_json(&path->longest));
}

static json_t *verdict_json(const taxonomy *table, relation which, int subject, int object)
{
    verdict cell = table->cells[which][subject][object];
    return json_pack(
        "{sssssssoso}", "subject", analysis_object_name(subject), "relation",
        analysis_relation_name(which), "object", analysis_object_name(object), "holds",
        cell.state == VERDICT_UNTESTED ? json_null() : json_boolean(cell.state == VERDICT_HOLDS),
        "witness",
        cell.state == VERDICT_FAILS ? json_pack("[II]", (json_int_t)cell.a, (json_int_t)cell.b)
                                    : json_null());
}

static void add_cells(json_t *properties, json_t *relations, const taxonomy *table,
                      bool of_microstep)
{
    for (relation which = 0; which < RELATIONS; which++)
        for (int subject = 0; subject < STAMP_KINDS; subject++)
            for (int object = 0; object < OBJECTS; object++) {
                bool is_property = object == OBJECT_CAUSALITY;
                if (object != subject && !(is_property && which == RELATION_SUBSUMPTION) &&
                    of_microstep == (subject == STAMP_MICROSTEP || object == STAMP_MICROSTEP))
                    json_array_append_new(is_property ? properties : relations,
                                          verdict_json(table, which, subject, object));
            }
}

static json_t *claim_json(const taxonomy *table, const judged_claim *claim)
{
    static const char *const outcomes[CLAIM_OUTCOMES] = {[CLAIM_HOLDS] = "holds",
                                                         [CLAIM_FAILS] = "fails",
                                                         [CLAIM_NOT_APPLICABLE] = "not-applicable",
                                                         [CLAIM_UNTESTED] = "untested"};
    json_t *item = verdict_json(table, claim->which, (int)claim->subject, claim->object);
    json_object_set_new(item, "verdict", json_string(outcomes[claim->outcome]));
    json_object_set_new(item, "reason", claim->reason ? json_string(claim->reason) : json_null());
    return item;
}

static void add_table(json_t *root, const analysis *found)
{
    json_t *properties = json_array(), *relations = json_array(), *claims = json_array();
    /* The taxonomy's own cells come first: scripts may rely on their places in the lists. */
    add_cells(properties, relations, &found->table, false);
    add_cells(properties, relations, &found->table, true);
    for (size_t i = 0; i < TAXONOMY_CLAIMS; i++)
        json_array_append_new(claims, claim_json(&found->table, &found->claims[i]));
    json_object_set_new(root, "properties", properties);
    json_object_set_new(root, "relations", relations);
    json_object_set_new(root, "claims", claims);
}

static json_t *answer_json(const analysis *found)
{
    const char *answer = analysis_answer(found);
    return json_pack("{sososbssso}", "a", event_json(found->run, found->asked.a), "b",
                     event_json(found->run, found->asked.b), "holds", strcmp(answer, "causes") == 0,
                     "answer", answer, "chain", chain_json(&found->chain));
}

static json_t *relatives_json(relatives side)
{
    return json_pack("{sIsIsI}", "events", (json_int_t)side.events, "lps", (json_int_t)side.lps,
                     "generations", (json_int_t)side.generations);
}

static json_t *focus_json(const analysis *found)
{
    json_t *focus = event_json(found->run, found->asked.focus);
    json_object_set_new(focus, "ancestors", relatives_json(found->ancestors));
    json_object_set_new(focus, "descendants", relatives_json(found->descendants));
    return focus;
}

void analysis_print_json(const analysis *found, FILE *stream)
{
    const trace *run = found->run;
    json_t *root = memory_checked(
        json_pack("{sIsIsssoso}", "events", (json_int_t)run->history.count, "lps",
                  (json_int_t)run->history.lps, "stop_reason", run->stop_reason, "first_wrong",
                  event_json(run, run->first_wrong), "critical_path", critical_json(found)));
    if (found->asked.table)
        add_table(root, found);
    if (found->asked.a != NO_EVENT)
        json_object_set_new(root, "causes", answer_json(found));
    if (found->asked.focus != NO_EVENT)
        json_object_set_new(root, "focus", focus_json(found));
    json_dumpf(root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    fputc('\n', stream);
    json_decref(root);
}
