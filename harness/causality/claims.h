/* What Goldstein and Khan state about their representations, and the verdict on each for a trace.
 */
#ifndef CHRONON_HARNESS_CAUSALITY_CLAIMS_H
#define CHRONON_HARNESS_CAUSALITY_CLAIMS_H

#include "harness/causality/clocks/taxonomy.h"

typedef enum {
    CLAIM_HOLDS,
    CLAIM_FAILS,
    CLAIM_NOT_APPLICABLE, /* the trace does not meet a condition of the claim */
    CLAIM_UNTESTED,       /* past the limit of vector or matrix time */
    CLAIM_OUTCOMES
} claim_outcome;

enum {
    TAXONOMY_CLAIMS = 13
};

typedef struct {
    stamp_kind subject;
    relation which;
    int object;
    claim_outcome outcome;
    verdict cell;       /* the table's, which takes no account of conditions */
    const char *reason; /* why it is not applicable; otherwise NULL */
} judged_claim;

/* `index` is below TAXONOMY_CLAIMS. */
judged_claim claim_judge(const causal_history *history, const taxonomy *table, size_t index);

#endif
