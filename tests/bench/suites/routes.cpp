// The shortest separate routes, beside LEMON's Suurballe. Neither is timed for building its graph.
#include "common/study.hpp"
#include "graphs/real.hpp"
#include "graphs/repair_problems.hpp"
#include "graphs/shapes.hpp"
#include "peers/suurballe.hpp"
#include "suites/suites.hpp"

#include <cmath>

namespace bench {
namespace {

// Returns the seconds that kecm and LEMON took for all the pairs.
std::pair<double, double> race_routes(const RouteQuestions &asked, uint32_t k) {
    kecm_study_input input = input_of(asked.graph);
    input.lengths = asked.lengths.data();
    const Study study = study_of(input);
    const auto peer = lemon_suurballe(asked, k);
    std::vector<RouteTotal> ours(asked.pairs.size());
    std::vector<RouteTotal> theirs(asked.pairs.size());
    const double kecm = time_once([&] {
        std::transform(asked.pairs.begin(), asked.pairs.end(), ours.begin(), [&](kecm_edge ends) {
            const kecm_routes *routes = nullptr;
            checked(kecm_study_routes(study.get(), ends.u, ends.v, k, 0, &routes));
            return RouteTotal{routes->route_count, routes->length};
        });
    });
    const double lemon = time_once(
        [&] { std::transform(asked.pairs.begin(), asked.pairs.end(), theirs.begin(), peer); });
    const auto agree = [](RouteTotal a, RouteTotal b) {
        return a.count == b.count && std::abs(a.length - b.length) <= 1e-9 * a.length;
    };
    require(std::equal(ours.begin(), ours.end(), theirs.begin(), agree),
            "LEMON finds other routes");
    return {kecm, lemon};
}

// Each sample is the mean time of a pair over one pass through all the networks.
void compare_routes(const std::vector<RouteQuestions> &networks, uint32_t k,
                    const Settings &settings, Results &results) {
    Samples kecm;
    Samples lemon;
    double spent = 0;
    do {
        double pairs = 0;
        double ours = 0;
        double theirs = 0;
        for (const RouteQuestions &asked : networks) {
            const auto [first, second] = race_routes(asked, k);
            pairs += static_cast<double>(asked.pairs.size());
            ours += first;
            theirs += second;
        }
        kecm.seconds.push_back(ours / pairs);
        lemon.seconds.push_back(theirs / pairs);
        spent += ours + theirs;
    } while (kecm.seconds.size() < settings.passes && spent < settings.budget);
    results.add("routes", "kecm", kecm);
    results.add("routes", "LEMON", lemon, kecm.mean());
}

Edges all_pairs_of(uint32_t site_count) {
    Edges pairs;
    for (kecm_vertex u = 0; u < site_count; u++) {
        for (kecm_vertex v = 0; v < u; v++) {
            pairs.push_back({u, v});
        }
    }
    return pairs;
}

// Lengths are from 1 to 2. The pairs have two routes, so that neither tool can give up early.
RouteQuestions across(const Graph &graph) {
    constexpr size_t sites_of_all_searches = 8000000;
    Random random(graph.vertex_count);
    RouteQuestions asked{graph, std::vector<double>(graph.edges.size()), {}};
    std::generate(asked.lengths.begin(), asked.lengths.end(),
                  [&] { return 1 + random.fraction(); });
    std::vector<uint32_t> classes(graph.vertex_count);
    uint32_t class_count = 0;
    checked(kecm_classes(create(graph, options_for(2, KECM_ALLOW_DEGRADED)).get(), classes.data(),
                         classes.size(), &class_count));
    while (asked.pairs.size() <= std::min<size_t>(1000, sites_of_all_searches / classes.size())) {
        const kecm_edge ends = any_pair(graph.vertex_count)(random);
        if (classes[ends.u] == classes[ends.v]) {
            asked.pairs.push_back(ends);
        }
    }
    return asked;
}

std::vector<RouteQuestions> on_backbones(const std::string &data_dir) {
    std::vector<RouteQuestions> networks;
    for (const Problem &backbone : read_leased_backbones(data_dir)) {
        const uint32_t size = backbone.graph.vertex_count;
        networks.push_back({{size, links_of(backbone.offers)}, {}, all_pairs_of(size)});
        for (const kecm_offer &link : backbone.offers) {
            networks.back().lengths.push_back(link.cost);
        }
    }
    return networks;
}

} // namespace

void run_routes(const Settings &settings, Results &results) {
    const uint32_t k = settings.k_or(2);
    const auto run = [&](const char *name, uint32_t size, auto make) {
        if (settings.selects(name)) {
            results.run_case(name, size, k, [&] { compare_routes(make(), k, settings, results); });
        }
    };
    for (const uint32_t size : settings.sizes_or({1000000})) {
        run("road", size, [&] { return std::vector{across(road(size, k).graph)}; });
    }
    if (settings.selects_real("lima-roads")) {
        const Graph lima = read_infrastructure(settings.data_dir, "lima-roads", k).graph;
        run("lima-roads", lima.vertex_count, [&] { return std::vector{across(lima)}; });
    }
    if (settings.selects_real("backbones")) {
        run("backbones", LARGEST_BACKBONE, [&] { return on_backbones(settings.data_dir); });
    }
}

} // namespace bench
