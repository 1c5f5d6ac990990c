/* A DEVS model as its author built it. */
#ifndef CHRONON_DEVS_STRUCTURE_TREE_H
#define CHRONON_DEVS_STRUCTURE_TREE_H

#include <chronon/devs.h>

typedef struct devs_port devs_port;

typedef struct devs_link {
    const devs_port *to;
    chronon_devs_translator *translator; /* may be NULL */
    const void *config;
    struct devs_link *next;
} devs_link;

struct devs_port {
    chronon_devs *owner;
    uint32_t number;
    devs_link *first_link, *last_link; /* in the order of coupling */
};

struct chronon_devs {
    chronon_setup *setup;
    const char *name;
    const chronon_devs_atomic *classic; /* an atomic has this or the next */
    const chronon_devs_parallel *parallel;
    chronon_devs_finisher *finish;
    chronon_devs_selector *selector;
    const void *config; /* of the atomic, or of the selector */
    chronon_devs *parent, *first_child, *last_child, *next_sibling;
    uint32_t input_count, output_count, child_count;
    uint32_t block_size; /* of the root; 0 leaves it to the layer */
    devs_port *inputs, *outputs;

    /* Filled by devs_tree_number. */
    uint32_t begin, end;               /* the atomics inside, by number */
    const chronon_devs **children;     /* only where there is a selector */
    const chronon_devs *selector_over; /* the nearest ancestor that has a selector */
};

static inline bool devs_is_atomic(const chronon_devs *component)
{
    return component->classic || component->parallel;
}

/* The component after this one in depth-first order, parents first; NULL after the last. */
chronon_devs *devs_tree_next(const chronon_devs *component);
/* Numbers the atomics in depth-first order, and returns how many components there are. */
size_t devs_tree_number(chronon_devs *root);

#endif
