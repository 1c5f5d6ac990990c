/* Puts report.html together from the answers, warnings, tables and figures. */
#ifndef CHRONON_HARNESS_REPORT_PAGE_H
#define CHRONON_HARNESS_REPORT_PAGE_H

#include "harness/report/findings.h"

/* Draws the figures and writes FOLDER/report.html. On failure the reason has gone to standard
 * error. A missing gnuplot is said there too, but is no failure. */
bool page_write(const summary *all, const findings *found, const char *folder, bool pdf);

#endif
