/* The right-hand side of a key: values with commas between, quotes, and a comment. */
#ifndef CHRONON_HARNESS_MATRIX_VALUE_LIST_H
#define CHRONON_HARNESS_MATRIX_VALUE_LIST_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *text;
    bool quoted;
    bool tight; /* only a comma, and no space, stands between it and the item before */
} matrix_item;

typedef struct {
    char *key;
    unsigned line;
    matrix_item *items; /* at least one */
    size_t count;
} matrix_entry;

/* Adds the values in `text` to the entry. `is_open` tells whether it ended in a comma. */
char *value_list_split(matrix_entry *entry, const char *text, bool *is_open);
/* Takes the text. */
void value_list_add(matrix_entry *entry, char *text);
void value_list_release(matrix_entry *entry);

/* For a key whose values hold no commas: opens a list that was quoted as a whole, and refuses a
 * comma that may stand inside a number. */
char *value_list_settle(matrix_entry *entry, bool takes_fractions);

/* How a list such as 2,500 was read, if it may have been meant as one number. To be freed; NULL if
 * there is no doubt. */
char *value_list_explain_commas(const matrix_entry *entry, bool takes_fractions);

/* A copy without the blanks around it. */
char *value_list_trimmed(const char *text, size_t length);

#endif
