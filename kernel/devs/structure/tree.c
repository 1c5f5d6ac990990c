#include "devs/structure/tree.h"

static devs_port *ports_create(chronon_devs *owner, uint32_t count)
{
    if (count > CHRONON_DEVS_MAX_PORTS)
        chronon_refuse(owner->setup, "DEVS component %s has %u ports; the limit is %d", owner->name,
                       count, CHRONON_DEVS_MAX_PORTS);
    devs_port *ports = count > 0 ? chronon_alloc(owner->setup, count, sizeof *ports) : NULL;
    for (uint32_t number = 0; number < count; number++)
        ports[number] = (devs_port){.owner = owner, .number = number};
    return ports;
}

static chronon_devs *component_create(chronon_setup *setup, const char *name, uint32_t inputs,
                                      uint32_t outputs)
{
    chronon_devs *component = chronon_alloc(setup, 1, sizeof *component);
    component->setup = setup;
    component->name = name ? name : "(unnamed)";
    component->input_count = inputs;
    component->output_count = outputs;
    component->inputs = ports_create(component, inputs);
    component->outputs = ports_create(component, outputs);
    return component;
}

static void require_coupled(const chronon_devs *component)
{
    if (devs_is_atomic(component))
        chronon_refuse(component->setup, "DEVS component %s is atomic, so it has no children",
                       component->name);
}

chronon_devs *chronon_devs_root(chronon_setup *setup, uint32_t outputs)
{
    return component_create(setup, "root", 0, outputs);
}

chronon_devs *chronon_devs_add_coupled(chronon_devs *parent, const char *name, uint32_t inputs,
                                       uint32_t outputs)
{
    require_coupled(parent);
    chronon_devs *child = component_create(parent->setup, name, inputs, outputs);
    child->parent = parent;
    *(parent->last_child ? &parent->last_child->next_sibling : &parent->first_child) = child;
    parent->last_child = child;
    parent->child_count++;
    return child;
}

static void check_atomic(const chronon_devs *atomic, bool has_advance, bool has_external,
                         size_t state_size)
{
    if (!has_advance)
        chronon_refuse(atomic->setup, "DEVS atomic %s has no time_advance", atomic->name);
    if (atomic->input_count > 0 && !has_external)
        chronon_refuse(atomic->setup, "DEVS atomic %s has inputs but no external transition",
                       atomic->name);
    if (state_size > CHRONON_MAX_STATE)
        chronon_refuse(atomic->setup, "DEVS atomic %s has more than %u bytes of state",
                       atomic->name, CHRONON_MAX_STATE);
}

chronon_devs *chronon_devs_add_atomic(chronon_devs *parent, const char *name,
                                      const chronon_devs_atomic *atomic, const void *config)
{
    chronon_devs *child = chronon_devs_add_coupled(parent, name, atomic->inputs, atomic->outputs);
    check_atomic(child, atomic->time_advance != NULL, atomic->external != NULL, atomic->state_size);
    child->classic = atomic;
    child->config = config;
    return child;
}

chronon_devs *chronon_devs_add_parallel(chronon_devs *parent, const char *name,
                                        const chronon_devs_parallel *atomic, const void *config)
{
    chronon_devs *child = chronon_devs_add_coupled(parent, name, atomic->inputs, atomic->outputs);
    check_atomic(child, atomic->time_advance != NULL, atomic->external != NULL, atomic->state_size);
    child->parallel = atomic;
    child->config = config;
    return child;
}

void chronon_devs_finish(chronon_devs *atomic, chronon_devs_finisher *finish)
{
    if (!devs_is_atomic(atomic))
        chronon_refuse(atomic->setup, "DEVS component %s is coupled, so it has no state to finish",
                       atomic->name);
    atomic->finish = finish;
}

void chronon_devs_block_size(chronon_devs *root, uint32_t atomics)
{
    if (root->parent)
        chronon_refuse(root->setup, "DEVS component %s is not the root", root->name);
    if (atomics < 1 || atomics > CHRONON_DEVS_MAX_BLOCK)
        chronon_refuse(root->setup, "a DEVS block holds 1 to %d atomics, not %u",
                       CHRONON_DEVS_MAX_BLOCK, atomics);
    root->block_size = atomics;
}

static devs_port *port_find(chronon_devs *component, bool input, uint32_t number)
{
    if (number >= (input ? component->input_count : component->output_count))
        chronon_refuse(component->setup, "DEVS component %s has no %s port %u", component->name,
                       input ? "input" : "output", number);
    return &(input ? component->inputs : component->outputs)[number];
}

void chronon_devs_couple_with(chronon_devs *from, uint32_t from_port, chronon_devs *to,
                              uint32_t to_port, chronon_devs_translator *translator,
                              const void *config)
{
    bool inward = to->parent == from;
    bool outward = from->parent == to;
    bool across = from != to && from->parent && from->parent == to->parent;
    if (!inward && !outward && !across)
        chronon_refuse(from->setup,
                       "cannot couple %s to %s: a DEVS coupling joins a parent and its child, "
                       "or two different children of one parent",
                       from->name, to->name);
    devs_port *source = port_find(from, inward, from_port);
    devs_link *link = chronon_alloc(from->setup, 1, sizeof *link);
    *link = (devs_link){port_find(to, !outward, to_port), translator, config, NULL};
    *(source->last_link ? &source->last_link->next : &source->first_link) = link;
    source->last_link = link;
}

void chronon_devs_couple(chronon_devs *from, uint32_t from_port, chronon_devs *to, uint32_t to_port)
{
    chronon_devs_couple_with(from, from_port, to, to_port, NULL, NULL);
}

void chronon_devs_select(chronon_devs *coupled, chronon_devs_selector *selector, const void *config)
{
    require_coupled(coupled);
    coupled->selector = selector;
    coupled->config = config;
}

chronon_devs *devs_tree_next(const chronon_devs *component)
{
    if (component->first_child)
        return component->first_child;
    while (component && !component->next_sibling)
        component = component->parent;
    return component ? component->next_sibling : NULL;
}

static void index_children(chronon_devs *coupled)
{
    coupled->children = chronon_alloc(coupled->setup, coupled->child_count, sizeof(void *));
    uint32_t number = 0;
    for (const chronon_devs *child = coupled->first_child; child; child = child->next_sibling)
        coupled->children[number++] = child;
}

/* Ends a component that has no children, and each ancestor that it is the last of. */
static void close_ranges(chronon_devs *leaf, uint32_t end)
{
    leaf->end = end;
    for (chronon_devs *at = leaf; !at->next_sibling && at->parent; at = at->parent)
        at->parent->end = end;
}

size_t devs_tree_number(chronon_devs *root)
{
    size_t components = 0;
    uint32_t atomics = 0;
    for (chronon_devs *at = root; at; at = devs_tree_next(at)) {
        at->begin = atomics;
        atomics += devs_is_atomic(at);
        components++;
        if (at->parent)
            at->selector_over = at->parent->selector ? at->parent : at->parent->selector_over;
        if (!at->first_child)
            close_ranges(at, atomics);
        else if (at->selector)
            index_children(at);
    }
    return components;
}
