// A kecm handle that frees itself, and turns errors into exceptions.
#pragma once

#include "common/graph.hpp"

#include <memory>

namespace bench {

using Handle = std::unique_ptr<kecm_graph, decltype(&kecm_destroy)>;
using Offers = std::vector<kecm_offer>;

inline kecm_status checked(kecm_status status) {
    if (status < 0) {
        throw std::runtime_error(std::string("kecm failed: ") + kecm_status_string(status));
    }
    return status;
}

inline kecm_options options_for(uint32_t k, uint32_t flags = 0) {
    kecm_options options = KECM_OPTIONS_INIT;
    options.k = k;
    options.flags = flags;
    return options;
}

inline Edges links_of(const Offers &offers) {
    Edges links;
    for (const kecm_offer &offer : offers) {
        links.push_back(offer.edge);
    }
    return links;
}

inline std::vector<double> costs_of(const Offers &offers) {
    std::vector<double> costs;
    for (const kecm_offer &offer : offers) {
        costs.push_back(offer.cost);
    }
    return costs;
}

inline Handle create(const Graph &graph, const kecm_options &options, const Offers &offers = {}) {
    kecm_graph *made = nullptr;
    checked(
        kecm_create(&made, graph.vertex_count, graph.edges.data(), graph.edges.size(), &options));
    Handle handle(made, kecm_destroy);
    for (const kecm_offer &offer : offers) {
        checked(kecm_offer_edge(made, offer.edge.u, offer.edge.v, offer.cost));
    }
    return handle;
}

inline Graph graph_of(const kecm_graph *handle) {
    Graph graph{kecm_vertex_count(handle), Edges(kecm_edge_count(handle))};
    kecm_copy_edges(handle, graph.edges.data(), graph.edges.size());
    return graph;
}

} // namespace bench
