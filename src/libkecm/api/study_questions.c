/* The questions about the built links. A new answer replaces the old only once it is whole. */
#include "api/study_handle.h"

kecm_status kecm_study_audit(kecm_study *study, const kecm_audit **out) {
    const kecm_status status = kecm_check_study(study, (const void *)out);
    if (status != KECM_OK) {
        return status;
    }
    kecm_audit_answer answer = {0};
    kecm_begin_question(study);
    const bool ok = kecm_find_audit(&study->graph, &answer);
    kecm_audit_answer_free(ok ? &study->audit : &answer, &study->host);
    if (ok) {
        study->audit = answer;
        *out = &study->audit.shown;
    }
    return kecm_end_question(study, ok);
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
    kecm_outage_answer answer = {0};
    kecm_begin_question(study);
    const bool ok = kecm_find_outage(&study->graph, failures, count, &answer);
    kecm_outage_answer_free(ok ? &study->outage : &answer, &study->host);
    if (ok) {
        study->outage = answer;
        *out = &study->outage.shown;
    }
    return kecm_end_question(study, ok);
}

kecm_status kecm_study_cut_tree(kecm_study *study, uint32_t k, const kecm_cuts **out) {
    const kecm_status status = kecm_check_study(study, (const void *)out);
    if (status != KECM_OK) {
        return status;
    }
    kecm_cuts_answer answer = {0};
    kecm_begin_question(study);
    const bool ok = kecm_find_cuts(&study->graph, k, &answer);
    kecm_cuts_answer_free(ok ? &study->cuts : &answer, &study->host);
    if (ok) {
        study->cuts = answer;
        *out = &study->cuts.shown;
    }
    return kecm_end_question(study, ok);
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
    kecm_begin_question(study);
    const bool avoids_risks = (flags & KECM_RISK_DISJOINT) != 0;
    kecm_begin_stage(&study->host, avoids_risks ? 0.1 : 1.0);
    bool ok =
        kecm_start_routes(&study->flow, &study->graph, ends, (flags & KECM_SITE_DISJOINT) != 0) &&
        kecm_find_routes(&study->flow, k, &study->next_routes);
    bool found = study->next_routes.shown.route_count == k;
    if (ok && found && avoids_risks && study->next_routes.shown.shared_count > 0) {
        ok = kecm_avoid_shared_risks(&study->flow, &study->next_routes, &found);
    }
    if (ok) {
        const kecm_routes_answer old = study->routes;
        study->routes = study->next_routes;
        study->next_routes = old;
        *out = &study->routes.shown;
    }
    status = kecm_end_question(study, ok);
    return ok && !found ? KECM_DEGRADED : status;
}
