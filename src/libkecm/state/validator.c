#include "state/validator.h"

#ifdef KECM_SMALL_THRESHOLDS

#include <stdio.h>
#include <stdlib.h>

#include "cuts/cut_tree.h"

/* The caller's allocator must see no difference. It has no anchor, so each array is released. */
static const kecm_host SYSTEM = {0};

/* Each edge has a label below k, the same at both ends, and the deficient are counted. */
static bool lists_are_valid(const kecm_network *network) {
    const kecm_adjacency *graph = &network->graph;
    uint32_t deficient = 0;
    bool valid = network->journal.count == 0;
    for (kecm_vertex u = 0; u < graph->vertex_count; u++) {
        const kecm_arcs arcs = kecm_arcs_of(graph, u);
        deficient += kecm_is_live(graph, u) && arcs.count < network->k;
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const kecm_vertex v = kecm_arc_head(arcs.at[slot]);
            const uint32_t label = kecm_adjacency_label(graph, u, v);
            valid &= kecm_is_live(graph, u) && label < network->k &&
                     label == kecm_adjacency_label(graph, v, u);
        }
    }
    return valid && deficient == graph->deficient_count;
}

/*
 * The ends of each edge are in one tree of the forest that its label names. That forest has as many
 * edges as have its label, and as many trees as that leaves, so those edges close no cycle.
 */
static bool forests_are_valid(const kecm_network *network) {
    const kecm_adjacency *graph = &network->graph;
    const kecm_forests *forests = &network->forests;
    bool valid = true;
    for (uint32_t forest = 0; forest < network->k; forest++) {
        uint32_t edges = 0;
        uint32_t trees = 0;
        for (kecm_vertex u = 0; u < graph->vertex_count; u++) {
            const kecm_vertex top = kecm_forests_top(forests, forest, u);
            const kecm_arcs arcs = kecm_arcs_of(graph, u);
            trees += top == u;
            for (uint32_t slot = 0; slot < arcs.count; slot++) {
                const kecm_vertex v = kecm_arc_head(arcs.at[slot]);
                if (u < v && kecm_adjacency_label(graph, u, v) == forest) {
                    edges++;
                    valid &= kecm_forests_top(forests, forest, v) == top;
                }
            }
        }
        valid &= edges == forests->edge_counts[forest] && edges + trees == graph->vertex_count;
    }
    return valid;
}

/* As much stored flow enters each vertex as leaves it, and no other flow or gap is left. */
static bool circulation_is_valid(const kecm_network *network) {
    const kecm_adjacency *graph = &network->graph;
    const kecm_residual *residual = &network->flow.residual;
    size_t stored = 0;
    bool valid = network->flow.gaps.count == 0 && !kecm_residual_has_flow(residual);
    for (kecm_vertex u = 0; u < graph->vertex_count; u++) {
        const kecm_arcs arcs = kecm_arcs_of(graph, u);
        int32_t balance = 0;
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const int32_t out = kecm_stored_flow(arcs.at[slot]);
            const kecm_vertex v = kecm_arc_head(arcs.at[slot]);
            balance += out;
            stored += out != 0;
            valid &= out ==
                     -kecm_stored_flow(kecm_arcs_of(graph, v).at[kecm_adjacency_find(graph, v, u)]);
        }
        valid &= balance == 0 && residual->tags[u] == 0;
    }
    return valid && stored == residual->stored_arcs;
}

/* Both sides have live vertices, and the count of the edges across is true. */
static bool cut_is_valid(const kecm_known_cut *cut, const kecm_adjacency *graph) {
    uint32_t size = 0;
    uint32_t edges = 0;
    for (kecm_vertex u = 0; cut->size > 0 && u < graph->vertex_count; u++) {
        const kecm_arcs arcs = kecm_arcs_of(graph, u);
        size += kecm_known_cut_holds(cut, u) && kecm_is_live(graph, u);
        for (uint32_t slot = 0; kecm_known_cut_holds(cut, u) && slot < arcs.count; slot++) {
            edges += !kecm_known_cut_holds(cut, kecm_arc_head(arcs.at[slot]));
        }
    }
    return cut->size == 0 || (size == cut->size && size < graph->live_count && edges == cut->edges);
}

static bool lists_link(const kecm_edge_list *list, kecm_edge link) {
    for (size_t i = 0; i < list->count; i++) {
        if (kecm_same_edge(list->items[i], link)) {
            return true;
        }
    }
    return false;
}

/* The bottleneck also lists every edge and every offer that crosses it. */
static bool known_cuts_are_valid(const kecm_network *network) {
    const kecm_bottleneck *bottleneck = &network->tracker.bottleneck;
    bool valid = cut_is_valid(&network->tracker.weak_cut, &network->graph) &&
                 cut_is_valid(&bottleneck->cut, &network->graph);
    uint32_t listed_edges = 0;
    for (size_t i = 0; i < bottleneck->links.count; i++) {
        const kecm_edge link = bottleneck->links.items[i];
        listed_edges += kecm_known_cut_separates(&bottleneck->cut, link) &&
                        kecm_adjacent(&network->graph, link.u, link.v);
    }
    for (uint32_t id = 0; id < network->offers.id_limit; id++) {
        const kecm_edge link = kecm_offer_link(&network->offers, id);
        valid &= !kecm_is_offer(&network->offers, id) ||
                 !kecm_known_cut_separates(&bottleneck->cut, link) ||
                 lists_link(&bottleneck->links, link);
    }
    return valid && (bottleneck->cut.size == 0 || listed_edges == bottleneck->cut.edges);
}

/* Each entry's flags follow from the graph, none is idle, and the counts are true. */
static bool offers_are_valid(const kecm_network *network) {
    const kecm_adjacency *graph = &network->graph;
    const kecm_offers *offers = &network->offers;
    kecm_offers recount = {0};
    bool valid = true;
    for (uint32_t id = 0; id < offers->id_limit; id++) {
        const kecm_offer_entry *entry = &offers->entries[id];
        const kecm_link_state state = entry->state;
        const kecm_edge link = kecm_offer_link(offers, id);
        if (link.u == KECM_NO_VERTEX) {
            continue;
        }
        const bool sites_are_up = kecm_is_live(graph, link.u) && kecm_is_live(graph, link.v);
        valid &= state.is_available == (state.is_up && sites_are_up) &&
                 state.is_in_use == (state.is_available && kecm_adjacent(graph, link.u, link.v)) &&
                 !(state.is_own && sites_are_up) && !state.is_changed && !entry->is_refused &&
                 (state.is_up || entry->next_in_group != KECM_NONE || entry->is_in_baseline);
        recount.entry_count++;
        recount.up_count += state.is_up;
    }
    return valid && recount.entry_count == offers->entry_count &&
           recount.up_count == offers->up_count;
}

/* The groups are circles: each member follows exactly one other. The stranded entry is in one.
 * The baseline lists just the entries that are flagged. */
static bool working_topology_is_valid(const kecm_network *network) {
    const kecm_offers *offers = &network->offers;
    uint32_t *predecessors = NULL;
    if (!kecm_reserve_filled(&SYSTEM, &predecessors, offers->id_limit, 0)) {
        abort();
    }
    bool valid = true;
    size_t in_baseline = 0;
    for (uint32_t id = 0; id < offers->id_limit; id++) {
        const uint32_t next = offers->entries[id].next_in_group;
        if (next < offers->id_limit) {
            predecessors[next]++;
        }
        valid &= !offers->entries[id].is_gathered;
        in_baseline += offers->entries[id].is_in_baseline;
    }
    for (uint32_t id = 0; id < offers->id_limit; id++) {
        const kecm_offer_entry *entry = &offers->entries[id];
        const bool is_member = entry->next_in_group != KECM_NONE;
        valid &= predecessors[id] == is_member && (!is_member || entry->ends[0] != KECM_NO_VERTEX);
    }
    const uint32_t stranded = network->working.stranded;
    valid &= stranded == KECM_NONE || (stranded < offers->id_limit && predecessors[stranded] == 1);
    kecm_release(&SYSTEM, predecessors);
    return valid && in_baseline == network->working.baseline.count;
}

/* The flags mark just the listed vertices, and every vertex has room once they are recorded. */
static bool dirty_vertices_are_valid(const kecm_network *network) {
    const kecm_dirty *dirty = &network->dirty;
    size_t flagged = 0;
    for (kecm_vertex v = 0; v < dirty->listed.count; v++) {
        flagged += kecm_marked(&dirty->listed, v);
    }
    bool valid = flagged == dirty->changed.count &&
                 (!dirty->is_recording || dirty->listed.count >= network->graph.vertex_count);
    for (size_t i = 0; valid && i < dirty->changed.count; i++) {
        valid = kecm_marked(&dirty->listed, dirty->changed.items[i]);
    }
    return valid;
}

static bool lists_id(const kecm_id_list *list, uint32_t id) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == id) {
            return true;
        }
    }
    return false;
}

/* Joins each pair by k paths of its own, so that no weak cut separates one. */
static bool join_pairs(kecm_adjacency *graph, const kecm_edge_list *pairs) {
    bool ok = true;
    for (size_t i = 0; ok && i < pairs->count * graph->wanted_degree; i++) {
        const kecm_edge pair = pairs->items[i % pairs->count];
        ok = kecm_adjacency_reserve_vertices(graph, graph->vertex_count + 1);
        const kecm_vertex middle = ok ? kecm_adjacency_add_vertex(graph) : 0;
        ok = ok && kecm_adjacency_add_edge(graph, middle, pair.u) &&
             kecm_adjacency_add_edge(graph, middle, pair.v);
    }
    return ok;
}

/* Each vertex's class if the pairs were joined. The caller releases the array. */
static uint32_t *classes_with(const kecm_network *network, const kecm_edge_list *pairs) {
    const kecm_host scope = KECM_SCOPE(&SYSTEM);
    kecm_adjacency joined;
    uint32_t *classes = NULL;
    if (!kecm_adjacency_copy(&joined, &scope, &network->graph) || !join_pairs(&joined, pairs) ||
        !KECM_RESERVE(&SYSTEM, classes, joined.vertex_count) ||
        !kecm_label_classes(&joined, network->k, &classes)) {
        abort();
    }
    (void)kecm_close_scope(&scope, true);
    return classes;
}

/* Whether a weak cut that separates no unchecked pair splits the verified vertices. */
static bool is_split(const kecm_network *network) {
    uint32_t *classes = classes_with(network, &network->tracker.unchecked_pairs);
    kecm_vertex first = KECM_NO_VERTEX;
    bool split = false;
    for (kecm_vertex v = 0; v < network->graph.vertex_count; v++) {
        if (network->tracker.verified.positions[v] == KECM_VERIFIED) {
            first = kecm_min(first, v);
            split |= classes[v] != classes[first];
        }
    }
    kecm_release(&SYSTEM, classes);
    return split;
}

/* Each live vertex is verified or listed, and the invariant of status.h holds. */
static bool status_is_valid(const kecm_network *network) {
    const kecm_adjacency *graph = &network->graph;
    const kecm_tracker *tracker = &network->tracker;
    const kecm_verified_set *verified = &tracker->verified;
    const kecm_edge_list *pairs = &tracker->unchecked_pairs;
    uint32_t size = 0;
    bool valid = tracker->lost_edge_count <= pairs->count;
    for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
        const uint32_t at = verified->positions[v];
        const bool is_listed = at < verified->unverified_count && verified->unverified[at] == v;
        size += at == KECM_VERIFIED;
        valid &= kecm_is_live(graph, v) ? is_listed || at == KECM_VERIFIED : at == KECM_NONE;
    }
    for (size_t i = 0; i < pairs->count; i++) {
        valid &= kecm_is_live(graph, pairs->items[i].u) && kecm_is_live(graph, pairs->items[i].v);
    }
    return valid && size == verified->size &&
           size + verified->unverified_count == graph->live_count &&
           !(size > 1 && is_split(network));
}

/* An unused offer across a weak cut is listed, or else that cut separates a lost pair. */
static bool backlog_is_valid(const kecm_network *network) {
    const kecm_backlog *backlog = &network->backlog;
    const kecm_offers *offers = &network->offers;
    if (backlog->is_everything || offers->count == 0) {
        return true;
    }
    uint32_t *classes = classes_with(network, &backlog->lost_pairs);
    bool valid = true;
    for (uint32_t id = 0; id < offers->id_limit; id++) {
        const kecm_edge link = kecm_offer_link(offers, id);
        valid &= !kecm_is_offer(offers, id) || offers->entries[id].state.is_in_use ||
                 classes[link.u] == classes[link.v] || lists_id(&backlog->new_offers, id) ||
                 lists_id(&backlog->refused_offers, id);
    }
    kecm_release(&SYSTEM, classes);
    return valid;
}

const char *kecm_find_fault(const kecm_network *network) {
    static const struct {
        const char *name;
        bool (*is_valid)(const kecm_network *network);
    } STRUCTURES[] = {
        {"lists", lists_are_valid},
        {"forests", forests_are_valid},
        {"circulation", circulation_is_valid},
        {"known cuts", known_cuts_are_valid},
        {"offers", offers_are_valid},
        {"working topology", working_topology_is_valid},
        {"dirty vertices", dirty_vertices_are_valid},
        {"status", status_is_valid},
        {"backlog", backlog_is_valid},
    };
    for (size_t i = 0; i < sizeof STRUCTURES / sizeof *STRUCTURES; i++) {
        if (!STRUCTURES[i].is_valid(network)) {
            return STRUCTURES[i].name;
        }
    }
    return NULL;
}

void kecm_validate(const kecm_network *network) {
    const char *fault = kecm_find_fault(network);
    if (fault != NULL) {
        fprintf(stderr, "kecm has broken its %s\n", fault);
        abort();
    }
}

#endif
