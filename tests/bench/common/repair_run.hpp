// One timed repair, from the input to the answer: create, the offers and the repair itself.
#pragma once

#include "common/handle.hpp"
#include "common/timing.hpp"

#include <unordered_map>

namespace bench {

struct RepairRun {
    Samples samples;
    Graph repaired;  // The input and the added edges, which is simple.
    double cost = 0; // With no offers, each added edge costs 1.
    double bound = 0;
};

inline RepairRun time_repair(const Graph &graph, uint32_t k, const Offers &offers) {
    Edges added;
    kecm_options options = options_for(k, KECM_ALLOW_DEGRADED);
    options.flags |= offers.empty() ? 0U : uint32_t{KECM_OFFERS_ONLY};
    options.user = &added;
    options.on_augment = [](void *user, kecm_edge edge) {
        static_cast<Edges *>(user)->push_back(edge);
    };
    double bound = 0;
    const auto repair = [&] {
        Handle handle = create(graph, options, offers);
        require(checked(kecm_repair_with_bound(handle.get(), &bound)) == KECM_OK,
                "the repair fell short of k");
        return handle;
    };
    RepairRun run{time_repeatedly(1, 0, repair), graph, 0, bound};

    // Only of the added links: a map of all offers would leave the heap in pieces for the next run.
    std::unordered_map<uint64_t, double> prices;
    for (const kecm_edge edge : added) {
        prices[key_of(edge)] = offers.empty() ? 1 : -1;
    }
    for (const kecm_offer &offer : offers) {
        if (const auto price = prices.find(key_of(offer.edge)); price != prices.end()) {
            price->second = offer.cost;
        }
    }
    for (const kecm_edge edge : added) {
        require(prices[key_of(edge)] >= 0, "a link was not on offer");
        run.cost += prices[key_of(edge)];
        run.repaired.edges.push_back(edge);
    }
    simplify(run.repaired.edges);
    require(run.repaired.edges.size() == graph.edges.size() + added.size(),
            "the repair added a loop or a parallel edge");
    return run;
}

} // namespace bench
