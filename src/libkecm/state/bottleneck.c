#include "state/bottleneck.h"

#include "base/tuning.h"

/* Room for the cut's own edges and a few dozen offers. Each use passes over the whole list. */
static uint32_t most_links(const kecm_adjacency *graph) {
    return 2 * graph->wanted_degree + KECM_THRESHOLD(32, 2);
}

bool kecm_bottleneck_reserve(kecm_bottleneck *bottleneck, const kecm_adjacency *graph) {
    return KECM_RESERVE(graph->host, bottleneck->links.items, most_links(graph));
}

void kecm_bottleneck_list(kecm_bottleneck *bottleneck, const kecm_adjacency *graph,
                          const kecm_offers *offers, kecm_edge link) {
    kecm_edge_list *links = &bottleneck->links;
    size_t kept = 0;
    for (size_t i = 0; i < links->count; i++) {
        const kecm_edge old = links->items[i];
        if (!kecm_same_edge(old, link) && kecm_known_cut_separates(&bottleneck->cut, old) &&
            (kecm_adjacent(graph, old.u, old.v) ||
             kecm_offers_find(offers, old.u, old.v) != KECM_NONE)) {
            links->items[kept++] = old;
        }
    }
    links->count = kept;
    if (kept == most_links(graph)) {
        bottleneck->cut.size = 0;
    } else {
        assert(KECM_HAS_ROOM(links->items, kept + 1));
        links->items[links->count++] =
            kecm_known_cut_holds(&bottleneck->cut, link.u) ? link : (kecm_edge){link.v, link.u};
    }
}

static uint32_t count_edges(const kecm_bottleneck *bottleneck, const kecm_adjacency *graph) {
    uint32_t edges = 0;
    for (size_t i = 0; i < bottleneck->links.count; i++) {
        edges += kecm_adjacent(graph, bottleneck->links.items[i].u, bottleneck->links.items[i].v);
    }
    return edges;
}

void kecm_bottleneck_take(kecm_bottleneck *bottleneck, const kecm_adjacency *graph,
                          const kecm_offers *offers, const kecm_id_list *side) {
    kecm_known_cut *cut = &bottleneck->cut;
    kecm_known_cut_reset(cut, 0);
    bottleneck->links.count = 0;
    for (size_t i = 0; i < side->count; i++) {
        kecm_known_cut_add(cut, side->items[i]);
    }
    for (size_t i = 0; i < side->count && cut->size > 0; i++) {
        const kecm_vertex v = side->items[i];
        const kecm_arcs arcs = kecm_arcs_of(graph, v);
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const kecm_edge edge = {v, kecm_arc_head(arcs.at[slot])};
            if (cut->size > 0 && !kecm_known_cut_holds(cut, edge.v)) {
                kecm_bottleneck_list(bottleneck, graph, offers, edge);
            }
        }
        for (uint32_t id = kecm_offers_first(offers, v); id != KECM_NONE;
             id = kecm_offers_next(offers, id, v)) {
            if (kecm_known_cut_separates(cut, kecm_offer_link(offers, id))) {
                kecm_bottleneck_list(bottleneck, graph, offers, kecm_offer_link(offers, id));
            }
        }
    }
    cut->edges = count_edges(bottleneck, graph);
}
