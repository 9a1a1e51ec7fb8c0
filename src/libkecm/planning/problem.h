/*
 * What the covering solver is given: a multigraph of nodes and edges, candidates with costs, the
 * paths that each node requires, and what may fail.
 *
 * In this folder an **edge** is there already, built or forced, and a **link** is an edge or a
 * candidate. A plan is a set of candidates. It is complete if, with the edges, it gives every node
 * its requirement, and a path after each failure that all candidates together would survive.
 */
#ifndef KECM_PLANNING_PROBLEM_H
#define KECM_PLANNING_PROBLEM_H

#include "base/lists.h"
#include "base/numbers.h"
#include "base/progress.h"

typedef enum kecm_candidate_state {
    KECM_OUTSIDE,   /* it is no column yet, but pricing may make it one */
    KECM_IN_MASTER, /* a column of the restricted master (master.h) */
    KECM_CHOSEN,    /* in the solver's plan */
    KECM_FORCED     /* in the plan without the solver's help; the solver sees it as an edge */
} kecm_candidate_state;

/*
 * A failure is a set of links and nodes that are lost together: one node with its links, or a risk.
 * Its number is the node's, or the number of nodes plus the risk's.
 */
typedef struct kecm_failures {
    bool of_nodes;
    const double *site_rates; /* a site of rate 0 does not fail by itself; if NULL, all may */
    uint32_t risk_count;
    kecm_id_table risks_of_link; /* by id; a risk that holds a site holds its links too */
    kecm_id_table risks_of_site;
} kecm_failures;

/* Starts zeroed but for the first two. */
typedef struct kecm_problem {
    const kecm_host *host;
    uint32_t k;

    /* With sources, they come first, and the rest follow breadth first from them. */
    uint32_t node_count;
    uint32_t source_count;
    struct kecm_requirement *requirements; /* for each node (requirements.h) */
    kecm_id_list tested;                   /* the nodes that require paths, lowest rank first */
    bool has_steiner_nodes; /* nodes that require nothing, but that new paths may lead through */
    bool falls_short;       /* all candidates together would not meet the goal */

    kecm_edge_list edges;
    kecm_id_list edge_ids; /* for each built edge: the id by which `failures` knows it */
    kecm_failures failures;

    kecm_ranking candidates; /* cheapest first: the key is the cost, and the id is as for an edge */
    kecm_edge *ends;         /* for each candidate: its two nodes */
    uint8_t *states;         /* for each candidate: a kecm_candidate_state */
    bool is_one_way;         /* while nothing has failed, a candidate leads only from u to v */
    bool has_whole_costs;    /* so that a bound may be rounded up */
} kecm_problem;

/* Sorts the candidates, all outside the master. The caller then writes their ends. */
bool kecm_sort_candidates(kecm_problem *problem);

/* Takes `count` minimum spanning forests of the candidates outside the master into it (Kruskal). */
bool kecm_take_forests(kecm_problem *problem, uint32_t count);

/* The solver's bound in the caller's unit, with the costs of the forced candidates. */
double kecm_final_bound(const kecm_problem *problem, double solver_bound);

/* Counts a step for each turn of a loop, in batches: a turn is too short to check for a stop. */
static inline bool kecm_count_turn(const kecm_host *host, size_t turn) {
    return (turn + 1) % 1024 != 0 || kecm_count_work(host, 1024);
}

/* The solver's costs are scaled by KECM_SMALL_UNIT, so that their sums cannot overflow. */
static inline double kecm_candidate_cost(const kecm_problem *problem, size_t candidate) {
    return problem->candidates.items[candidate].key * KECM_SMALL_UNIT;
}

static inline bool kecm_has_failures(const kecm_problem *problem) {
    return problem->failures.of_nodes || problem->failures.risk_count > 0;
}

/*
 * The threats to a link are the failures that would destroy it: those of its ends, and then its
 * risks. kecm_threat() gives the i-th.
 */
typedef struct kecm_threats {
    uint32_t count;
    uint32_t end_count;
    uint32_t ends[2];
    const uint32_t *risks;
    uint32_t first_risk_failure;
} kecm_threats;

static inline kecm_threats kecm_threats_to(const kecm_problem *problem, kecm_edge ends,
                                           uint32_t id) {
    const kecm_failures *failures = &problem->failures;
    const uint32_t end_count = failures->of_nodes ? 2 : 0;
    kecm_threats threats = {end_count, end_count, {ends.u, ends.v}, NULL, problem->node_count};
    if (failures->risk_count > 0) {
        const kecm_id_table risks = failures->risks_of_link;
        threats.risks = risks.items + risks.first[id];
        threats.count += risks.first[id + 1] - risks.first[id];
    }
    return threats;
}

static inline uint32_t kecm_threat(const kecm_threats *threats, uint32_t i) {
    return i < threats->end_count
               ? threats->ends[i]
               : threats->first_risk_failure + threats->risks[i - threats->end_count];
}

#endif
