/*
 * What has changed since the last complete repair, so that the next looks at nothing else.
 *
 * A complete repair leaves no unused offer across a weak cut. One can cross such a cut later only
 * if it is new, if the filter refused it, or if the cut has lost an edge since. The three lists
 * record those cases; a **lost pair** is the two ends of a lost edge.
 *
 * Invariant: an unused offer that crosses a weak cut is listed here, or else that cut separates one
 * of the lost pairs. A k-connected graph has no weak cut, and so no backlog.
 */
#ifndef KECM_STATE_BACKLOG_H
#define KECM_STATE_BACKLOG_H

#include "base/lists.h"

/* Starts zeroed. Offers are named by their ids, which may since have been withdrawn or reused. */
typedef struct kecm_backlog {
    bool is_everything; /* the lists are given up, and the next repair plans the whole graph */
    kecm_edge_list lost_pairs;
    kecm_id_list new_offers;
    kecm_id_list refused_offers; /* the filter may allow them at any later call */
} kecm_backlog;

static inline void kecm_backlog_clear(kecm_backlog *backlog, bool is_everything) {
    backlog->is_everything = is_everything;
    backlog->lost_pairs.count = 0;
    backlog->new_offers.count = 0;
    backlog->refused_offers.count = 0;
}

static inline size_t kecm_backlog_size(const kecm_backlog *backlog) {
    return backlog->lost_pairs.count + backlog->new_offers.count;
}

static inline bool kecm_backlog_copy(kecm_backlog *copy, const kecm_backlog *backlog,
                                     const kecm_host *host) {
    copy->is_everything = backlog->is_everything;
    copy->lost_pairs.count = backlog->lost_pairs.count;
    copy->new_offers.count = backlog->new_offers.count;
    copy->refused_offers = backlog->refused_offers; /* shared, as no copy adds to them */
    return KECM_COPY(host, copy->lost_pairs.items, backlog->lost_pairs.items,
                     backlog->lost_pairs.count) &&
           KECM_COPY(host, copy->new_offers.items, backlog->new_offers.items,
                     backlog->new_offers.count);
}

#endif
