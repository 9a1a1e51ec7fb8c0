// LEMON's flows and minimum cut. One solver answers all questions, so it allocates only once.
#include "common/adjacency.hpp"
#include "peers/peers.hpp"

#include <lemon/core.h> // edmonds_karp.h needs it, but does not include it.

#include <lemon/edmonds_karp.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>
#include <lemon/static_graph.h>

#include <memory>

namespace bench {
namespace {

using lemon::SmartGraph;
using lemon::StaticDigraph;

struct Undirected : SmartGraph {
    explicit Undirected(const bench::Graph &source) {
        reserveNode(static_cast<int>(source.vertex_count));
        reserveEdge(static_cast<int>(source.edges.size()));
        for (kecm_vertex vertex = 0; vertex < source.vertex_count; vertex++) {
            addNode();
        }
        for (const kecm_edge link : source.edges) {
            addEdge(nodeFromId(static_cast<int>(link.u)), nodeFromId(static_cast<int>(link.v)));
        }
    }
};

// An arc each way for every edge. Flows run fastest on this.
struct Directed : StaticDigraph {
    std::vector<uint32_t> arc_of_edge;

    explicit Directed(const Graph &source) {
        const Adjacency adjacency(source);
        std::vector<std::pair<int, int>> ends;
        for (size_t i = 0; i < adjacency.head.size(); i++) {
            ends.emplace_back(adjacency.head[adjacency.reverse[i]], adjacency.head[i]);
        }
        build(static_cast<int>(source.vertex_count), ends.begin(), ends.end());
        arc_of_edge = adjacency.arc_of_edge;
    }

    [[nodiscard]] Arc arc_of(size_t edge_index) const {
        return arc(static_cast<int>(arc_of_edge[edge_index]));
    }
};

// `Flow` is a LEMON flow algorithm, with capacities of type `Value`.
template <template <typename...> class Flow, typename Value>
class FlowPeer {
  public:
    using Capacities = Directed::ArcMap<Value>;

    explicit FlowPeer(const Graph &source)
        : graph(source), capacities(graph, 1),
          flow(graph, capacities, Directed::nodeFromId(0), Directed::nodeFromId(1)) {
        flow.init(); // Allocates.
    }

    // The opposite arc can stay, as it leads from the sink to the source.
    template <typename Run>
    uint32_t paths_without(size_t edge_index, Run run) {
        const auto arc = graph.arc_of(edge_index);
        capacities[arc] = 0;
        run(flow.source(graph.source(arc)).target(graph.target(arc)));
        capacities[arc] = 1;
        return static_cast<uint32_t>(flow.flowValue());
    }

  private:
    Directed graph;
    Capacities capacities;
    Flow<Directed, Capacities> flow;
};

} // namespace

Solver lemon_edmonds_karp(const Graph &graph, uint32_t k) {
    const auto peer = std::make_shared<FlowPeer<lemon::EdmondsKarp, int16_t>>(graph);
    return [peer, k](size_t edge_index) {
        return peer->paths_without(edge_index, [k](auto &flow) {
            flow.init();
            for (uint32_t paths = 0; paths < k && flow.augment(); paths++) {
            }
        });
    };
}

Solver lemon_preflow(const Graph &graph, uint32_t k) {
    const auto peer = std::make_shared<FlowPeer<lemon::Preflow, int>>(graph);
    return [peer, k](size_t edge_index) {
        return std::min(k, peer->paths_without(edge_index, [](auto &flow) { flow.runMinCut(); }));
    };
}

Solver lemon_nagamochi_ibaraki(const Graph &graph) {
    using MinCut = lemon::NagamochiIbaraki<SmartGraph>::SetUnitCapacity::Create;
    const auto built = std::make_shared<Undirected>(graph);
    return [built](size_t) {
        MinCut min_cut(*built);
        min_cut.run();
        return static_cast<uint32_t>(min_cut.minCutValue());
    };
}

} // namespace bench
