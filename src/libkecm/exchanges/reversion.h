/*
 * Reversion: switching back to an earlier topology when failed links return.
 * state/working_topology.h remembers how it differs from the links in use.
 *
 * The links that it had go on, as far as they are up, and the backup links go off. A backup link
 * that another outage still needs goes on again, so every pair keeps its paths. The result stands
 * only if it is cheaper.
 *
 * Say a link at 1 failed on a ring, and two chords at 50 went on for it. It returns, and goes on.
 * Both chords go off, and a flow between the ends of each finds k paths, so 99 is saved. If a
 * second link of the ring is down, one flow may fall short. That chord goes on again, and 49 is
 * saved.
 */
#ifndef KECM_EXCHANGES_REVERSION_H
#define KECM_EXCHANGES_REVERSION_H

#include "exchanges/workspace.h"

/*
 * This tells whether a further search can pay, and not whether links were switched. The caller
 * searches less after KECM_NO_DEARER. After a declined one, a group with no link down is adopted.
 */
typedef enum kecm_reversion {
    KECM_REVERSION_BLOCKED,  /* nothing has returned, or a backup link is still needed */
    KECM_REVERSION_DECLINED, /* it would save less than the switch costs */
    KECM_NO_DEARER           /* the links in use are those of the earlier topology, or no dearer */
} kecm_reversion;

/*
 * Tries the topology before the last link-state call, if this call has changed one of its links in
 * any way. Then tries the working topology, if one of its links has come up at whatever cost, and
 * then the baseline, if `none_awaited`. The repair must be complete, and stays so. `has_losses`
 * says that this call has also lost edges.
 */
bool kecm_revert(kecm_workspace *workspace, bool has_losses, bool none_awaited,
                 kecm_reversion *reversion);

#endif
