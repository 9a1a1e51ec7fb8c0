// Checks of kecm's answers that share no code with it, and are fast enough for the largest graphs.
// They are complete for k up to 3. For a larger k they check that much, and a sample of the rest.
#pragma once

#include "common/handle.hpp"

#include <functional>
#include <valarray>

namespace bench {

constexpr uint32_t LARGEST_CHECKED_K = 3;

// The answer of kecm_weakest_cut().
struct Cut {
    std::valarray<bool> side;
    size_t size = 0;

    explicit Cut(uint32_t vertex_count) : side(vertex_count) {
    }

    void find(kecm_graph *handle) {
        checked(kecm_weakest_cut(handle, &side[0], side.size(), nullptr, 0, &size));
    }
};

// Requires that the ends of each pair have k edge-disjoint paths exactly where `claim` says so.
void require_paths(const Graph &graph, uint32_t k, const Edges &pairs,
                   const std::function<bool(kecm_edge)> &claim);

// Requires that each of `links` is either in the graph or spare.
void require_spare(const Graph &graph, uint32_t k, Edges links);

// Requires that λ < k exactly if `is_degraded`.
void require_status(const Graph &graph, uint32_t k, bool is_degraded);

// Requires that a cut which a handle for k has found is a minimum cut of the handle's input. A cut
// of k or more only proves that the input has none below k.
void require_minimum_cut(const Graph &input, uint32_t k, const Cut &cut);

} // namespace bench
