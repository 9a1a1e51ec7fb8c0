// The live spanner: beside kecm_graph and igraph's spanner, and as its network or stretch grows.
// In all these networks every link is an offer, whose cost is also its length.
#include "checks.hpp"
#include "common/igraph_graph.hpp"
#include "common/memory.hpp"
#include "graphs/real.hpp"
#include "graphs/repair_problems.hpp"
#include "graphs/shapes.hpp"
#include "suites/suites.hpp"

#include <kecm/spanner.h>

#include <numeric>

namespace bench {
namespace {

constexpr size_t SPANNER_EVENTS = 4000;

// The largest ratio of a path over `on` to the link that it stands in for. Each search clears an
// array of all sites, so on a large network only the links of evenly spaced sites are tried.
double stretch_of(const Workload &network, const Offers &on) {
    constexpr uint64_t most_sites_cleared = 20000000;
    const uint64_t size = network.graph.vertex_count;
    const IgraphGraph graph({network.graph.vertex_count, links_of(on)});
    const std::vector<double> lengths = costs_of(on);
    std::vector<Offers> links_from(size);
    for (const kecm_offer &link : network.offers) {
        links_from[link.edge.u].push_back(link);
    }
    double stretch = 1;
    for (size_t site = 0; site < size; site += 1 + size * size / most_sites_cleared) {
        if (links_from[site].empty()) {
            continue;
        }
        std::vector<igraph_integer_t> others;
        for (const kecm_offer &link : links_from[site]) {
            others.push_back(link.edge.v);
        }
        const auto found = graph.distances(static_cast<kecm_vertex>(site), others, lengths);
        for (size_t i = 0; i < found.size(); i++) {
            stretch = std::max(stretch, found[i] / links_from[site][i].cost);
        }
    }
    return stretch;
}

struct Thinned {
    double stretch;
    size_t new_cut_sites; // Whose loss would not split all the links.
};

Thinned describe(const Workload &network, const Offers &on, const char *tool, Results &results) {
    const auto cut_sites = [&](const Offers &links) {
        return IgraphGraph({network.graph.vertex_count, links_of(links)}).cut_vertices();
    };
    const auto total = [](const Offers &links) {
        const std::vector<double> costs = costs_of(links);
        return std::accumulate(costs.begin(), costs.end(), 0.0);
    };
    Thinned thinned{stretch_of(network, on), 0};
    const std::vector<bool> was_cut = cut_sites(network.offers);
    const std::vector<bool> is_cut = cut_sites(on);
    for (size_t site = 0; site < is_cut.size(); site++) {
        thinned.new_cut_sites += is_cut[site] && !was_cut[site] ? 1U : 0U;
    }
    results.add("links", tool, static_cast<double>(on.size()));
    results.add("cost_share", tool, total(on) / total(network.offers));
    results.add("stretch", tool, thinned.stretch);
    results.add("new_cut_sites", tool, static_cast<double>(thinned.new_cut_sites));
    return thinned;
}

template <typename Test>
Offers offers_where(const Workload &network, Test is_on) {
    Offers on;
    for (uint32_t link = 0; link < network.offers.size(); link++) {
        if (is_on(link)) {
            on.push_back(network.offers[link]);
        }
    }
    return on;
}

// Random links that are on go down and up again, until the events or the budget run out.
template <typename IsOn, typename Down, typename Up>
Samples flap(const Workload &network, const Settings &settings, IsOn is_on, Down down, Up up) {
    Samples samples;
    Random random(1);
    const double deadline = processor_time() + settings.budget;
    while (samples.seconds.size() < settings.updates_or(SPANNER_EVENTS) &&
           (samples.seconds.empty() || processor_time() < deadline)) {
        const uint32_t link = random.below(network.offers.size());
        if (is_on(link)) {
            samples.seconds.push_back(time_once([&] { checked(down(link)); }));
            samples.seconds.push_back(time_once([&] { checked(up(link)); }));
        }
    }
    return samples;
}

void measure_spanner(const Workload &network, uint32_t k, double stretch, const Settings &settings,
                     Results &results) {
    std::vector<kecm_link> links;
    for (const kecm_offer &offer : network.offers) {
        links.push_back({offer.edge, offer.cost, offer.cost, 0});
    }
    size_t bytes = 0;
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.k = k;
    options.stretch = stretch;
    options.alloc = counting_alloc;
    options.alloc_user = &bytes;
    kecm_spanner *spanner = nullptr;
    results.add("plan", "kecm", time_repeatedly(1, 0, [&] {
                    return checked(kecm_spanner_create(&spanner, network.graph.vertex_count,
                                                       links.data(), links.size(), &options));
                }));
    const std::unique_ptr<kecm_spanner, decltype(&kecm_spanner_destroy)> owner(
        spanner, kecm_spanner_destroy);
    results.add("available", static_cast<double>(links.size()));
    results.add("bytes_per_link", static_cast<double>(bytes) / static_cast<double>(links.size()));

    const auto is_on = [&](uint32_t link) { return kecm_spanner_is_on(spanner, link); };
    const Offers planned = offers_where(network, is_on);
    const Thinned thinned = describe(network, planned, "kecm", results);
    require(thinned.stretch <= stretch * (1 + 1e-9), "a path is too long");
    require(k == 1 || thinned.new_cut_sites == 0, "the spanner has a new cut site");

    const double cost = kecm_spanner_cost(spanner);
    const auto down = [&](uint32_t link) { return kecm_spanner_link_down(spanner, link); };
    const auto up = [&](uint32_t link) { return kecm_spanner_link_up(spanner, link); };
    results.add("event", "kecm", flap(network, settings, is_on, down, up));
    require(kecm_spanner_on_count(spanner) == planned.size() && kecm_spanner_cost(spanner) == cost,
            "the outages left a trace");
}

void measure_live_graph(const Workload &network, const Settings &settings, Results &results) {
    const char *tool = "kecm_graph";
    size_t bytes = 0;
    kecm_options options = options_for(2, network.flags);
    options.alloc = counting_alloc;
    options.alloc_user = &bytes;
    Handle handle(nullptr, kecm_destroy);
    results.add("plan", tool, time_repeatedly(1, 0, [&] {
                    handle = create(network.graph, options, network.offers);
                    return checked(kecm_repair(handle.get()));
                }));
    const Offers &links = network.offers;
    results.add("bytes_per_link", tool,
                static_cast<double>(bytes) / static_cast<double>(links.size()));

    const auto is_on = [&](uint32_t i) {
        return kecm_has_edge(handle.get(), links[i].edge.u, links[i].edge.v);
    };
    const auto down = [&](uint32_t i) {
        return kecm_link_down(handle.get(), links[i].edge.u, links[i].edge.v);
    };
    const auto up = [&](uint32_t i) {
        return kecm_link_up(handle.get(), links[i].edge.u, links[i].edge.v, links[i].cost);
    };
    describe(network, offers_where(network, is_on), tool, results);
    results.add("event", tool, flap(network, settings, is_on, down, up));
    require_spare(graph_of(handle.get()), 2, links_of(links));
}

void measure_igraph(const Workload &network, double stretch, Results &results) {
    const IgraphGraph graph({network.graph.vertex_count, links_of(network.offers)});
    const std::vector<double> lengths = costs_of(network.offers);
    std::vector<bool> is_on;
    results.add("plan", "igraph", time_repeatedly(1, 0, [&] {
                    is_on = graph.spanner(stretch, lengths);
                    return 0;
                }));
    describe(network, offers_where(network, [&](uint32_t i) { return is_on[i]; }), "igraph",
             results);
}

void compare_spanners(const std::string &name, const Workload &network, uint32_t stretch,
                      const Settings &settings, Results &results) {
    const std::string label = name + '/' + std::to_string(stretch);
    const uint32_t size = network.graph.vertex_count;
    results.run_case(label, size, 2, [&] {
        measure_spanner(network, 2, stretch, settings, results);
        measure_live_graph(network, settings, results);
    });
    results.run_case(label, size, 1, [&] {
        measure_spanner(network, 1, stretch, settings, results);
        measure_igraph(network, stretch, results);
    });
    if (!settings.problems.empty()) {
        std::ofstream file(settings.problems, std::ios::app);
        write_problem(file, label, 1, {network.graph, network.offers, {}});
    }
}

} // namespace

// A case's name ends in its stretch.
void run_spanner(const Settings &settings, Results &results) {
    const auto compare = [&](const std::string &name, uint32_t stretch, auto make) {
        if (settings.selects("peers/" + name)) {
            compare_spanners("peers/" + name, make(), stretch, settings, results);
        }
    };
    compare("field", 5, [&] { return field(settings.sizes_or({4000})[0], 2); });
    compare("fabric", 3, [&] { return wide_fabric(settings.sizes_or({1000})[0], 2); });
    if (!settings.data_dir.empty()) {
        compare("router-map", 3, [&] { return read_router_map(settings.data_dir); });
    }

    const auto grow = [&](const std::string &name, uint32_t size, uint32_t stretch) {
        if (settings.selects(name)) {
            results.run_case(name + '/' + std::to_string(stretch), size, 2, [&] {
                measure_spanner(field(size, 2), 2, stretch, settings, results);
            });
        }
    };
    for (const uint32_t size : settings.sizes_or({10000, 100000})) {
        grow("size", size, 5);
    }
    for (const uint32_t stretch : {2U, 5U, 20U, 100U}) {
        grow("stretch", settings.sizes_or({4000})[0], stretch);
    }
}

} // namespace bench
