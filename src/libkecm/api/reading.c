/* The calls that read the graph. They write nothing to the handle, so threads may share it. */
#include "api/handle.h"

uint32_t kecm_k(const kecm_graph *graph) {
    return graph != NULL ? graph->network.k : 0;
}

bool kecm_is_degraded(const kecm_graph *graph) {
    return graph != NULL && graph->network.tracker.degraded;
}

uint32_t kecm_vertex_count(const kecm_graph *graph) {
    return graph != NULL ? graph->network.graph.vertex_count : 0;
}

uint32_t kecm_live_vertex_count(const kecm_graph *graph) {
    return graph != NULL ? graph->network.graph.live_count : 0;
}

bool kecm_has_vertex(const kecm_graph *graph, kecm_vertex v) {
    return graph != NULL && kecm_knows_vertex(graph, v);
}

uint32_t kecm_degree(const kecm_graph *graph, kecm_vertex v) {
    return kecm_has_vertex(graph, v) ? kecm_degree_of(&graph->network.graph, v) : 0;
}

size_t kecm_copy_neighbors(const kecm_graph *graph, kecm_vertex v, kecm_vertex *out,
                           size_t capacity) {
    if (!kecm_has_vertex(graph, v)) {
        return 0;
    }
    const kecm_arcs arcs = kecm_arcs_of(&graph->network.graph, v);
    for (uint32_t slot = 0; out != NULL && slot < arcs.count && slot < capacity; slot++) {
        out[slot] = kecm_arc_head(arcs.at[slot]);
    }
    return arcs.count;
}

bool kecm_has_edge(const kecm_graph *graph, kecm_vertex u, kecm_vertex v) {
    return kecm_has_vertex(graph, u) && kecm_adjacent(&graph->network.graph, u, v);
}

size_t kecm_edge_count(const kecm_graph *graph) {
    return graph != NULL ? graph->network.graph.edge_count : 0;
}

size_t kecm_copy_edges(const kecm_graph *graph, kecm_edge *out, size_t capacity) {
    const uint32_t n = out != NULL ? kecm_vertex_count(graph) : 0;
    size_t written = 0;
    for (kecm_vertex u = 0; u < n && written < capacity; u++) {
        const kecm_arcs arcs = kecm_arcs_of(&graph->network.graph, u);
        for (uint32_t slot = 0; slot < arcs.count && written < capacity; slot++) {
            if (u < kecm_arc_head(arcs.at[slot])) {
                out[written++] = (kecm_edge){u, kecm_arc_head(arcs.at[slot])};
            }
        }
    }
    return kecm_edge_count(graph);
}

#define OWN_LINK_COST (-1.0)

/* Counts every link, and writes those that fit. */
typedef struct link_writer {
    kecm_offer *out;
    size_t capacity;
    size_t count;
} link_writer;

static void write_link(link_writer *writer, kecm_edge link, double cost) {
    if (writer->count < writer->capacity) {
        writer->out[writer->count] = (kecm_offer){link, cost};
    }
    writer->count++;
}

static void write_forest(link_writer *writer, const kecm_graph *graph, uint32_t forest) {
    const kecm_adjacency *adjacency = &graph->network.graph;
    for (kecm_vertex u = 0; u < adjacency->vertex_count; u++) {
        const kecm_arcs arcs = kecm_arcs_of(adjacency, u);
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const kecm_vertex v = kecm_arc_head(arcs.at[slot]);
            if (u < v && kecm_adjacency_label(adjacency, u, v) == forest) {
                double cost = OWN_LINK_COST;
                (void)kecm_has_offer(graph, u, v, &cost);
                write_link(writer, (kecm_edge){u, v}, cost);
            }
        }
    }
}

/*
 * The edges go forest by forest. An insertion takes the first forest with room, so an edge of
 * forest i lands in forest i at the latest: that holds only edges from the same acyclic set.
 */
size_t kecm_copy_links(const kecm_graph *graph, kecm_offer *out, size_t capacity) {
    if (graph == NULL) {
        return 0;
    }
    link_writer writer = {out, out != NULL ? capacity : 0, 0};
    /* From inside a filter the update is half made, and an edge may be in no forest. */
    for (uint32_t forest = 0; forest < kecm_k(graph) && writer.count < kecm_edge_count(graph);
         forest++) {
        write_forest(&writer, graph, forest);
    }
    const kecm_offers *offers = &graph->network.offers;
    for (uint32_t id = 0; id < offers->id_limit; id++) {
        const kecm_offer_entry *entry = &offers->entries[id];
        const kecm_edge link = kecm_offer_link(offers, id);
        if (entry->state.is_up && !kecm_has_edge(graph, link.u, link.v)) {
            write_link(&writer, link, entry->state.is_own ? OWN_LINK_COST : entry->cost);
        }
    }
    return writer.count;
}
