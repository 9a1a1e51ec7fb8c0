/* A plan as `kecm repair` carries it out, and its report and picture. */
#ifndef KECM_CLI_PLAN_REPORT_H
#define KECM_CLI_PLAN_REPORT_H

#include "analysis/audit.h"
#include "commands/job.h"

typedef struct network_plan {
    job *work;
    uint32_t flags;
    link_set any_pairs; /* the offers, if the user makes none */
    study_input before;
    const kecm_plan *whole;    /* NULL if a sum of money limits the plan */
    const kecm_budget *budget; /* NULL without --budget */
    size_t bought_count;
    bool complete; /* it meets the goal */

    study_input after;
    audit left; /* of the result; a complete plan has only its `spots` */
} network_plan;

/* The offer that is bought in this turn. A budget's come in the order to build them. */
static inline uint32_t bought_offer(const network_plan *plan, size_t turn) {
    return plan->budget != NULL ? plan->budget->purchases[turn].offer : plan->whole->offers[turn];
}

void report_plan(const network_plan *plan);

/* Writes the files that were asked for. */
bool save_plan(const network_plan *plan);

#endif
