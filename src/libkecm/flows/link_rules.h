/* Which pairs the library may link on its own. A call narrows a copy, and passes that down. */
#ifndef KECM_FLOWS_LINK_RULES_H
#define KECM_FLOWS_LINK_RULES_H

#include "base/adjacency.h"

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

#endif
