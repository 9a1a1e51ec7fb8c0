/*
 * What the links in use were before the outages began, so that they can be that again.
 *
 * The links that stand in for a failed one may lie anywhere on a ring, so no short search finds the
 * reversion. Memory does. The **working topology** is kept as its differences from the links in
 * use. They are in **groups**, so that a return looks only at its own outage: the links that one
 * call switches form a group, together with every group that the call touches. A group is a ring of
 * entries (state/offers.h). A link in no group is at home as it is.
 *
 * When all its links are back, a group usually goes home and ends. If it still differs, it may lean
 * on the backup links of another outage, or they on it. It is then **stranded**, and joins the
 * group of the next call, wherever that is. Once no outage is left, or after some turns of this,
 * what still differs becomes home.
 *
 * Apart from that, the last call is remembered as it was. This makes the promise exact that an
 * outage which ends at once costs nothing, whatever else is going on.
 *
 * All of this is only advice: exchanges/reversion.h checks what it takes from here.
 */
#ifndef KECM_STATE_WORKING_TOPOLOGY_H
#define KECM_STATE_WORKING_TOPOLOGY_H

#include "base/lists.h"
#include "state/steps.h"

/* How to get from the links in use to an earlier plan. */
typedef struct kecm_difference {
    kecm_edge_list wanted;
    kecm_edge_list unwanted;
} kecm_difference;

/* Starts zeroed but for `stranded`. */
typedef struct kecm_working {
    kecm_difference before_last_call;
    /* What the last call switched on was spare before it, and no edge has changed since. */
    bool backups_were_spare;
    uint32_t stranded; /* an entry of that group, or KECM_NONE */

    kecm_id_list gathered; /* the entries of the groups that the call in progress touches */
    bool has_return;       /* it brings one of their home links back */
} kecm_working;

void kecm_working_free(kecm_working *working, const kecm_host *host);

/* Takes in hand the groups that the journal touches, and makes sure that noting it cannot fail. */
bool kecm_working_gather(kecm_working *working, kecm_offers *offers, const kecm_journal *journal);

/*
 * Notes a journal that was gathered and then committed. O(its steps + the groups in hand). Without
 * `may_strand`, a group with no link down becomes home at once.
 */
void kecm_working_note(kecm_working *working, kecm_offers *offers, const kecm_journal *journal,
                       const kecm_adjacency *graph, bool may_strand);

#endif
