/* Hands out the names of a folder's figures, so that none replaces a file of the user's. The names
 * that are ours are listed in FOLDER/.figures. */
#ifndef CHRONON_HARNESS_PLOT_PLOT_FOLDER_H
#define CHRONON_HARNESS_PLOT_PLOT_FOLDER_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    const char *path;
    json_t *earlier, *taken; /* sets of names: those of the last report, and those of this one */
    bool unlisted;           /* it has a report but no list, as a copy without hidden files has */
} plot_folder;

plot_folder plot_folder_open(const char *path);
/* `wanted`, or else the first of `wanted`.2, .3 and so on that is free. To be freed. */
char *plot_folder_take_name(plot_folder *folder, const char *wanted);
/* If `complete`, it removes the figures of the last report that this one did not draw again. */
void plot_folder_close(plot_folder *folder, bool complete);

#endif
