#include "commands/site_graph.h"

#include "base/progress.h"

#include <stdlib.h>

bool get_lane(const site_graph *graph, kecm_edge ends, uint32_t i, kecm_edge *lane) {
    const site *first = &graph->sites[ordered(ends).u];
    const site *second = &graph->sites[ordered(ends).v];
    if (i >= (first->parts != NULL ? graph->lanes : 1)) {
        return false;
    }
    *lane = (kecm_edge){i == 0 ? first->vertex : first->parts[i], second->vertex};
    return true;
}

void site_graph_create(site_graph *graph, const network *net, const link_set *offers,
                       bool with_links, kecm_options settings) {
    *graph = (site_graph){.lanes = net->parallel == PARALLEL_COUNT ? settings.k : 1};
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        site_graph_add(graph, v);
    }
    edge_list edges = {0};
    for (const link_entry *entry = NULL; network_next_link(net, &entry);) {
        if (graph->lanes > 1 && graph->sites[entry->ends.u].parts == NULL &&
            (link_in_use(entry) > 1 || (offers != NULL && links_find(offers, entry->ends)))) {
            site_graph_widen(graph, entry->ends, &edges);
        }
        kecm_edge lane;
        for (uint32_t i = 0;
             with_links && i < link_in_use(entry) && get_lane(graph, entry->ends, i, &lane); i++) {
            edge_list_add(&edges, lane.u, lane.v);
        }
    }
    settings.flags |= KECM_ALLOW_DEGRADED;
    must(kecm_create(&graph->handle, graph->vertex_count, edges.items, edges.count, &settings));
    must(kecm_set_progress(graph->handle, progress_follow, NULL));
    free(edges.items);
}

/* Until the handle is made, vertices are only counted. Then it may hand out a removed one again. */
static kecm_vertex add_vertex(site_graph *graph, kecm_vertex number) {
    kecm_vertex v = graph->vertex_count;
    if (graph->handle != NULL) {
        must(kecm_add_vertex(graph->handle, &v));
    }
    if (v == graph->vertex_count) {
        must(v < KECM_MAX_VERTICES ? KECM_OK : KECM_ERR_LIMIT);
        MAKE_ROOM(graph->site_of, graph->vertex_count++);
    }
    graph->site_of[v] = number;
    return v;
}

void site_graph_add(site_graph *graph, kecm_vertex number) {
    if (number == graph->site_count) {
        MAKE_ROOM(graph->sites, graph->site_count++);
    }
    graph->sites[number] = (site){.vertex = add_vertex(graph, number)};
}

kecm_vertex site_graph_widen(site_graph *graph, kecm_edge ends, edge_list *inner) {
    const kecm_vertex number = ordered(ends).u;
    site *at = &graph->sites[number];
    at->parts = allocate(2 * (size_t)graph->lanes, sizeof *at->parts);
    for (uint32_t i = 0; i < 2 * graph->lanes; i++) {
        at->parts[i] = i == 0 ? at->vertex : add_vertex(graph, number);
    }
    graph->wide_sites += !at->down;
    for (uint32_t i = 0; i < graph->lanes; i++) {
        for (uint32_t j = 0; j < graph->lanes; j++) {
            edge_list_add(inner, at->parts[i], at->parts[graph->lanes + j]);
        }
    }
    return number;
}

void site_graph_remove(site_graph *graph, kecm_vertex number) {
    site *at = &graph->sites[number];
    uint32_t count = 0;
    const kecm_vertex *vertices = vertices_of(graph, number, &count);
    must(kecm_remove_vertices(graph->handle, vertices, count));
    site_graph_mark(graph, number, false);
    free(at->parts);
    at->parts = NULL;
}

void site_graph_mark(site_graph *graph, kecm_vertex number, bool up) {
    site *at = &graph->sites[number];
    at->down = !up;
    if (at->parts != NULL) {
        graph->wide_sites = up ? graph->wide_sites + 1 : graph->wide_sites - 1;
    }
}

bool sites_are_up(const site_graph *graph, kecm_edge ends) {
    return !graph->sites[ends.u].down && !graph->sites[ends.v].down;
}

const kecm_vertex *vertices_of(const site_graph *graph, kecm_vertex number, uint32_t *count) {
    const site *at = &graph->sites[number];
    *count = at->parts != NULL ? 2 * graph->lanes : 1;
    return at->parts != NULL ? at->parts : &at->vertex;
}

void list_links_in_use(const site_graph *graph, kecm_vertex number, link_set *links) {
    uint32_t count = 0;
    const kecm_vertex *vertices = vertices_of(graph, number, &count);
    for (const kecm_vertex *v = vertices; v < vertices + count; v++) {
        const uint32_t degree = kecm_degree(graph->handle, *v);
        kecm_vertex *neighbors = allocate(degree, sizeof *neighbors);
        kecm_copy_neighbors(graph->handle, *v, neighbors, degree);
        for (uint32_t j = 0; j < degree; j++) {
            if (graph->site_of[neighbors[j]] != number) {
                links_add(links, (kecm_edge){number, graph->site_of[neighbors[j]]});
            }
        }
        free(neighbors);
    }
}

kecm_edge sites_of(const site_graph *graph, kecm_edge lane) {
    return ordered((kecm_edge){graph->site_of[lane.u], graph->site_of[lane.v]});
}

static lane_state state_of(const site_graph *graph, kecm_edge lane) {
    if (kecm_has_edge(graph->handle, lane.u, lane.v)) {
        return LANE_IN_USE;
    }
    return kecm_has_offer(graph->handle, lane.u, lane.v, NULL) ? LANE_OFFERED : LANE_VACANT;
}

bool find_lane(site_graph *graph, kecm_edge ends, lane_state wanted, kecm_edge *lane) {
    uint32_t i = 0;
    for (; get_lane(graph, ends, i, lane); i++) {
        if (state_of(graph, *lane) == wanted) {
            return true;
        }
    }
    if (wanted != LANE_VACANT || i == graph->lanes) {
        return false;
    }
    edge_list inner = {0};
    site_graph_widen(graph, ends, &inner);
    for (size_t j = 0; j < inner.count; j++) {
        must(kecm_insert_edge(graph->handle, inner.items[j].u, inner.items[j].v));
    }
    free(inner.items);
    return get_lane(graph, ends, i, lane);
}

void offer_lanes(const site_graph *graph, kecm_edge ends, uint32_t count, double cost) {
    kecm_edge lane;
    for (uint32_t i = 0; i < count && get_lane(graph, ends, i, &lane); i++) {
        must(kecm_offer_edge(graph->handle, lane.u, lane.v, cost));
    }
}

uint32_t count_lanes(const site_graph *graph, kecm_edge ends, lane_state wanted) {
    uint32_t count = 0;
    kecm_edge lane;
    for (uint32_t i = 0; get_lane(graph, ends, i, &lane); i++) {
        count += state_of(graph, lane) == wanted;
    }
    return count;
}

size_t site_graph_circuits(const site_graph *graph) {
    return kecm_edge_count(graph->handle) - graph->wide_sites * graph->lanes * graph->lanes;
}

void site_graph_free(site_graph *graph) {
    kecm_destroy(graph->handle);
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        free(graph->sites[v].parts);
    }
    free(graph->sites);
    free(graph->site_of);
}
