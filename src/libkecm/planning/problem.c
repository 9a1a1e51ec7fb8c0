#include "planning/problem.h"

#include <float.h>
#include <string.h>

#include "base/union_find.h"

/* Below this, a double holds every whole number. */
#define LARGEST_EXACT 0x1p53

static bool is_whole(double cost) {
    return cost >= LARGEST_EXACT || cost == (double)(int64_t)cost;
}

/* The shuffle puts equal costs in random order, or each forest would be a star on one node. */
bool kecm_sort_candidates(kecm_problem *problem) {
    kecm_ranking *list = &problem->candidates;
    uint64_t state = 0;
    bool ok = true;
    problem->has_whole_costs = true;
    for (uint32_t i = 0; ok && i < list->count; i++) {
        const kecm_ranked candidate = list->items[i];
        const uint32_t position = kecm_random_below(&state, i + 1);
        list->items[i] = list->items[position];
        list->items[position] = candidate;
        problem->has_whole_costs = problem->has_whole_costs && is_whole(candidate.key);
        ok = kecm_count_turn(problem->host, i);
    }
    if (!ok || !kecm_sort(problem->host, list) ||
        !KECM_RESERVE(problem->host, problem->ends, list->count) ||
        !KECM_RESERVE(problem->host, problem->states, list->count)) {
        return false;
    }
    memset(problem->states, KECM_OUTSIDE, list->count);
    return true;
}

bool kecm_take_forests(kecm_problem *problem, uint32_t count) {
    kecm_sets trees = {0};
    uint32_t joined = 1;
    bool ok = true;
    for (uint32_t forest = 0; ok && forest < count && joined > 0; forest++) {
        ok = kecm_sets_reset(&trees, problem->host, problem->node_count);
        joined = 0;
        for (size_t i = 0; ok && i < problem->candidates.count && joined + 1 < problem->node_count;
             i++) {
            const kecm_edge ends = problem->ends[i];
            if (problem->states[i] == KECM_OUTSIDE && !kecm_sets_together(&trees, ends.u, ends.v)) {
                kecm_sets_join(&trees, ends.u, ends.v);
                problem->states[i] = KECM_IN_MASTER;
                joined++;
            }
            ok = kecm_count_turn(problem->host, i);
        }
    }
    kecm_release(problem->host, trees.parent);
    return ok;
}

double kecm_final_bound(const kecm_problem *problem, double solver_bound) {
    double bound = solver_bound / KECM_SMALL_UNIT;
    for (size_t i = 0; i < problem->candidates.count; i++) {
        bound += problem->states[i] == KECM_FORCED ? problem->candidates.items[i].key : 0.0;
    }
    /*
     * Each addition, here and in the caller's sum of a plan's costs, may round. So the bound is
     * lowered by one rounding error for each link that a plan can have.
     */
    const double most_terms = kecm_has_failures(problem) ? (double)problem->candidates.count
                                                         : (double)problem->node_count * problem->k;
    bound = (bound < DBL_MAX ? bound : DBL_MAX) * (1.0 - (most_terms + 2.0) * DBL_EPSILON);
    if (bound < LARGEST_EXACT && problem->has_whole_costs) {
        const double whole = (double)(int64_t)bound;
        return whole < bound ? whole + 1.0 : whole;
    }
    return bound;
}
