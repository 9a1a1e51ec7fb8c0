#include "planning/pricing.h"

#include "planning/dual_sums.h"

/* A candidate may enter once its dual sum is this part of its cost, as the duals are not final. */
#define NEARLY 0.95

enum {
    /*
     * Where many costs are equal, duals a little too high give them all a negative reduced cost,
     * and the bound collapses. So it is also taken with every dual lowered by the fraction 2^-13,
     * by 2^-12, and so on to a quarter. The best of these counts.
     */
    DISCOUNTS = 13
};

/* Of a node's candidates that are no columns yet, the one of the greatest merit. */
typedef struct entering {
    uint32_t candidate;
    double dual_sum;
    double merit; /* 0 if there is none */
} entering;

typedef struct pricing {
    kecm_master *master;
    kecm_dual_sums sums;
    entering *entering;        /* for each node */
    int64_t bounds[DISCOUNTS]; /* in ticks, for each discount */
} pricing;

/* Rounded up. Discount 0 takes nothing off. */
static int64_t discounted(int64_t ticks, uint32_t discount) {
    return discount == 0 ? ticks : ticks - (int64_t)((uint64_t)ticks >> (DISCOUNTS + 1 - discount));
}

/* Lowers each bound by as much as the discounted dual sum exceeds the cost, but not below 0. */
static void take_off_excess(pricing *p, int64_t dual_sum, int64_t cost) {
    for (uint32_t i = 0; i < DISCOUNTS && discounted(dual_sum, i) > cost; i++) {
        const int64_t excess = discounted(dual_sum, i) - cost;
        p->bounds[i] = excess < p->bounds[i] ? p->bounds[i] - excess : 0;
    }
}

static void keep_better(entering *held, entering other) {
    *held = other.merit > held->merit ? other : *held;
}

/*
 * Charges the candidate's reduced cost to the bounds, and lets it compete at its two ends. Most
 * candidates are far too dear for either, which their ends' totals show at once.
 */
static bool price_candidate(pricing *p, uint32_t candidate) {
    const kecm_problem *problem = p->master->problem;
    const kecm_edge ends = problem->ends[candidate];
    const double cost = kecm_candidate_cost(problem, candidate);
    const double tick = p->sums.tick;
    if ((double)kecm_dual_sum_limit(&p->sums, ends) * tick <= NEARLY * cost ||
        problem->states[candidate] == KECM_FORCED) {
        return true;
    }
    const int64_t ticks = kecm_dual_sum(&p->sums, candidate);
    const double dual_sum = (double)ticks * tick;
    if (dual_sum > cost) {
        take_off_excess(p, ticks, (int64_t)(cost / tick));
    }
    if (dual_sum > NEARLY * cost && problem->states[candidate] == KECM_OUTSIDE) {
        /* With equal costs every node would choose the same partner, but for the random factor. */
        const double merit =
            (dual_sum - NEARLY * cost) * (0.5 + kecm_random_fraction(&p->master->random));
        keep_better(&p->entering[ends.u], (entering){candidate, dual_sum, merit});
        keep_better(&p->entering[ends.v], (entering){candidate, dual_sum, merit});
    }
    return kecm_count_work(problem->host, 1);
}

/* Starts each bound at the sum of demand times dual, and prices all candidates against it. */
static bool find_bound(pricing *p, double *bound) {
    const kecm_cover *cover = &p->master->cover;
    int64_t demanded = 0;
    for (uint32_t row = 0; row < cover->row_count; row++) {
        demanded += cover->rows[row].demand * kecm_dual_of_row(&p->sums, row);
    }
    for (uint32_t i = 0; i < DISCOUNTS; i++) {
        /* One tick less, since a discounted sum is rounded up. */
        p->bounds[i] = discounted(demanded, i) - 1;
    }
    bool ok = true;
    for (uint32_t i = 0; ok && i < p->master->problem->candidates.count; i++) {
        ok = price_candidate(p, i) && kecm_count_turn(cover->host, i);
    }
    int64_t best = 0;
    for (uint32_t i = 0; i < DISCOUNTS; i++) {
        best = p->bounds[i] > best ? p->bounds[i] : best;
    }
    *bound = (double)best * p->sums.tick;
    return ok;
}

/* Both ends may have picked the same candidate, which is then a column already. */
static bool add_entering_columns(const pricing *p) {
    const kecm_problem *problem = p->master->problem;
    bool ok = true;
    for (uint32_t node = 0; ok && node < problem->node_count; node++) {
        const entering best = p->entering[node];
        ok = kecm_count_turn(problem->host, node);
        if (ok && best.merit > 0.0 && problem->states[best.candidate] == KECM_OUTSIDE) {
            ok = kecm_master_add_column(p->master, best.candidate, best.dual_sum);
        }
    }
    return ok;
}

/*
 * A plan with this candidate costs at least the undiscounted bound plus the candidate's reduced
 * cost. A bound that was clamped to 0 rules no candidate out.
 */
static bool add_columns_below(const pricing *p, double cost_to_beat) {
    const kecm_problem *problem = p->master->problem;
    bool ok = true;
    for (uint32_t i = 0; ok && cost_to_beat > 0.0 && i < problem->candidates.count; i++) {
        const int64_t ticks = kecm_dual_sum(&p->sums, i);
        const double least =
            (double)(p->bounds[0] - ticks) * p->sums.tick + kecm_candidate_cost(problem, i);
        ok = kecm_count_work(problem->host, 1);
        if (ok && problem->states[i] == KECM_OUTSIDE &&
            (p->bounds[0] <= 0 || least <= cost_to_beat)) {
            ok = kecm_master_add_column(p->master, i, (double)ticks * p->sums.tick);
        }
    }
    return ok;
}

bool kecm_price_candidates(kecm_master *master, double cost_to_beat, double *bound) {
    const kecm_host scope = KECM_SCOPE(master->cover.host);
    pricing p = {.master = master};
    const bool ok = kecm_dual_sums_open(&p.sums, &scope, master) &&
                    KECM_RESERVE_ZEROED(&scope, p.entering, master->problem->node_count) &&
                    find_bound(&p, bound) && add_entering_columns(&p) &&
                    add_columns_below(&p, cost_to_beat);
    return kecm_close_scope(&scope, ok) && kecm_master_rebuild(master);
}
