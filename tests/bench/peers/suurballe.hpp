// LEMON's shortest separate routes.
#pragma once

#include "common/graph.hpp"

#include <functional>

namespace bench {

struct RouteQuestions {
    Graph graph;
    std::vector<double> lengths;
    Edges pairs;
};

struct RouteTotal {
    size_t count;
    double length;
};

// Builds the graph, and returns what finds up to k routes between two sites of it.
std::function<RouteTotal(kecm_edge)> lemon_suurballe(const RouteQuestions &asked, uint32_t k);

} // namespace bench
