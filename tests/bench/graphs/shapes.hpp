// The shapes of real networks: thin, and often below k. Each may be degraded, and may use only its
// offers.
#pragma once

#include "graphs/families.hpp"

namespace bench {

using Shape = Workload (*)(uint32_t size, uint32_t k);

Workload with_offers(Graph graph, uint32_t k, Offers offers);

// These are priced by length, and the mean spacing of a field's points is 1.

// No edges. Random points in a square offer links to their 8 nearest.
Workload field(uint32_t size, uint32_t k);
// That, with the 12 nearest.
Workload dense_field(uint32_t size, uint32_t k);
// A distribution grid: a field offers only its shortest tree, and a short tie for each 50 sites.
Workload radial(uint32_t size, uint32_t k);
// A field whose shortest tree is built, and whose other links are on offer.
Workload built_tree(uint32_t size, uint32_t k);
// A field in a strip that is 3 wide.
Workload corridor(uint32_t size, uint32_t k);
// A corridor with edges to the 12 nearest, and no offers.
Workload built_corridor(uint32_t size, uint32_t k);
// A square grid with a quarter of its edges missing and each other edge a chain of 1 to 8, grown to
// its size by hanging vertices from random ones. Each offers links to its 8 nearest.
Workload road(uint32_t size, uint32_t k);
// That road, in which a tenth of the vertices can have no new link, so many dead ends stay weak.
Workload weak_road(uint32_t size, uint32_t k);

// These offer every pair whose numbers are at most 4 apart, at a random cost from 1 to 2.

Workload ring(uint32_t size, uint32_t k);
// A ring in which each vertex is linked to the k/2 next. For an even k it has no spare edge.
Workload band(uint32_t size, uint32_t k);
// Cycles of 20, each joined to the next by one edge.
Workload ring_of_rings(uint32_t size, uint32_t k);

// These have no edges. Each leaf offers a link to each spine at a cost of 1. The spines come first.

// A leaf-spine fabric with 4 spines.
Workload fabric(uint32_t size, uint32_t k);
// That, with 32.
Workload wide_fabric(uint32_t size, uint32_t k);

} // namespace bench
