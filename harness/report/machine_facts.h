/* Shows the facts of a machine and a build on a page. */
#ifndef CHRONON_HARNESS_REPORT_MACHINE_FACTS_H
#define CHRONON_HARNESS_REPORT_MACHINE_FACTS_H

#include "harness/report/html.h"

#include <jansson.h>

/* A table with a row for each value of a JSON object, such as machine.json, however nested. */
void facts_table(html *page, json_t *facts);

#endif
