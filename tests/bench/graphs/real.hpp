// Reads the public data sets of the benchmark, as simple graphs.
#pragma once

#include "graphs/families.hpp"

namespace bench {

// Reads `data_dir`/data/large/`name`: unweighted METIS (.graph), or else an edge list of numbers.
Graph read_real_graph(const std::string &data_dir, const std::string &name);

// The roads "lima-roads", the power grid "polish-grid" or the pipes "kentucky-water", with every
// listed link, in service or not. Each site offers links to its 8 nearest at their length or, if
// there are no positions, to all within two hops at a cost from 1 to 2.
Workload read_infrastructure(const std::string &data_dir, const std::string &name, uint32_t k);

// The road network with no link built, and each street on offer at its length.
Workload read_streets(const std::string &data_dir);

// A provider's routers, with no link built, and each link on offer at its delay.
Workload read_router_map(const std::string &data_dir);

} // namespace bench
