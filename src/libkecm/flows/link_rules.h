/* Which pairs the library may link on its own. A call narrows a copy, and passes that down. */
#ifndef KECM_FLOWS_LINK_RULES_H
#define KECM_FLOWS_LINK_RULES_H

#include "base/adjacency.h"
#include "base/lists.h"

typedef struct kecm_rules {
    const kecm_adjacency *graph;
    kecm_filter_fn filter; /* or NULL */
    void *user;
    bool offers_only;
    kecm_edge barred_edge; /* the one to be replaced, or a loop */
} kecm_rules;

static inline bool kecm_filter_allows(const kecm_rules *rules, kecm_vertex u, kecm_vertex v) {
    return rules->filter == NULL || rules->filter(rules->user, kecm_ordered(u, v));
}

/* Does not look at `offers_only`, which decides what is searched. */
static inline bool kecm_may_add(const kecm_rules *rules, kecm_vertex u, kecm_vertex v) {
    return u != v && !kecm_same_edge((kecm_edge){u, v}, rules->barred_edge) &&
           !kecm_adjacent(rules->graph, u, v) && kecm_filter_allows(rules, u, v);
}

/* The answer to "which links would carry one more path?", from the searches that find them. */
typedef struct kecm_path_plan {
    kecm_edge_list links; /* empty if there is no way */
    bool is_guess;        /* see kecm_cheapest_links() */
    /* If there is no way: one side of a minimum cut that no usable link crosses.
     * An end of the flow comes first. */
    kecm_id_list cut_side;
} kecm_path_plan;

#endif
