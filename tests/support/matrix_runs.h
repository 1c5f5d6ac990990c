/* Runs the matrix NAME.ini of the scratch folder into the folder NAME, and reads its rows. */
#ifndef CHRONON_TESTS_SUPPORT_MATRIX_RUNS_H
#define CHRONON_TESTS_SUPPORT_MATRIX_RUNS_H

#include "tests/support/command.h"
#include "tests/support/scratch.h"

#define QUICK "warmup = 0\ncounters = none\n"
#define FAULTY "workload = ./faulty_model.so\n" QUICK

/* Plots have tests of their own, and take longer than all these runs. */
#define MATRIX(name, ...)                                                                          \
    COMMAND("env", "PATH=/nonexistent", command_path(), "matrix", scratch_path("%s.ini", name),    \
            "--out", scratch_path("%s", name), __VA_ARGS__)

/* A group's set-up: puts faulty_model.so, from beside the test program, into the scratch folder. */
int copy_plugin(void **state);
/* The given columns of each row of a stored file, with spaces between. Every row must be whole. */
const char *rows_of(const char *path, const char *columns);

#endif
