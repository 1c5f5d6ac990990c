/* The folder of one `chronon paper`. Its paper.json says whose results it holds and keeps their
 * samples, so that the same command can go on where it stopped. */
#ifndef CHRONON_HARNESS_PAPER_FOLDER_H
#define CHRONON_HARNESS_PAPER_FOLDER_H

#include "harness/paper/data/evidence.h"

#include <jansson.h>

typedef struct {
    const char *path;
    /* What must be the same for results to share a folder, as an object. */
    json_t *identity;
    json_t *machine;

    evidence data;
    bool finished[PART_COUNT];
    bool is_copy; /* the run was taken from another folder */
    int lock;     /* -1 until it is opened */
} paper_folder;

/* These return an exit status; unless that is 0 they have said why. Close the folder either way,
 * which also releases its identity and machine. */

/* Takes the identity, machine and samples of the run in the folder `source`, which it only reads.
 */
int folder_take_run(paper_folder *folder, const char *source);
/* Makes or resumes the folder, and locks it. Its identity and machine must be set. */
int folder_open(paper_folder *folder);
bool folder_save(const paper_folder *folder);
void folder_close(paper_folder *folder);

#endif
