/*
 * Separation: finding the cuts that the bought columns leave weak, and adding them as rows. It also
 * mends each cut at once, so it always ends with a complete plan. On most shapes it takes
 * near-linear time.
 *
 * Each terminal takes its test (requirements.h): a flow to its sinks, with one search for each path
 * (search.h). Then each must reach a sink after every single failure (survival.h). The tests run
 * from the lowest rank up. A low rank has sinks nearby, so the small cuts are mended before a
 * search can run into a large one.
 *
 * Say k is 2, the plan is the path a-b-c, and the ranks rise from a to c. The first search from a
 * ends at b, and a unit is sent. The second closes at once, so {a} becomes a row. The search goes
 * on by the column a-c, which leads to a sink and is bought. Then b finds its two paths to c, and
 * adds no row.
 *
 * A new kind of requirement that can be put as a set of links and sites that fail together is a
 * risk, and needs no code. Any other needs a loop in kecm_separate(), and its own sinks and demand
 * in search.h. Mending assumes that the columns can meet it, so the reduction (reduction.h) must
 * keep its cuts and take enough forests, and plan.c must leave out its shortcuts for k = 1.
 */
#ifndef KECM_PLANNING_SEPARATION_H
#define KECM_PLANNING_SEPARATION_H

#include "planning/survival.h"

/* It must not be moved, since `survival` points to `search`. */
typedef struct kecm_separation {
    kecm_cut_search search;
    kecm_survival survival;
    kecm_id_list sent; /* the links of one terminal's flow, to be cleared after its test */
} kecm_separation;

bool kecm_separation_open(kecm_separation *separation, kecm_master *master);

/*
 * Buys columns until the plan is complete. The plan must meet the known rows, so that every cut
 * found is a new row.
 */
bool kecm_separate(kecm_separation *separation);

/*
 * Drops from a complete plan what no row needs, and separates, but buys only what it has dropped.
 * It looks for rows that prove those columns needed, and finds one for the last that it buys. It
 * steers the search by overwriting the relaxation, so afterwards nothing else may be called.
 */
bool kecm_buy_back(kecm_separation *separation);

/* Marks KECM_IN_MASTER the further candidates that the forests need to survive the failures. */
bool kecm_mend_forests(kecm_problem *problem);

#endif
