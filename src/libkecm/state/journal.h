/*
 * How a call stays whole: it changes the network only by steps that a journal can undo exactly.
 *
 * A step changes the adjacency lists or the offers at once, so that flows and searches see it. The
 * forests, the known cuts and the status wait for the commit. An edge that is attached in the
 * meantime is **on trial**. All allocation happens before the commit, which cannot fail. It leaves
 * only the net change in the journal, and that is what the caller hears of.
 */
#ifndef KECM_STATE_JOURNAL_H
#define KECM_STATE_JOURNAL_H

#include "state/network.h"

/* The label of an edge on trial, in place of a forest's number. */
#define KECM_UNCOMMITTED 0xFFFFU

/* Makes room for `extra` more steps. */
static inline bool kecm_journal_reserve(kecm_network *network, size_t extra) {
    return KECM_RESERVE(&network->host, network->journal.steps, network->journal.count + extra);
}

/* Attaches an absent link. The kind is KECM_SWITCHED_ON or KECM_RETURNED. */
bool kecm_journal_attach(kecm_network *network, kecm_edge link, kecm_step_kind kind);

bool kecm_journal_attach_all(kecm_network *network, const kecm_edge_list *links,
                             kecm_step_kind kind);

/* Detaches an edge. The kind is KECM_SWITCHED_OFF or KECM_LOST. */
bool kecm_journal_detach(kecm_network *network, kecm_edge link, kecm_step_kind kind);

static inline bool kecm_switch_on(kecm_network *network, kecm_edge link) {
    return kecm_journal_attach(network, link, KECM_SWITCHED_ON);
}

static inline bool kecm_switch_off(kecm_network *network, kecm_edge link) {
    return kecm_journal_detach(network, link, KECM_SWITCHED_OFF);
}

static inline bool kecm_switch(kecm_network *network, kecm_edge link) {
    return kecm_adjacent(&network->graph, link.u, link.v) ? kecm_switch_off(network, link)
                                                          : kecm_switch_on(network, link);
}

static inline bool kecm_switch_on_all(kecm_network *network, const kecm_edge_list *links) {
    return kecm_journal_attach_all(network, links, KECM_SWITCHED_ON);
}

/* Sets the link's entry among the offers, making one if need be. */
bool kecm_journal_set_entry(kecm_network *network, kecm_edge link, double cost,
                            kecm_link_state state);

/* Takes a site with no edges down, or brings one back. Its offers are for the caller to set. */
bool kecm_journal_toggle_site(kecm_network *network, kecm_vertex v);

/*
 * Undoes the steps since `savepoint`, an earlier length of the journal. An entry has one step
 * however often it is set, so a later change to it is undone only together with the first.
 */
void kecm_journal_undo(kecm_network *network, size_t savepoint);

/*
 * Makes the steps final, and leaves the status to be updated. `losses_are_mended` says that the
 * ends of each lost edge have k paths. If they may not, or if a site has gone, the commit records
 * the lost edges, and kecm_network_reserve_losses() must have made room for them.
 */
void kecm_journal_commit(kecm_network *network, bool losses_are_mended);

/* Commits a journal whose one step switched off a spare edge that has already left its forest. */
void kecm_journal_commit_discard(kecm_network *network);

/* Empties a committed journal, and frees the entries that it has left idle. */
void kecm_journal_close(kecm_network *network);

#endif
