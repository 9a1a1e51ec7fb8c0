/*
 * Going back to an earlier plan when links return (state/working_topology.h remembers which).
 *
 * All that the plan did not have goes off, and all that it had goes on, as far as it is up.
 * Whatever went off and is not spare goes on again, so every pair keeps its paths. The result
 * stands if it saves. Where all of the plan is up again, nothing else is needed, and it is restored
 * exactly.
 */
#ifndef KECM_EXCHANGES_REVERSION_H
#define KECM_EXCHANGES_REVERSION_H

#include "exchanges/workspace.h"

typedef enum kecm_reversion {
    KECM_REVERSION_BLOCKED,  /* nothing has returned, or a backup link is still needed */
    KECM_REVERSION_DECLINED, /* it would save less than the switching costs */
    KECM_REVERTED            /* the links in use are now those of the plan, or cheaper */
} kecm_reversion;

/*
 * Tries the plan before the last call, and then the working topology, if this call has brought back
 * one of their links. The repair must be complete. `has_losses` says that this call has lost edges.
 */
bool kecm_go_back(kecm_workspace *workspace, bool has_losses, kecm_reversion *reversion);

#endif
