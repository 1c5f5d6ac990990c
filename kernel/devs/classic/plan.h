/* A classic DEVS model laid out on LPs.
 *
 * Each atomic is an LP. Atomics whose order can be observed form a group: those joined by
 * couplings, those under one selector, and those that reach the sink. Groups are independent.
 * Each has an arbiter LP, which knows who is imminent and lets one go at a time. All LPs have one
 * state size, so a large group has a tree of small arbiters, with every atomic equally deep. */
#ifndef CHRONON_DEVS_CLASSIC_PLAN_H
#define CHRONON_DEVS_CLASSIC_PLAN_H

#include "devs/structure/network.h"

typedef struct {
    uint32_t arbiter, slot; /* whom it reports to (the top one: CHRONON_DEVS_NONE), and as whom */
    uint32_t position;      /* among the atomics, for placement */

    const chronon_devs *component; /* NULL in an arbiter */

    /* An arbiter. */
    const uint32_t *members;
    uint32_t member_count;
    bool has_selectors; /* then it is its group's only arbiter */
} devs_lp;

typedef struct {
    devs_network network;
    devs_lp *lps;
    uint32_t lp_count;
} devs_plan;

typedef struct {
    uint64_t timer; /* the number of the one timer that still counts */
    bool imminent;
    uint64_t model[];
} atomic_state;

typedef struct {
    uint32_t imminent_count;
    bool in_turn;        /* only the top arbiter keeps this */
    uint64_t imminent[]; /* a bit for each member: it is, or has under it, an imminent atomic */
} arbiter_state;

/* Makes the plan lp->shared, and declares the LPs. */
void classic_declare(const chronon_devs *root, devs_network network);
uint32_t classic_place(const devs_plan *plan, uint32_t lp, uint32_t threads);

#endif
