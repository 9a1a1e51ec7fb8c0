// Links in use fail and return for a long time, and the cost should stay that of a fresh plan.
#include "graphs/shapes.hpp"
#include "suites/network.hpp"
#include "suites/suites.hpp"

#include <deque>

namespace bench {
namespace {

// At each step a link fails, and it returns 20 steps later.
void wear(Network &network, size_t steps) {
    constexpr size_t steps_down = 20;
    std::deque<kecm_offer> down;
    for (size_t step = 0; step < steps || !down.empty(); step++) {
        if (step < steps) {
            down.push_back(network.pick_failure());
            network.take_down(down.back().edge);
        }
        if (down.size() > steps_down || step >= steps) {
            network.bring_up(down.front());
            down.pop_front();
        }
    }
}

void measure_drift(const Workload &workload, const std::string &tool, double switch_cost,
                   size_t steps, Results &results) {
    Network network(workload);
    const double fresh_cost = network.checked_cost();
    checked(kecm_set_switch_cost(network.get(), switch_cost));
    wear(network, steps);
    const double cost = network.checked_cost();
    results.add("switches", tool,
                static_cast<double>(network.switches) / static_cast<double>(2 * steps));
    results.add("over_fresh", tool, cost / fresh_cost);

    checked(kecm_improve(network.get()));
    const double improved = network.checked_cost();
    require(improved <= cost * (1 + 1e-9), "kecm_improve raised the cost");
    results.add("improved_over_fresh", tool, improved / fresh_cost);
}

} // namespace

void run_drift(const Settings &settings, Results &results) {
    // A link in use is about 0.8 long, so a switch costs about a quarter of one.
    constexpr double switch_cost = 0.2;
    for (const uint32_t size : settings.sizes_or({4000})) {
        for (const uint32_t k : settings.ks_or({2, 3})) {
            results.run_case("field", size, k, [&] {
                const Workload sensors = dense_field(size, k);
                const size_t steps = settings.updates_or(size_t{10} * size);
                measure_drift(sensors, "kecm", 0, steps, results);
                measure_drift(sensors, "switch cost", switch_cost, steps, results);
            });
        }
    }
}

} // namespace bench
