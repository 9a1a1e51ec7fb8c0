// The first kecm_improve() on a field: how often it asks whether to go on, and what it loses when
// it is stopped at every asking and called again.
#include "checks.hpp"
#include "graphs/shapes.hpp"
#include "suites/suites.hpp"

namespace bench {
namespace {

// Slices that take this many times as long as one call are taken for a loop that gets nowhere.
constexpr double SLICES_PATIENCE = 10;

struct Askings {
    bool answer;
    Samples gaps = {}; // From the start of a call or an asking, to the next asking or its end.
    double last = 0;
    size_t count = 0;

    void end_gap() {
        const double time = processor_time();
        gaps.seconds.push_back(time - std::exchange(last, time));
    }

    // Returns whether the call asked.
    bool improve(kecm_graph *handle) {
        const auto ask = [](void *user, double /*fraction*/) {
            auto *askings = static_cast<Askings *>(user);
            askings->end_gap();
            askings->count++;
            return askings->answer;
        };
        checked(kecm_set_progress(handle, ask, this));
        const size_t before = count;
        last = processor_time();
        checked(kecm_improve(handle));
        end_gap();
        return count > before;
    }
};

// A fresh plan leaves little to gain. So prices may then move, each by up to half.
Handle plan_field(const Workload &workload, bool prices_move) {
    Handle handle =
        create(workload.graph, options_for(workload.k, workload.flags), workload.offers);
    checked(kecm_repair(handle.get()));
    if (prices_move) {
        Random random(1);
        for (const auto &[link, cost] : workload.offers) {
            checked(
                kecm_offer_edge(handle.get(), link.u, link.v, cost * (0.5 + random.fraction())));
        }
    }
    return handle;
}

double checked_cost(const Workload &workload, const Handle &handle) {
    require_spare(graph_of(handle.get()), workload.k, links_of(workload.offers));
    return kecm_cost(handle.get());
}

void compare_slices(const Workload &workload, bool prices_move, Results &results) {
    Handle handle = plan_field(workload, prices_move);
    const double before = kecm_cost(handle.get());
    Askings whole{true};
    whole.improve(handle.get());
    const double cost = checked_cost(workload, handle);
    results.add("whole", "kecm", Samples{{whole.gaps.total()}});
    results.add("between_askings", "kecm", whole.gaps);
    results.add("over_before", cost / before);

    handle = plan_field(workload, prices_move);
    Askings sliced{false};
    Samples slices;
    const double deadline = processor_time() + 1 + SLICES_PATIENCE * whole.gaps.total();
    for (bool was_stopped = true; was_stopped;) {
        slices.seconds.push_back(time_once([&] { was_stopped = sliced.improve(handle.get()); }));
        require(processor_time() < deadline, "the slices do not come to an end");
    }
    results.add("slice", "kecm", slices);
    results.add("sliced_over_whole", checked_cost(workload, handle) / cost);
}

} // namespace

void run_slices(const Settings &settings, Results &results) {
    const uint32_t k = settings.k_or(2);
    for (const bool prices_move : {false, true}) {
        const char *name = prices_move ? "repriced" : "fresh";
        for (const uint32_t size : settings.sizes_or({prices_move ? 5000U : 20000U})) {
            if (settings.selects(name)) {
                results.run_case(name, size, k,
                                 [&] { compare_slices(field(size, k), prices_move, results); });
            }
        }
    }
}

} // namespace bench
