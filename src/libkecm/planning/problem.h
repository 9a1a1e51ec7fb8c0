/*
 * What the covering solver is given: a multigraph, candidates with costs, what each node needs, and
 * what may fail.
 *
 * The solver works with a few of the candidates, the core, which must hold a complete plan. It
 * starts as minimum spanning forests, peeled off one after another. The first k of them hold k
 * candidates of every cut, or all that it has (Nagamochi and Ibaraki).
 */
#ifndef KECM_PLANNING_PROBLEM_H
#define KECM_PLANNING_PROBLEM_H

#include "base/lists.h"
#include "base/numbers.h"

enum {
    /* Past the k-th. They give the first solution a choice, which saves rounds of pricing. */
    KECM_EXTRA_FORESTS = 1
};

/* Where a candidate stands. */
typedef enum kecm_standing {
    KECM_OPEN,
    KECM_IN_CORE,
    KECM_CHOSEN,
    KECM_FORCED /* every complete plan has it, so it is among the edges */
} kecm_standing;

/* A failure has a number: a node's own, or the number of nodes plus a risk's. */
typedef struct kecm_failures {
    bool of_nodes;
    uint32_t risk_count;
    /* The risks of the link with id i are risks[first_risk[i]] up to risks[first_risk[i + 1]]. */
    const uint32_t *first_risk;
    const uint32_t *risks;
} kecm_failures;

/* Starts zeroed but for the first two. */
typedef struct kecm_problem {
    const kecm_host *host;
    uint32_t k;

    /* With sources, they come first, and the rest follow breadth first from them. */
    uint32_t node_count;
    uint32_t source_count;
    struct kecm_need *needs; /* for each node (needs.h) */
    kecm_id_list tested;     /* the nodes that need paths, lowest rank first */
    bool has_relays;         /* nodes that need nothing, but that new paths may lead through */
    bool falls_short;        /* all candidates together would not meet the goal */

    kecm_edge_list edges;
    kecm_id_list edge_ids; /* if there are risks */
    kecm_failures failures;

    kecm_ranking candidates; /* costs, cheapest first, with the maker's edges or ids */
    kecm_edge *ends;         /* for each candidate: its two nodes */
    uint8_t *standings;      /* for each candidate */
    bool is_one_way;         /* a candidate leads only from u to v, and there are no edges */
    bool has_whole_costs;    /* so that a bound may be rounded up */
} kecm_problem;

void kecm_problem_free(kecm_problem *problem);

/* Sorts the candidates, and makes them all open. The caller then writes their ends. */
bool kecm_sort_candidates(kecm_problem *problem);

/* Moves `count` minimum spanning forests of the open candidates into the core. */
bool kecm_take_forests(kecm_problem *problem, uint32_t count);

/*
 * Makes two one-way candidates of each, for k = 1 with no edges and no failures. A plan is then a
 * tree that leads to a leader. The plans stay the same, but the relaxation is far stronger
 * (Wong): it can no longer meet every cut with halves of a ring.
 */
bool kecm_make_one_way(kecm_problem *problem);

/* Turns the solver's bound into one for the caller, with the forced candidates. */
double kecm_final_bound(const kecm_problem *problem, double solver_bound);

/* In a unit so large that sums cannot overflow. */
static inline double kecm_candidate_cost(const kecm_problem *problem, size_t candidate) {
    return problem->candidates.items[candidate].key * KECM_SMALL_UNIT;
}

static inline bool kecm_is_in_plan(const kecm_problem *problem, size_t candidate) {
    return problem->standings[candidate] >= KECM_CHOSEN;
}

static inline bool kecm_has_failures(const kecm_problem *problem) {
    return problem->failures.of_nodes || problem->failures.risk_count > 0;
}

/* The failures that would destroy one link: those of its ends, and then its risks. */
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
        threats.risks = failures->risks + failures->first_risk[id];
        threats.count += failures->first_risk[id + 1] - failures->first_risk[id];
    }
    return threats;
}

static inline uint32_t kecm_threat(const kecm_threats *threats, uint32_t i) {
    return i < threats->end_count
               ? threats->ends[i]
               : threats->first_risk_failure + threats->risks[i - threats->end_count];
}

#endif
