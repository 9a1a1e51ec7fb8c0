// An igraph graph that frees itself. igraph's default handler ends the program on any error.
#pragma once

#include "common/graph.hpp"

#include <igraph.h>

#include <cstdio>

namespace bench {

class IgraphGraph {
  public:
    explicit IgraphGraph(const Graph &source) {
        std::vector<igraph_integer_t> ends;
        for (const kecm_edge edge : source.edges) {
            ends.insert(ends.end(), {edge.u, edge.v});
        }
        igraph_vector_int_t view;
        igraph_vector_int_view(&view, ends.data(), static_cast<igraph_integer_t>(ends.size()));
        igraph_create(&graph, &view, source.vertex_count, /*directed=*/false);
    }

    explicit IgraphGraph(std::FILE *gml) {
        igraph_read_graph_gml(&graph, gml);
    }

    IgraphGraph(const IgraphGraph &) = delete;
    IgraphGraph &operator=(const IgraphGraph &) = delete;

    ~IgraphGraph() {
        igraph_destroy(&graph);
    }

    [[nodiscard]] const igraph_t *get() const {
        return &graph;
    }

    [[nodiscard]] std::vector<double> distances(kecm_vertex from,
                                                const std::vector<igraph_integer_t> &to,
                                                const std::vector<double> &lengths) const {
        igraph_vector_int_t targets{};
        igraph_vector_int_view(&targets, to.data(), static_cast<igraph_integer_t>(to.size()));
        const igraph_vector_t weights = view_of(lengths);
        igraph_matrix_t found;
        igraph_matrix_init(&found, 0, 0);
        igraph_distances_dijkstra(&graph, &found, igraph_vss_1(from), igraph_vss_vector(&targets),
                                  &weights, IGRAPH_ALL);
        std::vector<double> distances(to.size());
        igraph_matrix_copy_to(&found, distances.data());
        igraph_matrix_destroy(&found);
        return distances;
    }

    // By edge.
    [[nodiscard]] std::vector<bool> bridges() const {
        return marks(igraph_ecount(&graph), igraph_bridges);
    }

    // By edge.
    [[nodiscard]] std::vector<bool> spanner(double stretch,
                                            const std::vector<double> &lengths) const {
        const igraph_vector_t weights = view_of(lengths);
        return marks(igraph_ecount(&graph), [&](const igraph_t *of, igraph_vector_int_t *edges) {
            igraph_spanner(of, edges, stretch, &weights);
        });
    }

    // By vertex.
    [[nodiscard]] std::vector<bool> cut_vertices() const {
        return marks(igraph_vcount(&graph), igraph_articulation_points);
    }

  private:
    static igraph_vector_t view_of(const std::vector<double> &values) {
        igraph_vector_t view{};
        igraph_vector_view(&view, values.data(), static_cast<igraph_integer_t>(values.size()));
        return view;
    }

    // Says of each number below `count` whether `list` names it.
    template <typename List>
    [[nodiscard]] std::vector<bool> marks(igraph_integer_t count, List list) const {
        igraph_vector_int_t listed;
        igraph_vector_int_init(&listed, 0);
        list(&graph, &listed);
        std::vector<bool> is_listed(static_cast<size_t>(count));
        for (igraph_integer_t i = 0; i < igraph_vector_int_size(&listed); i++) {
            is_listed[static_cast<size_t>(igraph_vector_int_get(&listed, i))] = true;
        }
        igraph_vector_int_destroy(&listed);
        return is_listed;
    }

    igraph_t graph{};
};

} // namespace bench
