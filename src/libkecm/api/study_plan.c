/* The public calls about what to build: a plan, a budget, and the order of given offers. */
#include "api/study_handle.h"
#include "study/questions.h"

static kecm_status check_question(const kecm_study *study, uint32_t flags, const void *out) {
    return kecm_also_require(kecm_check_study(study, out),
                             (flags & ~(uint32_t)KECM_SURVIVE_SITES) == 0);
}

kecm_status kecm_study_plan(kecm_study *study, uint32_t k, uint32_t flags, const kecm_plan **out) {
    kecm_status status = kecm_also_require(check_question(study, flags, (const void *)out), k > 0);
    if (status != KECM_OK) {
        return status;
    }
    if (k > KECM_MAX_K) {
        return KECM_ERR_LIMIT;
    }
    kecm_plan answer = {0};
    bool meets_goal = false;
    const kecm_layout *graph = kecm_begin_question(study);
    kecm_begin_stage(&study->host, 1.0);
    const bool ok = kecm_plan_for_goal(graph, k, flags != 0, &answer, &meets_goal);
    if (ok) {
        study->plan = answer;
        *out = &study->plan;
    }
    status = kecm_end_question(study, KECM_ASK_PLAN, ok);
    return ok && !meets_goal ? KECM_DEGRADED : status;
}

kecm_status kecm_study_budget(kecm_study *study, double budget, uint32_t flags,
                              const kecm_budget **out) {
    const kecm_status status =
        kecm_also_require(check_question(study, flags, (const void *)out), budget >= 0.0);
    if (status != KECM_OK) {
        return status;
    }
    kecm_budget answer = {0};
    const bool ok = kecm_spend_budget(kecm_begin_question(study), flags != 0, budget, &answer);
    if (ok) {
        study->budget = answer;
        *out = &study->budget;
    }
    return kecm_end_question(study, KECM_ASK_BUDGET, ok);
}

kecm_status kecm_study_rank(kecm_study *study, const uint32_t *offers, size_t count, uint32_t flags,
                            const kecm_budget **out) {
    const kecm_status status = kecm_also_require(check_question(study, flags, (const void *)out),
                                                 offers != NULL || count == 0);
    if (status != KECM_OK) {
        return status;
    }
    for (size_t i = 0; i < count; i++) {
        if (offers[i] >= study->graph.link_count - study->graph.built_count) {
            return KECM_ERR_NOT_FOUND;
        }
    }
    kecm_budget answer = {0};
    const bool ok =
        kecm_rank_offers(kecm_begin_question(study), flags != 0, offers, count, &answer);
    if (ok) {
        study->ranking = answer;
        *out = &study->ranking;
    }
    return kecm_end_question(study, KECM_ASK_RANK, ok);
}
