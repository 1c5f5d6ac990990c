/* A plug-in that reads a timetable, with a time and a remark on each line, and puts it out. */
#include <chronon/model.h>
#include <chronon/text.h>

enum {
    MOST_ENTRIES = 4
};

typedef struct {
    chronon_unit due;
    char remark[32];
} entry;

static void setup(chronon_setup *s)
{
    entry *entries = chronon_share(s, MOST_ENTRIES * sizeof *entries);
    chronon_input *input = chronon_input_open(s, "timetable", "#;");
    size_t count = 0;
    for (char *line; (line = chronon_input_next(input)) != NULL; count++) {
        if (count == MOST_ENTRIES)
            chronon_input_refuse(input, "more than %d entries", MOST_ENTRIES);
        entries[count].due =
            chronon_declare_unit(s, chronon_input_duration(input, strsep(&line, " ")));
        if (line)
            strncpy(entries[count].remark, line, sizeof entries->remark - 1);
        else
            chronon_input_warn_at(input, chronon_input_line(input), "no remark");
    }
    if (count == 0)
        chronon_input_refuse(input, "no entries");
    chronon_declare_lps(s, count, 0);
}

static void start(chronon_lp *lp, void *state)
{
    (void)state;
    chronon_send(lp, lp->id, 1, ((const entry *)lp->shared)[lp->id].due);
}

static void handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)state, (void)payload;
    chronon_output(lp, "%s", ((const entry *)lp->shared)[lp->id].remark);
}

static const chronon_param params[] = {
    {"timetable", CHRONON_PARAM_FILE, NULL, "a time and a remark on each line", 0, 0},
    {0},
};
static const chronon_model timetable = {
    .name = "timetable", .params = params, .setup = setup, .start = start, .handle = handle};
CHRONON_EXPORT(timetable);
