/*
 * The restricted master: the part of a problem that the solver has met so far, as a covering
 * problem. It has a column for some of the candidates, and a row for each known weak cut. The
 * columns must hold a complete plan. Separation adds rows (separation.h), and pricing adds columns
 * (pricing.h).
 *
 * A row demands the links that its cut requires, less the edges that cross it. A cut may come with
 * a failure, and then only the links that survive it count.
 *
 * A row lists only today's columns, so it also keeps one side of its cut, to tell which later ones
 * cross it. A side is a stretch of `members`. One growing search finds nested cuts, called a nest:
 * each side begins with the one before. So the sides {a}, {a, b} and {a, b, c} are stored as a b c,
 * with the sizes 1, 2 and 3. A nest takes only the room and the time of its last side, which keeps
 * the n cuts of a path linear.
 */
#ifndef KECM_PLANNING_MASTER_H
#define KECM_PLANNING_MASTER_H

#include "base/marks.h"
#include "planning/problem.h"
#include "planning/set_cover.h"

/* A link is a column, or this plus the index of an edge. */
#define KECM_FIRST_EDGE (1U << 31U)

/* One direction of a link. */
typedef struct kecm_link_arc {
    uint32_t head;
    uint32_t link;
} kecm_link_arc;

typedef struct kecm_weak_cut {
    size_t first;     /* of its side, among the members */
    uint32_t size;    /* of its side */
    uint32_t links;   /* that must cross it, edges included */
    uint32_t failure; /* or KECM_NONE */
} kecm_weak_cut;

typedef struct kecm_master {
    kecm_problem *problem;
    kecm_cover cover;
    kecm_id_list columns; /* the candidate of each column */
    double typical_cost;  /* the median of the first columns; above 0 */
    uint64_t random;

    uint32_t *arc_starts; /* for each node, and one more: where its arcs start */
    kecm_link_arc *arcs;  /* of the edges and of all columns, bought or not */
    bool has_back_arcs;   /* from v to u; one-way columns have them only for use under failures */

    kecm_weak_cut *cuts; /* for each row */
    kecm_id_list members;

    size_t nest_first;     /* where the nest that is being made starts among the members */
    uint32_t side_size;    /* of its last side */
    kecm_marks inside;     /* the nodes of that side */
    kecm_id_list boundary; /* the arcs that leave it */
} kecm_master;

/* Makes a column of each candidate that is KECM_IN_MASTER, and no row. */
bool kecm_master_open(kecm_master *master, const kecm_host *host, kecm_problem *problem);

/* Adds the rows of the weak cuts round single nodes. */
bool kecm_add_degree_rows(kecm_master *master);

/* Makes a column of a candidate that has this dual sum. No row lists it until the next rebuild. */
bool kecm_master_add_column(kecm_master *master, uint32_t candidate, double dual_sum);

/* Lists the arcs and the rows again, but forgets rows with a dual of 0 and much to spare. */
bool kecm_master_rebuild(kecm_master *master);

/* Starts new nested cuts, from an empty side. */
void kecm_start_nest(kecm_master *master);

/* Makes `side` the nest's last side, and finds its boundary. It must begin with the one before. */
bool kecm_extend_nest(kecm_master *master, const uint32_t *side, uint32_t size);

/* Adds the row of the nest's last side, which this many links must leave despite the failure. */
bool kecm_add_weak_cut(kecm_master *master, uint32_t links, uint32_t failure);

/* Recounts a row from its side, which spoils the nest. Only in the build with small thresholds. */
bool kecm_row_is_valid(kecm_master *master, uint32_t index);

static inline kecm_edge kecm_link_ends(const kecm_master *master, uint32_t link) {
    return link < KECM_FIRST_EDGE ? master->problem->ends[master->columns.items[link]]
                                  : master->problem->edges.items[link - KECM_FIRST_EDGE];
}

/* Whether the link is an edge, or a column that is bought. */
static inline bool kecm_is_present(const kecm_master *master, uint32_t link) {
    return link >= KECM_FIRST_EDGE || master->cover.bought[link];
}

static inline kecm_threats kecm_threats_to_link(const kecm_master *master, uint32_t link) {
    const kecm_problem *problem = master->problem;
    const uint32_t id = link < KECM_FIRST_EDGE
                            ? problem->candidates.items[master->columns.items[link]].id
                            : problem->edge_ids.items[link - KECM_FIRST_EDGE];
    return kecm_threats_to(problem, kecm_link_ends(master, link), id);
}

/* Whether an arc from a node that is alive can be used under the failure, or under KECM_NONE. */
static inline bool kecm_is_usable(const kecm_master *master, kecm_link_arc arc, uint32_t failure) {
    if (failure == KECM_NONE) {
        return !master->problem->is_one_way || !master->has_back_arcs ||
               arc.link >= KECM_FIRST_EDGE || arc.head == kecm_link_ends(master, arc.link).v;
    }
    if (failure < master->problem->node_count) {
        return arc.head != failure;
    }
    const kecm_threats threats = kecm_threats_to_link(master, arc.link);
    for (uint32_t i = threats.end_count; i < threats.count; i++) {
        if (kecm_threat(&threats, i) == failure) {
            return false;
        }
    }
    return true;
}

#endif
