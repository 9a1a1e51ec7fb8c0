/* The memory that the live updates work in, and what the call in progress has learnt. */
#ifndef KECM_EXCHANGES_WORKSPACE_H
#define KECM_EXCHANGES_WORKSPACE_H

#include "base/union_find.h"
#include "exchanges/cheapest_links.h"
#include "exchanges/choices.h"
#include "flows/residual_search.h"

/* Lists for any step to use. Their contents mean nothing once the step has returned them. */
typedef struct kecm_scratch {
    kecm_marks marks; /* none is set between uses */
    kecm_id_list vertices;
    kecm_ranking ranking;
    kecm_sets sets;
    bool is_borrowed;
} kecm_scratch;

/* Starts zeroed but for its network, and that of its choices. */
typedef struct kecm_workspace {
    kecm_network *network;
    kecm_fewest fewest;
    kecm_cheapest cheapest;
    kecm_path_plan plan; /* what the last search for a path found */

    /* What a flow of this call took long to find. The commit stores it for later calls. */
    kecm_edge far_pair;      /* joined by a long path; a loop if there is none */
    kecm_id_list large_side; /* of a small cut */

    /* Offers that are needed, and that the filter has refused in this call. */
    kecm_id_list refused;

    /* Kept between calls so that an ordinary event need not allocate. */
    kecm_choices choices;       /* of the local search */
    kecm_id_list queue;         /* of the local search */
    kecm_difference to_working; /* of the reversion */
    kecm_scratch scratch;       /* only through kecm_borrow_scratch() */
} kecm_workspace;

/* Lends the scratch, with its lists empty, to one owner at a time. */
static inline kecm_scratch *kecm_borrow_scratch(kecm_workspace *workspace) {
    kecm_scratch *scratch = &workspace->scratch;
    assert(!scratch->is_borrowed);
    scratch->is_borrowed = true;
    scratch->vertices.count = scratch->ranking.count = 0;
    return scratch;
}

/* Ends the loan, and passes `ok` on. */
static inline bool kecm_return_scratch(kecm_scratch *scratch, bool ok) {
    assert(scratch->is_borrowed);
    scratch->is_borrowed = false;
    return ok;
}

/* Notes a long path, or a large closed side, of the flow that just gave the pair `paths`. */
bool kecm_workspace_note_flow(kecm_workspace *workspace, kecm_edge pair, uint32_t paths,
                              uint32_t limit);

/* Commits the journal as kecm_journal_commit() does, and remembers what was noted. */
void kecm_workspace_commit(kecm_workspace *workspace, bool losses_are_mended);

/* Undoes the journal, and forgets what was noted. */
void kecm_workspace_abandon(kecm_workspace *workspace);

#endif
