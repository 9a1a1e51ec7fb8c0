#include "state/status.h"

enum {
    /* A link that flaps is among the last few lost. Looking further would slow every insertion. */
    RECENT_LOSSES = 8
};

/* Once there are more pairs than vertices, verifying every vertex again takes fewer flows. */
void kecm_tracker_check_later(kecm_tracker *tracker, const kecm_adjacency *graph, kecm_edge pair) {
    assert(KECM_HAS_ROOM(tracker->unchecked_pairs.items, tracker->unchecked_pairs.count + 1));
    tracker->unchecked_pairs.items[tracker->unchecked_pairs.count++] = pair;
    tracker->lost_edge_count++;
    if (tracker->unchecked_pairs.count > graph->vertex_count) {
        tracker->unchecked_pairs.count = tracker->lost_edge_count = 0;
        kecm_verified_reset(&tracker->verified, graph);
    }
}

void kecm_tracker_cancel_loss(kecm_tracker *tracker, kecm_edge edge) {
    kecm_edge_list *pairs = &tracker->unchecked_pairs;
    for (size_t age = 1; age <= tracker->lost_edge_count && age <= RECENT_LOSSES; age++) {
        if (kecm_same_edge(pairs->items[pairs->count - age], edge)) {
            pairs->items[pairs->count - age] = pairs->items[pairs->count - 1];
            pairs->count--;
            tracker->lost_edge_count--;
            return;
        }
    }
}

void kecm_tracker_verify_all(kecm_tracker *tracker, const kecm_adjacency *graph) {
    kecm_verified_fill(&tracker->verified, graph);
    tracker->unchecked_pairs.count = tracker->lost_edge_count = 0;
}

/* Runs the flows that were put off until one finds a weak cut, which is then remembered. */
static bool find_weak_cut(kecm_tracker *tracker, kecm_flow *flow, uint32_t k) {
    uint32_t paths = k;
    while (paths == k && tracker->unchecked_pairs.count > 0) {
        const kecm_edge pair = tracker->unchecked_pairs.items[tracker->unchecked_pairs.count - 1];
        paths = kecm_count_paths(flow, pair.u, pair.v, k);
        tracker->unchecked_pairs.count -= paths == k;
        tracker->lost_edge_count -= paths == k && tracker->lost_edge_count > 0;
    }
    if (paths == k) {
        paths = kecm_verified_grow(&tracker->verified, flow, k);
    }
    if (paths < k) {
        kecm_known_cut_reset(&tracker->weak_cut, paths);
        for (uint32_t i = 0; i < kecm_closed_count(flow); i++) {
            kecm_known_cut_add(&tracker->weak_cut, kecm_closed_vertex(flow, i));
        }
    }
    return paths < k;
}

void kecm_tracker_update(kecm_tracker *tracker, kecm_flow *flow, uint32_t k) {
    const kecm_adjacency *graph = flow->residual.graph;
    /* A known cut costs every update two loads, so one that has grown strong is dropped. */
    if (tracker->weak_cut.edges > k) {
        tracker->weak_cut.size = 0;
    }
    if (tracker->bottleneck.cut.edges > 2 * k) {
        tracker->bottleneck.cut.size = 0;
    }
    tracker->degraded =
        graph->live_count > 1 &&
        (graph->deficient_count > 0 || kecm_known_cut_is_weak(&tracker->weak_cut, k) ||
         kecm_known_cut_is_weak(&tracker->bottleneck.cut, k) || find_weak_cut(tracker, flow, k));
}

kecm_edge kecm_tracker_weak_pair(const kecm_tracker *tracker, const kecm_adjacency *graph) {
    kecm_vertex v = 0;
    if (graph->deficient_count > 0) {
        while (kecm_degree_of(graph, v) >= graph->wanted_degree) {
            v++;
        }
        return (kecm_edge){0, kecm_max(v, 1)};
    }
    while (!kecm_known_cut_separates(&tracker->weak_cut, (kecm_edge){0, v})) {
        v++;
    }
    return (kecm_edge){0, v};
}
