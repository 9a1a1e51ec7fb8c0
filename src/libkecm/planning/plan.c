#include "planning/plan.h"

#include "planning/cut_solver.h"

/*
 * For k = 1 with no Steiner node and no failure, the minimum spanning forest is the cheapest plan.
 * A tree of it that holds no source has no requirements, and is left out.
 */
static void force_forest(const kecm_problem *problem) {
    for (size_t i = 0; i < problem->candidates.count; i++) {
        const kecm_edge ends = problem->ends[i];
        if (problem->states[i] == KECM_IN_MASTER &&
            problem->requirements[ends.u].paths + problem->requirements[ends.v].paths > 0) {
            problem->states[i] = KECM_FORCED;
        }
    }
}

/*
 * Makes two one-way candidates of each, for k = 1. A plan holds a tree, whose links can be made to
 * lead towards its highest rank. So the plans stay the same, but the relaxation is far stronger
 * (Wong). In a ring of n nodes, half of each link meets every cut, at n/2. One way, each node but
 * the root needs a whole link out, which makes n - 1. Under a failure, both lead both ways.
 */
static bool make_one_way(kecm_problem *problem) {
    const size_t count = 2 * problem->candidates.count;
    bool ok = KECM_RESERVE(problem->host, problem->candidates.items, count) &&
              KECM_RESERVE(problem->host, problem->ends, count) &&
              KECM_RESERVE(problem->host, problem->states, count);
    for (size_t i = count; ok && i-- > 0;) {
        const kecm_edge ends = problem->ends[i / 2];
        problem->ends[i] = i % 2 == 0 ? ends : (kecm_edge){ends.v, ends.u};
        problem->candidates.items[i] = problem->candidates.items[i / 2];
        problem->states[i] = problem->states[i / 2];
        ok = kecm_count_turn(problem->host, i);
    }
    problem->candidates.count = count;
    problem->is_one_way = true;
    return ok;
}

/*
 * One-way candidates suit a plan that is mostly a tree. If failures threaten most candidates it is
 * mostly rings, and a direction would only mislead the dives.
 */
static bool is_mostly_tree(const kecm_problem *problem) {
    size_t threatened = 0;
    for (size_t i = 0; problem->k == 1 && i < problem->candidates.count; i++) {
        const uint32_t id = problem->candidates.items[i].id;
        threatened += kecm_threats_to(problem, problem->ends[i], id).count > 0;
    }
    return problem->k == 1 && threatened <= problem->candidates.count / 2;
}

static bool solve(kecm_problem *problem, bool is_urgent, double *bound) {
    if (problem->k == 1 && !kecm_has_failures(problem) && !problem->has_steiner_nodes) {
        force_forest(problem);
        return true;
    }
    /*
     * A forest past the k-th gives the first relaxation a choice, which saves rounds of pricing.
     * For k = 1 it takes two, to offer detours round failures and paths among Steiner nodes.
     */
    bool ok = kecm_take_forests(problem, problem->k == 1 ? 2 : 1);
    if (ok && is_mostly_tree(problem)) {
        ok = make_one_way(problem);
    }
    return ok && kecm_choose_candidates(problem, is_urgent, bound);
}

static bool list_chosen(const kecm_problem *problem, const kecm_host *host, kecm_ranking *offers) {
    bool ok = true;
    for (size_t i = 0; ok && i < problem->candidates.count; i++) {
        ok = kecm_count_turn(host, i);
        if (ok && problem->states[i] >= KECM_CHOSEN) {
            const kecm_ranked offer = {problem->ends[i].u, {.id = problem->candidates.items[i].id}};
            ok = kecm_push_ranked(host, offers, offer);
        }
    }
    return ok;
}

bool kecm_make_plan(const kecm_goal *goal, bool is_urgent, kecm_choice_of_offers *choice) {
    *choice = (kecm_choice_of_offers){.meets_goal = true};
    if (goal->site_count < 2) {
        return true;
    }
    const kecm_host scope = KECM_SCOPE(goal->host);
    kecm_problem problem;
    double bound = 0.0;
    const bool ok = kecm_reduce(goal, &scope, &problem) && solve(&problem, is_urgent, &bound) &&
                    list_chosen(&problem, goal->host, &choice->offers);
    if (ok) {
        choice->lower_bound = kecm_final_bound(&problem, bound);
        choice->meets_goal = !problem.falls_short;
        kecm_advance_stage(goal->host, 1.0);
    }
    return kecm_close_scope(&scope, ok);
}
