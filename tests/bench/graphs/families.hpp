// The generated graphs, each with the kind of pair that is inserted into it.
#pragma once

#include "common/handle.hpp"

#include <functional>

namespace bench {

// Draws two different vertices, which may be linked already.
using PairSource = std::function<kecm_edge(Random &)>;

struct Workload {
    Graph graph;
    uint32_t k = 0;
    PairSource draw_pair;
    Offers offers = {};
    uint32_t flags = 0;
};

PairSource any_pair(uint32_t vertex_count);

// The union of k + 1 random Hamiltonian cycles.
Workload random_family(uint32_t size, uint32_t k);
// The square torus nearest to `size` vertices. Pairs are at most 2 rows and columns apart.
Workload torus_family(uint32_t size, uint32_t k);
// That torus, and 2k random links from each vertex to others as near.
Workload mesh_family(uint32_t size, uint32_t k);
// A cycle. Pairs are at most 6 apart.
Workload ring_family(uint32_t size, uint32_t k);

} // namespace bench
