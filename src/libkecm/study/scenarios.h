/*
 * What each failure cuts off, in a form that is quick to judge again when offers are bought.
 *
 * A scenario is one failure that cuts something off today, seen from one island. It has the pieces
 * that the failure leaves, and for each offer that runs between two of them a reconnection. Those
 * that are bought merge pieces into sets. The heaviest set is served, and the others are cut off.
 * The piece with the sources weighs infinitely much.
 *
 * Other islands are pieces of weight 0, through which two offers may make a detour. Time and memory
 * are those of the reconnections: for bridges alone, the bridges between each offer's ends.
 */
#ifndef KECM_STUDY_SCENARIOS_H
#define KECM_STUDY_SCENARIOS_H

#include "study/audit.h"

typedef struct kecm_scenario {
    double rate;
    double loss;     /* expected, with what is bought */
    uint32_t served; /* a set, as the piece that stands for it */
    uint32_t set_count;
    uint32_t last_bought;        /* of its reconnections, or KECM_NONE */
    uint32_t first_piece;        /* its pieces end where the next scenario's begin */
    uint32_t first_reconnection; /* likewise */
} kecm_scenario;

typedef struct kecm_reconnection {
    double benefit; /* as the search last saw it; out of date while its scenario has no loss */
    uint32_t scenario;
    uint32_t pieces[2];
    uint32_t bought_before; /* the next in the scenario's list, if this one is bought */
} kecm_reconnection;

/* Starts zeroed. */
typedef struct kecm_scenarios {
    kecm_scenario *items; /* and one more, which only marks the ends of the last */
    uint32_t count;
    kecm_reconnection *reconnections;
    kecm_edge_list owners; /* by reconnection: its candidate, and its own number */
    double *weights;       /* by piece */
    uint32_t piece_count;
} kecm_scenarios;

/*
 * Makes the scenarios of the weak spots. A candidate is known by its position among `offers`, which
 * come by rising cost. Unless it `keeps_all`, it drops each that does what an earlier one does.
 */
bool kecm_list_scenarios(kecm_scenarios *all, const kecm_layout *graph,
                         const kecm_audit_answer *spots, bool sites_fail, bool keeps_all,
                         kecm_ranking *offers);

#endif
