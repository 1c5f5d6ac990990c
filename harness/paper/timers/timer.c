#include "harness/paper/timers/timer.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool timer_begin(timer_job *job, int argc, char **argv)
{
    if (argc < 4)
        return false;
    char *after_n = NULL;
    char *after_seconds = NULL;
    *job = (timer_job){.task = argv[1],
                       .n = strtoull(argv[2], &after_n, 10),
                       .seconds = strtod(argv[3], &after_seconds),
                       .types = argv + 4};
    return !*after_n && !*after_seconds && job->n > 0 && job->seconds >= 0 && job->seconds <= 60;
}

bool timer_wants(const timer_job *job, const char *type)
{
    for (char **wanted = job->types; *wanted; wanted++)
        if (strcmp(*wanted, type) == 0)
            return true;
    return !job->types[0];
}

void timer_print(timer_job *job, const reading *result)
{
    printf("%s{\"task\": \"%s\", \"variant\": \"%s\", \"type\": \"%s\", \"n\": %" PRIu64
           ", \"status\": \"%s\", \"overflow_term\": %" PRIu64,
           job->printed ? ",\n" : "[\n", result->task, result->variant, result->type, result->n,
           outcome_name(result->status), result->overflow_term);
    if (isfinite(result->error))
        printf(", \"error\": %.6g", result->error);
    if (result->status == OUTCOME_OK && isfinite(result->nanoseconds))
        printf(", \"ns\": [%.4g]", result->nanoseconds);
    putchar('}');
    job->printed = true;
}

int timer_end(const timer_job *job)
{
    puts(job->printed ? "\n]" : "[]");
    return fflush(stdout) == 0 && !ferror(stdout) ? 0 : 1;
}

int timer_usage(const char *program, const char *tasks)
{
    fprintf(stderr, "This is a part of `chronon paper`.\nUsage: %s %s N SECONDS [TYPE...]\n",
            program, tasks);
    return 2;
}
