/* The study behind the public calls: its network, its answers, and the frame of each question. */
#ifndef KECM_API_STUDY_HANDLE_H
#define KECM_API_STUDY_HANDLE_H

#include "api/guard.h"
#include "base/lists.h"
#include "study/audit.h"
#include "study/budget.h"
#include "study/cuts.h"
#include "study/outage.h"
#include "study/risk_routes.h"

struct kecm_study {
    kecm_host host;
    kecm_layout graph;
    kecm_guard guard;
    kecm_route_flow flow;
    kecm_audit_answer audit;
    kecm_outage_answer outage;
    kecm_cuts_answer cuts;
    kecm_routes_answer routes;
    kecm_routes_answer next_routes; /* where the next answer is made */
    kecm_budget_answer budget;      /* of kecm_study_budget() */
    kecm_budget_answer ranking;     /* of kecm_study_rank() */
    kecm_plan plan;
    kecm_id_list bought; /* the offers of `plan` */
};

/* The checks that open every question. */
static inline kecm_status kecm_check_study(const kecm_study *study, const void *out) {
    if (study == NULL || out == NULL) {
        return KECM_ERR_ARGUMENT;
    }
    return kecm_guard_check(&study->guard);
}

static inline void kecm_begin_question(kecm_study *study) {
    kecm_guard_enter_long(&study->guard, &study->host, true);
}

/* Returns KECM_OK, or the reason why the question was not answered. */
static inline kecm_status kecm_end_question(kecm_study *study, bool ok) {
    return kecm_guard_leave(&study->guard, &study->host, ok);
}

#endif
