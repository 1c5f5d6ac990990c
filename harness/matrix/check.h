/* Tries each configuration's set-up before anything is timed. */
#ifndef CHRONON_HARNESS_MATRIX_CHECK_H
#define CHRONON_HARNESS_MATRIX_CHECK_H

#include "harness/matrix/matrix.h"

/* Refuses bad input before the first run and not hours later. A set-up that fails in any other way,
 * crashes or hangs is left to become a row. Points that only `federated` cannot run are taken out,
 * if their experiment has other schedulers. The models' measures become columns, and each of their
 * warnings joins the matrix's once. */
char *matrix_check(matrix *self);

#endif
