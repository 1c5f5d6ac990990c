/* The verdicts, the figures and report.html. */
#ifndef CHRONON_HARNESS_PAPER_PAGE_PAGE_H
#define CHRONON_HARNESS_PAPER_PAGE_PAGE_H

#include "harness/paper/claims/claims.h"

#include <jansson.h>

typedef struct {
    const evidence *data;
    const judgements *claims, *claims_in_loop, *targets;
    const bool *finished; /* for each part */
    bool quick;
    json_t *machine;
} page_content;

/* False, having said why, if something could not be written. A missing gnuplot only warns. */
bool paper_page_write(const page_content *content, const char *folder);

#endif
