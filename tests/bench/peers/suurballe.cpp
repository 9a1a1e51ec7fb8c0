#include "peers/suurballe.hpp"

#include <lemon/static_graph.h>
#include <lemon/suurballe.h>

#include <memory>
#include <tuple>

namespace bench {
namespace {

class SuurballePeer {
  public:
    explicit SuurballePeer(const RouteQuestions &asked) : lengths(graph), solver(graph, lengths) {
        std::vector<std::tuple<int, int, double>> arcs;
        arcs.reserve(2 * asked.lengths.size());
        for (size_t link = 0; link < asked.lengths.size(); link++) {
            const auto u = static_cast<int>(asked.graph.edges[link].u);
            const auto v = static_cast<int>(asked.graph.edges[link].v);
            arcs.emplace_back(u, v, asked.lengths[link]);
            arcs.emplace_back(v, u, asked.lengths[link]);
        }
        std::sort(arcs.begin(), arcs.end());
        std::vector<std::pair<int, int>> ends;
        ends.reserve(arcs.size());
        for (const auto &[from, to, length] : arcs) {
            ends.emplace_back(from, to);
        }
        graph.build(static_cast<int>(asked.graph.vertex_count), ends.begin(), ends.end());
        for (size_t arc = 0; arc < arcs.size(); arc++) {
            lengths[Digraph::arc(static_cast<int>(arc))] = std::get<double>(arcs[arc]);
        }
    }

    // Its own totalLength() would scan every arc.
    RouteTotal find(kecm_edge ends, uint32_t k) {
        const int count = solver.run(Digraph::node(static_cast<int>(ends.u)),
                                     Digraph::node(static_cast<int>(ends.v)), static_cast<int>(k));
        double length = 0;
        for (int route = 0; route < count; route++) {
            for (int step = 0; step < solver.path(route).length(); step++) {
                length += lengths[solver.path(route).nth(step)];
            }
        }
        return {static_cast<size_t>(count), length};
    }

  private:
    using Digraph = lemon::StaticDigraph;

    Digraph graph;
    Digraph::ArcMap<double> lengths;
    lemon::Suurballe<Digraph, Digraph::ArcMap<double>> solver;
};

} // namespace

std::function<RouteTotal(kecm_edge)> lemon_suurballe(const RouteQuestions &asked, uint32_t k) {
    return [peer = std::make_shared<SuurballePeer>(asked), k](kecm_edge ends) {
        return peer->find(ends, k);
    };
}

} // namespace bench
