/*
 * The **working topology**: the links that were in use before the outages began.
 *
 * A **backup link** is on only because another link is down. On a ring the backup links of one
 * failure may lie anywhere, so no short search finds them when the failed link returns. They are
 * remembered instead, and exchanges/reversion.h switches back. It tests whatever it takes from
 * here, so forgetting something can make the network dearer, but never weaker.
 *
 * Only the differences from the links in use are kept: working links that are off, and backup
 * links. They form **groups**, so that a return looks only at its own outage. The links that one
 * call switches form a group, which takes in every older group that the call touches. A group is a
 * circular list of entries (state/offers.h).
 *
 * Say a-b fails and c-d goes on: the group is {a-b, c-d}. When a-b returns and c-d goes off,
 * neither differs any more, and the group ends. But if e-f has failed meanwhile, and needs c-d too,
 * c-d stays on. Its group then has no link down whose return would bring it up again. Such a group
 * is **stranded**, and joins the group of the next call, wherever that is, in the hope of meeting
 * e-f. Once no outage is left, or after a few calls, what still differs is **adopted** as working.
 *
 * Apart from the groups, the switches of the last link-state call are kept as they were. So an
 * outage that ends in the very next call is undone exactly, whatever else is down. A kecm_improve()
 * that touches a group counts as such a call. Others only clear `backups_were_spare`.
 *
 * Groups forget, to keep each return short. The **baseline** lasts until too many links are down.
 * It lists each offer switched since nothing was down, as it was then, and is tried when all is up.
 */
#ifndef KECM_STATE_WORKING_TOPOLOGY_H
#define KECM_STATE_WORKING_TOPOLOGY_H

#include "base/lists.h"
#include "state/steps.h"

/* How to get from the links in use to an earlier topology: what to switch on, and what off. */
typedef struct kecm_difference {
    kecm_edge_list wanted;
    kecm_edge_list unwanted;
} kecm_difference;

/* Starts zeroed but for `stranded`. */
typedef struct kecm_working {
    kecm_difference before_last_call;
    /* The links that the last call switched on were spare before it, and no edge has changed since.
     */
    bool backups_were_spare;
    uint32_t stranded;       /* an entry of the stranded group, or KECM_NONE */
    uint32_t calls_stranded; /* in a row, that have begun with such a group */
    kecm_id_list baseline;

    kecm_id_list gathered; /* the entries of the groups that the call in progress touches */
    bool has_return;       /* the call brings one of their working links back */
} kecm_working;

/*
 * Lists the stranded group and those that the journal touches, and makes sure that
 * kecm_working_note() cannot fail. Every link in the journal must have an entry.
 */
bool kecm_working_gather(kecm_working *working, kecm_offers *offers, const kecm_journal *journal);

/*
 * Makes one group of the gathered ones and of what the journal, now committed, has switched.
 * Without `may_strand`, a group with no link down is adopted at once. O(steps + gathered entries).
 */
void kecm_working_note(kecm_working *working, kecm_offers *offers, const kecm_journal *journal,
                       const kecm_adjacency *graph, bool may_strand);

/* Makes the links in use the baseline. */
void kecm_working_clear_baseline(kecm_working *working, kecm_offers *offers);

#endif
