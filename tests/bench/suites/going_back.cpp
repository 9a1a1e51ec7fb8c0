// Links in use fail one after another, and return in random order. The cost should be as before.
#include "graphs/repair_problems.hpp"
#include "graphs/shapes.hpp"
#include "suites/network.hpp"
#include "suites/suites.hpp"

namespace bench {
namespace {

// A ring of links at 1, with random chords that each cost as much as 50 such rings.
Workload leased_ring(uint32_t size, uint32_t k, uint64_t seed) {
    constexpr size_t chord_count = 12;
    Random random(seed);
    Edges chords;
    while (chords.size() < chord_count) {
        const kecm_vertex u = random.below(size);
        chords.push_back({u, (u + 2 + random.below(size - 3)) % size});
        simplify(chords);
    }
    Offers offers;
    for (kecm_vertex v = 0; v < size; v++) {
        offers.push_back({{v, (v + 1) % size}, 1});
    }
    for (const kecm_edge chord : chords) {
        offers.push_back({chord, 50.0 * size});
    }
    return with_offers({size, {}}, k, offers);
}

// The cost when the outages are over, over that of the fresh plan before them.
double cost_after_outages(const Workload &workload, size_t failures, uint64_t seed) {
    Network network(workload, seed);
    const double before = network.checked_cost();
    Offers down;
    while (down.size() < failures) {
        down.push_back(network.pick_failure());
        network.take_down(down.back().edge);
    }
    Random(seed).shuffle(down);
    for (const kecm_offer &link : down) {
        network.bring_up(link);
    }
    return network.checked_cost() / before;
}

void measure_returns(const std::vector<Workload> &networks, size_t trials, Results &results) {
    results.add("networks", static_cast<double>(networks.size()));
    for (const auto &[name, failures] : {std::pair{"one", 1U}, std::pair{"four", 4U}}) {
        const size_t count = networks.size() * trials;
        double sum = 0;
        double worst = 0;
        for (size_t trial = 0; trial < count; trial++) {
            const double ratio = cost_after_outages(networks[trial / trials], failures, trial);
            sum += ratio;
            worst = std::max(worst, ratio);
        }
        results.add(std::string("mean_of_") + name, sum / static_cast<double>(count));
        results.add(std::string("worst_of_") + name, worst);
    }
}

} // namespace

// `--passes` is the number of trials on each network.
void run_going_back(const Settings &settings, Results &results) {
    if (settings.selects_real("backbones")) {
        const std::vector<Problem> backbones = read_leased_backbones(settings.data_dir);
        for (const uint32_t k : settings.ks_or({2, 3})) {
            std::vector<Workload> networks;
            networks.reserve(backbones.size());
            for (const Problem &backbone : backbones) {
                networks.push_back(with_offers(backbone.graph, k, backbone.offers));
            }
            results.run_case("backbones", LARGEST_BACKBONE, k,
                             [&] { measure_returns(networks, settings.passes, results); });
        }
    }
    for (const uint32_t size : settings.sizes_or({20, 200, 2000})) {
        if (settings.selects("rings")) {
            std::vector<Workload> networks;
            for (uint64_t seed = 0; seed < 10; seed++) {
                networks.push_back(leased_ring(size, settings.k_or(2), seed));
            }
            results.run_case("rings", size, settings.k_or(2),
                             [&] { measure_returns(networks, settings.passes, results); });
        }
    }
}

} // namespace bench
