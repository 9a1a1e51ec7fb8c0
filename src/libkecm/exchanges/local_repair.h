/*
 * Making every unused offer spare again, by looking only at a backlog (state/backlog.h). For k > 1.
 *
 * A new offer takes one flow. For a lost pair it is not enough to restore the paths between its two
 * ends, which may have had fewer than k already. So the repair keeps a set of terminals, at first
 * those two, that every cut in question splits. It buys paths between two terminals until they have
 * k, and then one stands for both. Or else they end at a cut that no offer crosses. Its smaller
 * side is then set aside: its offers are tested one by one, and its neighbours become terminals. A
 * cut that splits no terminals can take in all that was set aside without gaining an edge, so it
 * was just as weak before the loss.
 *
 * Once that has cost as much as a pass over the graph, the pass is made instead: it finds the
 * classes, and the offers between them are tested. docs/algorithms.md has a worked case.
 */
#ifndef KECM_EXCHANGES_LOCAL_REPAIR_H
#define KECM_EXCHANGES_LOCAL_REPAIR_H

#include "exchanges/workspace.h"

typedef struct kecm_local_outcome {
    bool gave_up;           /* so much is needed that the whole graph should be planned */
    bool losses_are_mended; /* each lost pair has k paths */
} kecm_local_outcome;

/* Proposes offers, of which some may be spare. */
bool kecm_repair_locally(kecm_workspace *workspace, const kecm_backlog *backlog,
                         kecm_local_outcome *outcome);

#endif
