/* The study behind the public calls: its network, its answers, and the frame of each question. */
#ifndef KECM_API_STUDY_HANDLE_H
#define KECM_API_STUDY_HANDLE_H

#include "api/guard.h"
#include "study/audit.h"
#include "study/questions.h"
#include "study/risk_routes.h"

/* The questions whose answers have arrays of their own. Routes use theirs again. */
typedef enum kecm_question {
    KECM_ASK_AUDIT,
    KECM_ASK_OUTAGE,
    KECM_ASK_CUTS,
    KECM_ASK_PLAN,
    KECM_ASK_BUDGET,
    KECM_ASK_RANK,
    KECM_DRAFT, /* the answer that is being made */
    KECM_SCRATCH
} kecm_question;

struct kecm_study {
    kecm_host host;
    kecm_host scopes[KECM_SCRATCH + 1]; /* by question: the owner of its last answer's arrays */
    kecm_array_header anchors[KECM_SCRATCH + 1];
    kecm_layout graph;
    kecm_guard guard;
    kecm_audit audit;
    kecm_outage outage;
    kecm_cuts cuts;
    kecm_plan plan;
    kecm_budget budget;
    kecm_budget ranking;
    kecm_route_flow flow;
    kecm_routes_answer routes;
    kecm_routes_answer next_routes; /* where the next answer is made */
    kecm_routes_answer trial_routes;
};

/* The checks that open every question. */
static inline kecm_status kecm_check_study(const kecm_study *study, const void *out) {
    return study != NULL && out != NULL ? kecm_guard_check(&study->guard) : KECM_ERR_ARGUMENT;
}

/* Returns the network, with a host for the question's scratch and a keeper for its answer. */
static inline const kecm_layout *kecm_begin_question(kecm_study *study) {
    kecm_guard_enter_long(&study->guard, &study->host, true);
    study->scopes[KECM_SCRATCH].progress = study->host.progress;
    study->graph.host = &study->scopes[KECM_SCRATCH];
    study->graph.keeper = &study->scopes[KECM_DRAFT];
    return &study->graph;
}

/* A new answer replaces the old only if it is whole. Returns KECM_OK, or why it is not. */
static inline kecm_status kecm_end_question(kecm_study *study, kecm_question asked, bool ok) {
    if (ok) {
        const kecm_host old = study->scopes[asked];
        study->scopes[asked] = study->scopes[KECM_DRAFT];
        study->scopes[KECM_DRAFT] = old;
    }
    (void)kecm_close_scope(&study->scopes[KECM_DRAFT], ok);
    study->graph.host = &study->host;
    return kecm_guard_leave(&study->guard, &study->host,
                            kecm_close_scope(&study->scopes[KECM_SCRATCH], ok));
}

#endif
