/*
 * The expected loss of a network, kept up to date while offers are bought and dropped.
 *
 * A scenario is one failure that cuts something off today, seen from one island. It has the pieces
 * that the failure leaves, and for each offer that runs between two of them a reconnection. Buying
 * an offer merges pieces in each of its scenarios. The heaviest set of pieces is the one that is
 * not cut off; the piece with the sources weighs infinitely much.
 *
 * Say the loss of a site leaves the source, a hamlet of 10 and a town of 90. An offer between the
 * hamlet and the town has no benefit, until one from the source to the hamlet has been bought for a
 * benefit of 10. Then it has 90. So a purchase, and not only a drop, can raise other benefits.
 *
 * Other islands are pieces of weight 0, through which two offers may make a detour. Time and memory
 * are those of the reconnections: for bridges alone, the bridges between each offer's ends.
 */
#ifndef KECM_STUDY_SCENARIOS_H
#define KECM_STUDY_SCENARIOS_H

#include "base/union_find.h"
#include "study/audit.h"

typedef struct kecm_scenario {
    double rate;
    uint32_t first_piece;        /* its pieces end where the next scenario's begin */
    uint32_t first_reconnection; /* likewise */
    uint32_t served;             /* the heaviest set */
    uint32_t lost_count;         /* of the other sets that weigh more than 0 */
    uint32_t bought_count;       /* of its reconnections */
    uint32_t merge_count;        /* that its pieces have had */
} kecm_scenario;

/* Each is listed twice, by scenario and by candidate, so that both lists are read straight on. */
typedef struct kecm_reconnection {
    uint32_t other; /* in a scenario's list the candidate, and in a candidate's the scenario */
    uint32_t pieces[2];
} kecm_reconnection;

/* An offer that may be bought. Candidates are known by their positions in one array. */
typedef struct kecm_candidate {
    double cost;
    uint32_t offer;
    uint32_t first_reconnection; /* its reconnections end where the next candidate's begin */
    bool is_bought;
} kecm_candidate;

/* Starts zeroed but for the graph and the candidates. */
typedef struct kecm_scenarios {
    const kecm_layout *graph;
    kecm_candidate *candidates; /* and one more, which only marks the ends of the last */
    uint32_t candidate_count;
    kecm_scenario *items; /* likewise */
    uint32_t count;
    kecm_reconnection *by_scenario;
    kecm_reconnection *by_candidate;
    double *benefits; /* beside `by_scenario`: of each reconnection in its scenario */
    struct kecm_piece *pieces;
    kecm_sets sets; /* of pieces */
    uint64_t work;  /* in steps, so far */
} kecm_scenarios;

/*
 * Makes the scenarios of the weak spots, with nothing bought. The candidates come by rising cost.
 * Unless it `keeps_all`, it drops each that does just what an earlier one does.
 */
bool kecm_list_scenarios(kecm_scenarios *all, const kecm_audit_answer *spots, bool sites_fail,
                         bool keeps_all);

double kecm_expected_loss(kecm_scenarios *all);

/* By how much buying the candidate would lower the expected loss. */
double kecm_benefit_of(kecm_scenarios *all, uint32_t candidate);

/* Told that a candidate's benefit may have risen, by so much in one scenario. */
typedef void (*kecm_rise_fn)(void *user, uint32_t candidate, double rise);

/* Buys the candidate, or drops it if it is bought. */
void kecm_toggle_candidate(kecm_scenarios *all, uint32_t candidate, kecm_rise_fn on_rise,
                           void *user);

#endif
