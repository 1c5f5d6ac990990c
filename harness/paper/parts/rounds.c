/* Repeats a part's round of timings within its time budget. */
#include "harness/base/number.h"
#include "harness/base/stopwatch.h"
#include "harness/paper/parts/parts.h"

#include <stdio.h>

bool rounds_run(const paper_run *run, part_id part, double budget_s,
                bool (*round)(const paper_run *run, void *state), void *state)
{
    double start = stopwatch_now();
    for (unsigned done = 1; done <= run->rounds; done++) {
        if (!round(run, state) || !run->keep(run, part))
            return false;
        double spent = stopwatch_now() - start;
        fprintf(stderr, "%s: round %u of at most %u, %s so far\n", part_names[part], done,
                run->rounds, number_seconds(spent).text);
        if (spent + spent / done > budget_s)
            break;
    }
    return true;
}
