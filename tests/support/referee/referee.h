/*
 * A handle under watch. Each referee_x() makes the call kecm_x(), with good arguments or bad, and
 * requires all that the header promises of it, judged by the oracle on a mirror kept from events.
 * A test then only has to choose the calls.
 *
 * A call that runs out of memory or is stopped must have changed nothing. It is tried again until
 * it succeeds.
 */
#ifndef KECM_TESTS_REFEREE_H
#define KECM_TESTS_REFEREE_H

#include "mirror.h"
#include "oracle.h"
#include "test_heap.h"

typedef enum filter_kind {
    FILTER_NONE,
    FILTER_STEADY,    /* A fixed random set of pairs. */
    FILTER_NEAR,      /* Pairs whose numbers differ by at most `filter_level`. */
    FILTER_SHIFTING,  /* Another random set after every update. */
    FILTER_ERRATIC,   /* A random answer each time, so repairs need only be sound. */
    FILTER_REACHABLE, /* Pairs with an end below `filter_level`. */
    FILTER_KINDS
} filter_kind;

typedef struct referee_rules {
    uint32_t k;
    uint32_t flags;
    filter_kind filter;
    uint32_t filter_level; /* For the random filters, the percentage of pairs allowed. */
    uint64_t seed;
    bool meddles;  /* Callbacks make every call on the handle. */
    bool previews; /* Each deletion is previewed first, and must then do just that. */
    bool trusts;   /* Skips the oracle, for a run that is compared with a judged one. */
    test_heap heap;
} referee_rules;

/* What has been seen of the running or the last call. */
typedef struct call_record {
    const char *name;
    kecm_edge arguments;
    kecm_edge barred; /* The pair that the call must not add. */
    bool added_after_discard;
    double cost_before;
    uint64_t failures_before;
    uint32_t retries;
    uint32_t paths;
    uint64_t filter_questions;
    uint64_t state_at_first_event;
    uint64_t askings; /* Of the progress callback, in the last attempt. */
    double fraction;
    bool stopped;
} call_record;

/* When the progress callback says no to the next repair or prune. */
typedef struct stop_order {
    uint64_t at;     /* The asking, counted from 1; 0 for none. */
    uint64_t stride; /* Each retry is stopped this many askings later; 0 lets the first finish. */
} stop_order;

/* What the last call took down, if the next one must be able to bring it back at no cost. */
typedef struct open_outage {
    uint64_t ends_at; /* The referee's `changes` during that next call, or 0. */
    uint64_t state_before;
    double cost_before;
} open_outage;

/* How often the promises that hold only at times were due, so that a test can tell they were. */
typedef struct promise_counts {
    uint64_t cheapest_forests;
    uint64_t free_outages;
    uint64_t drains;
    uint64_t returned_edges;
    uint64_t stops; /* Of a repair or a prune. */
} promise_counts;

typedef struct output_guard {
    const void *bytes;
    size_t size;
    uint64_t hash;
} output_guard;

typedef struct referee {
    referee_rules rules;
    kecm_graph *graph;
    mirror copy;
    oracle judge;
    test_heap heap;

    call_record call;
    output_guard outputs[3]; /* Of the running call, which must leave them alone if it fails. */
    size_t output_count;
    edge_set added; /* The events of the last call, in order. */
    edge_set discarded;
    edge_set returned; /* The caller's own edges that came back with a site; not in `added`. */
    edge_set approved; /* The pairs that an erratic filter has allowed in it. */

    const kecm_change *named; /* The changes of the link-state call that is running. */
    size_t named_count;
    uint64_t stop_at; /* The asking at which a long call is stopped. */
    stop_order stop;
    open_outage outage;
    double switch_cost;
    bool switching; /* A link-state call is running. */
    bool may_ask;   /* A long call is running. */
    bool degraded;
    uint64_t updates;
    uint64_t changes; /* Updates, and the calls that change an offer or the switch cost. */
    uint64_t history; /* A hash of every event and every update's status, in order. */
    uint64_t out_of_memory;
    promise_counts kept;
} referee;

/* The referee must stay where it is, and be closed even if the input is refused. */
kecm_status referee_create(referee *match, referee_rules rules, uint32_t n, const edge_set *edges);

/* Destroys the handle, requires that nothing leaked, and returns a hash of history and end state.
 */
uint64_t referee_close(referee *match);

kecm_status referee_insert_edge(referee *match, kecm_vertex u, kecm_vertex v);
kecm_status referee_delete_edge(referee *match, kecm_vertex u, kecm_vertex v);
kecm_status referee_offer_edge(referee *match, kecm_vertex u, kecm_vertex v, double cost);
kecm_status referee_withdraw_offer(referee *match, kecm_vertex u, kecm_vertex v);
kecm_status referee_repair(referee *match);
kecm_status referee_repair_with_bound(referee *match, double *lower_bound);
kecm_status referee_prune(referee *match);
kecm_vertex referee_add_vertex(referee *match);
kecm_status referee_remove_vertex(referee *match, kecm_vertex v);
kecm_status referee_remove_vertices(referee *match, const kecm_vertex *vertices, size_t count);

kecm_status referee_link_up(referee *match, kecm_vertex u, kecm_vertex v, double cost);
kecm_status referee_link_down(referee *match, kecm_vertex u, kecm_vertex v);
kecm_status referee_site_down(referee *match, kecm_vertex v);
kecm_status referee_site_up(referee *match, kecm_vertex v);
kecm_status referee_apply_changes(referee *match, const kecm_change *changes, size_t count);
kecm_status referee_improve(referee *match);
kecm_status referee_set_switch_cost(referee *match, double cost);

/* Stops kecm_improve() at this asking, counted from 1. Returns whether it ran to its end first. */
bool referee_improve_until(referee *match, uint64_t asking);

uint32_t referee_connectivity(referee *match);
void referee_pair_connectivity(referee *match, kecm_vertex u, kecm_vertex v);
void referee_disjoint_paths(referee *match, kecm_vertex u, kecm_vertex v);
size_t referee_weakest_cut(referee *match);
uint32_t referee_classes(referee *match);
void referee_cut_tree(referee *match);
void referee_preview_delete(referee *match, kecm_vertex u, kecm_vertex v);

/* Every question above, those about a pair for u and v. */
void referee_ask_all(referee *match, kecm_vertex u, kecm_vertex v);

#endif
