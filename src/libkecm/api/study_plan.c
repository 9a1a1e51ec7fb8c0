/* The public calls about what to build: a plan, a budget, and the order of given offers. */
#include "api/study_handle.h"
#include "study/plan.h"

static void keep_plan(kecm_study *study, kecm_study_choice choice) {
    kecm_release(&study->host, study->bought.items);
    study->bought = choice.offers;
    study->plan = (kecm_plan){choice.offers.items, choice.offers.count, 0.0, choice.lower_bound};
    for (size_t i = 0; i < choice.offers.count; i++) {
        study->plan.cost += study->graph.costs[choice.offers.items[i]];
    }
}

kecm_status kecm_study_plan(kecm_study *study, uint32_t k, uint32_t flags, const kecm_plan **out) {
    kecm_status status = kecm_check_study(study, out);
    if (status != KECM_OK) {
        return status;
    }
    if (k == 0 || (flags & ~(uint32_t)KECM_SURVIVE_SITES) != 0) {
        return KECM_ERR_ARGUMENT;
    }
    if (k > KECM_MAX_K) {
        return KECM_ERR_LIMIT;
    }
    kecm_study_choice choice;
    kecm_begin_question(study);
    kecm_begin_stage(&study->host, 1.0);
    status = kecm_end_question(
        study, kecm_plan_for_goal(&study->graph, k, (flags & KECM_SURVIVE_SITES) != 0, &choice));
    if (status != KECM_OK) {
        kecm_release(&study->host, choice.offers.items);
        return status;
    }
    keep_plan(study, choice);
    *out = &study->plan;
    return choice.meets_goal ? KECM_OK : KECM_DEGRADED;
}

static kecm_status answer_budget(kecm_study *study, kecm_budget_request request, uint32_t flags,
                                 const kecm_budget **out) {
    kecm_status status = kecm_check_study(study, (const void *)out);
    if (status != KECM_OK) {
        return status;
    }
    if (!(request.money >= 0.0) || (flags & ~(uint32_t)KECM_SURVIVE_SITES) != 0 ||
        (request.offers == NULL && request.offer_count > 0)) {
        return KECM_ERR_ARGUMENT;
    }
    for (size_t i = 0; i < request.offer_count; i++) {
        if (request.offers[i] >= study->graph.link_count - study->graph.built_count) {
            return KECM_ERR_NOT_FOUND;
        }
    }
    kecm_budget_answer *kept = request.only_ranks ? &study->ranking : &study->budget;
    kecm_budget_answer answer = {0};
    request.sites_fail = (flags & KECM_SURVIVE_SITES) != 0;
    kecm_begin_question(study);
    const bool ok = kecm_find_budget(&study->graph, &request, &answer);
    kecm_release(&study->host, ok ? kept->purchases : answer.purchases);
    if (ok) {
        *kept = answer;
        *out = &kept->shown;
    }
    return kecm_end_question(study, ok);
}

kecm_status kecm_study_budget(kecm_study *study, double budget, uint32_t flags,
                              const kecm_budget **out) {
    return answer_budget(study, (kecm_budget_request){.money = budget}, flags, out);
}

kecm_status kecm_study_rank(kecm_study *study, const uint32_t *offers, size_t count, uint32_t flags,
                            const kecm_budget **out) {
    const kecm_budget_request request = {
        .only_ranks = true, .offers = offers, .offer_count = count};
    return answer_budget(study, request, flags, out);
}
