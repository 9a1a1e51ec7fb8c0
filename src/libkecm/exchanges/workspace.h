/* The scratch space of all planning, and what it has learnt during the call in progress. */
#ifndef KECM_EXCHANGES_WORKSPACE_H
#define KECM_EXCHANGES_WORKSPACE_H

#include "base/union_find.h"
#include "exchanges/cheapest_links.h"
#include "exchanges/choices.h"
#include "flows/residual_search.h"

typedef struct kecm_workspace {
    kecm_network *network;
    kecm_fewest fewest;
    kecm_cheapest cheapest;
    kecm_path_plan plan; /* from the last call */

    /* What the flows of this call found that was dear to find. A commit remembers it. */
    kecm_edge far_pair;      /* joined by a long path; a loop if there is none */
    kecm_id_list large_side; /* of a small cut */

    /* Offers that are needed, and that the filter has refused in this call. */
    kecm_id_list refused;

    /* Scratch space, kept so that an ordinary event need not allocate. */
    kecm_choices choices;
    kecm_id_list queue; /* of the local search */
    kecm_marks marks;
    kecm_id_list vertices;
    kecm_ranking ranking;
    kecm_sets sets;
    kecm_difference to_working;
} kecm_workspace;

void kecm_workspace_init(kecm_workspace *workspace, kecm_network *network);
void kecm_workspace_free(kecm_workspace *workspace);

/* Notes the plan's cut, if it was dear to find. */
bool kecm_workspace_note_cut_side(kecm_workspace *workspace);

/* Notes whether the flow that has just run between the pair, and found `paths`, was dear. */
bool kecm_workspace_note_flow(kecm_workspace *workspace, kecm_edge pair, uint32_t paths,
                              uint32_t limit);

/* Commits the journal as kecm_journal_commit() does, and remembers what was noted. */
void kecm_workspace_commit(kecm_workspace *workspace, bool losses_are_mended);

/* Undoes the journal, and forgets what was noted. */
void kecm_workspace_abandon(kecm_workspace *workspace);

#endif
