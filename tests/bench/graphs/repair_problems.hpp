// The repair problems whose cheapest plan is known, or a plan near it.
#pragma once

#include "common/handle.hpp"
#include "graphs/geometry.hpp"

#include <ostream>
#include <string>

namespace bench {

struct Problem {
    Graph graph;
    Offers offers;
    Points places; // Of a map with offers: the longitudes and latitudes.
};

// Reads `file` in `data_dir`/data, and makes the offers that `costs` names:
//   unit    a GML map, with no offers
//   km      a GML map, with every absent pair at its length
//   euclid  a TSPLIB point set, with every pair at its rounded distance
//   1-M     a METIS graph, with every absent pair of its sites at a pseudo-random price from 1 to M
Problem read_problem(const std::string &data_dir, const std::string &file,
                     const std::string &costs);

// One line for networkx_peer.py: the name, n, k, the edges as u,v and the offers as u,v,cost.
void write_problem(std::ostream &out, const std::string &name, uint32_t k, const Problem &problem);

constexpr uint32_t SMALLEST_BACKBONE = 12;
constexpr uint32_t LARGEST_BACKBONE = 70;

// Every backbone of those sizes whose sites are all placed, with no edges. Its own links are on
// offer at their length, and each site's two nearest absent pairs at ten times theirs.
std::vector<Problem> read_leased_backbones(const std::string &data_dir);

} // namespace bench
