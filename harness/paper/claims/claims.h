/* Verdicts on the paper's claims and on this project's speed targets, computed from the data. */
#ifndef CHRONON_HARNESS_PAPER_CLAIMS_CLAIMS_H
#define CHRONON_HARNESS_PAPER_CLAIMS_CLAIMS_H

#include "harness/paper/claims/rule.h"

/* The same claims in the same order for either part that times the series. */
judgements claims_judge(const evidence *data, part_id part);
judgements targets_judge(const evidence *data);

#endif
