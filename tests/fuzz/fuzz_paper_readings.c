/* The readings that `chronon paper` takes back from paper.json, through to its verdicts. */
#include "harness/paper/claims/claims.h"
#include "harness/paper/data/readings.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    evidence data = {0};
    json_t *readings = json_loadb((const char *)bytes, size, 0, NULL);
    if (readings_take(&data, PART_SERIES, readings)) {
        judgements claims = claims_judge(&data, PART_SERIES);
        judgements targets = targets_judge(&data);
        judgements_release(&claims);
        judgements_release(&targets);
    }
    json_decref(readings);
    evidence_release(&data);
    return 0;
}
