/*
 * A search for one more path from a terminal to one of its sinks, which buys what it lacks.
 *
 * It goes breadth first through the edges and the bought columns. If it **closes**, running out of
 * nodes before it meets a sink, the nodes that it has reached are the side of a weak cut. The cut
 * becomes a row, and the search mends the plan: it goes on through unbought columns, as in
 * Dijkstra's algorithm, with a penalty, kecm_missing_dual(), as each one's length. The growing side
 * gives further rows, which are nested. Only the shortest path to a sink is bought, since a link to
 * a Steiner node, or a one-way link, may lead nowhere.
 */
#ifndef KECM_PLANNING_SEARCH_H
#define KECM_PLANNING_SEARCH_H

#include "planning/master.h"
#include "planning/requirements.h"

typedef struct kecm_search_node {
    uint32_t first_exit;
    uint32_t end_of_exits;
    uint32_t rank;
    uint32_t parent;   /* itself where the search began, and KECM_NONE if it has not come here */
    uint32_t link;     /* from the parent */
    uint32_t position; /* on a path that is being tested against failures; otherwise 0 */
} kecm_search_node;

typedef struct kecm_cut_search {
    kecm_master *master;
    kecm_search_node *nodes;
    kecm_link_arc *exits;  /* by node: the arcs of its edges and bought columns */
    uint32_t *senders;     /* by link: the flow of the terminal's earlier paths */
    kecm_ranking unbought; /* a heap of the unbought arcs that leave the side, by distance */

    bool is_buying_back; /* see separation.h */
    /* A growing side gives a row when it has gained one node for this many arcs that leave it. */
    uint32_t arcs_per_gain;

    /*
     * What is searched for. Under a failure (survival.h), the sinks are all higher ranks, and the
     * nodes of the tested path from `first_sink_position` on.
     */
    uint32_t terminal;
    uint32_t failure; /* or KECM_NONE */
    uint32_t first_sink_position;

    uint32_t *queue;
    uint32_t reached; /* nodes in the queue */
    uint32_t scanned;
    uint32_t sink;    /* KECM_NONE until one is reached */
    bool has_strayed; /* the nest's side has grown by columns that were not bought */
} kecm_cut_search;

bool kecm_cut_search_open(kecm_cut_search *search, kecm_master *master);

/* Gives each edge and each bought column its exits, and no flow. */
bool kecm_list_exits(kecm_cut_search *search);

/* Forgets all but the first `kept` nodes of the queue. With none kept, it starts a nest. */
void kecm_cut_search_rewind(kecm_cut_search *search, uint32_t kept);

/* Searches from this node too, unless it has been reached. */
void kecm_cut_search_start(kecm_cut_search *search, uint32_t node);

/* Follows an arc from a node that it has reached. Returns whether that gained it a node. */
bool kecm_cut_search_take(kecm_cut_search *search, kecm_link_arc arc);

/* Goes on until it reaches a sink or closes. */
bool kecm_cut_search_go_on(kecm_cut_search *search);

/* Takes a closed search to a sink, adding rows and buying columns. There must be a way. */
bool kecm_cut_search_mend(kecm_cut_search *search);

/* Searches afresh and with no failure, until it has a path from the terminal to a sink. */
bool kecm_find_path(kecm_cut_search *search, uint32_t terminal);

/* The end from which an earlier path has filled the link, or KECM_NONE. Going back frees it. */
static inline uint32_t *kecm_sender(const kecm_cut_search *search, uint32_t link) {
    const size_t column_count = search->master->columns.count;
    return &search->senders[link < KECM_FIRST_EDGE ? link : column_count + link - KECM_FIRST_EDGE];
}

static inline bool kecm_is_sink(const kecm_cut_search *search, uint32_t node) {
    const bool is_higher = search->nodes[node].rank > search->nodes[search->terminal].rank;
    if (search->failure != KECM_NONE) {
        return is_higher || search->nodes[node].position >= search->first_sink_position;
    }
    const kecm_requirement *requirements = search->master->problem->requirements;
    const kecm_requirement *requirement = &requirements[search->terminal];
    return is_higher &&
           kecm_leader_for(requirements, node, requirement->paths) == requirement->leader;
}

#endif
