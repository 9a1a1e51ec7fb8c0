/* The questions about the built links. */
#include "api/study_handle.h"

kecm_status kecm_study_audit(kecm_study *study, const kecm_audit **out) {
    const kecm_status status = kecm_check_study(study, (const void *)out);
    if (status != KECM_OK) {
        return status;
    }
    kecm_audit answer = {0};
    const bool ok = kecm_find_audit(kecm_begin_question(study), &answer);
    if (ok) {
        study->audit = answer;
        *out = &study->audit;
    }
    return kecm_end_question(study, KECM_ASK_AUDIT, ok);
}

static kecm_status check_failure(const kecm_layout *graph, kecm_failure failure) {
    switch (failure.kind) {
    case KECM_FAIL_LINK:
        return failure.index < graph->built_count ? KECM_OK : KECM_ERR_NOT_FOUND;
    case KECM_FAIL_SITE:
        return failure.index < graph->site_count ? KECM_OK : KECM_ERR_VERTEX;
    case KECM_FAIL_RISK:
        return failure.index < graph->risk_count ? KECM_OK : KECM_ERR_NOT_FOUND;
    default:
        return KECM_ERR_ARGUMENT;
    }
}

kecm_status kecm_study_outage(kecm_study *study, const kecm_failure *failures, size_t count,
                              const kecm_outage **out) {
    kecm_status status = kecm_check_study(study, (const void *)out);
    for (size_t i = 0; status == KECM_OK && i < count; i++) {
        status = failures != NULL ? check_failure(&study->graph, failures[i]) : KECM_ERR_ARGUMENT;
    }
    if (status != KECM_OK) {
        return status;
    }
    kecm_outage answer = {0};
    const bool ok = kecm_find_outage(kecm_begin_question(study), failures, count, &answer);
    if (ok) {
        study->outage = answer;
        *out = &study->outage;
    }
    return kecm_end_question(study, KECM_ASK_OUTAGE, ok);
}

kecm_status kecm_study_cut_tree(kecm_study *study, uint32_t k, const kecm_cuts **out) {
    const kecm_status status = kecm_check_study(study, (const void *)out);
    if (status != KECM_OK) {
        return status;
    }
    kecm_cuts answer = {0};
    const bool ok = kecm_find_cuts(kecm_begin_question(study), k, &answer);
    if (ok) {
        study->cuts = answer;
        *out = &study->cuts;
    }
    return kecm_end_question(study, KECM_ASK_CUTS, ok);
}

static kecm_status check_request(const kecm_layout *graph, kecm_edge ends, uint32_t k,
                                 uint32_t flags) {
    if (k == 0 || (flags & ~(uint32_t)(KECM_SITE_DISJOINT | KECM_RISK_DISJOINT)) != 0) {
        return KECM_ERR_ARGUMENT;
    }
    if (kecm_max(ends.u, ends.v) >= graph->site_count) {
        return KECM_ERR_VERTEX;
    }
    return ends.u == ends.v ? KECM_ERR_SELF_LOOP : KECM_OK;
}

kecm_status kecm_study_routes(kecm_study *study, kecm_vertex from, kecm_vertex to, uint32_t k,
                              uint32_t flags, const kecm_routes **out) {
    const kecm_edge ends = {from, to};
    kecm_status status = kecm_check_study(study, (const void *)out);
    status = status == KECM_OK ? check_request(&study->graph, ends, k, flags) : status;
    if (status != KECM_OK) {
        return status;
    }
    kecm_guard_enter_long(&study->guard, &study->host, true);
    const bool avoids_risks = (flags & KECM_RISK_DISJOINT) != 0;
    kecm_begin_stage(&study->host, avoids_risks ? 0.1 : 1.0);
    bool ok =
        kecm_start_routes(&study->flow, &study->graph, ends, (flags & KECM_SITE_DISJOINT) != 0) &&
        kecm_find_routes(&study->flow, k, &study->next_routes);
    bool found = study->next_routes.shown.route_count == k;
    if (ok && found && avoids_risks && study->next_routes.shown.shared_count > 0) {
        ok = kecm_avoid_shared_risks(&study->flow, &study->next_routes, &study->trial_routes,
                                     &found);
    }
    if (ok) {
        const kecm_routes_answer old = study->routes;
        study->routes = study->next_routes;
        study->next_routes = old;
        *out = &study->routes.shown;
    }
    status = kecm_guard_leave(&study->guard, &study->host, ok);
    return ok && !found ? KECM_DEGRADED : status;
}
