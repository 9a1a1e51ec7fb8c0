// The exact minimum cut of a plain list of edges: create with k one above the least degree, and
// then kecm_weakest_cut().
#include "checks.hpp"
#include "graphs/real.hpp"
#include "peers/peers.hpp"
#include "suites/suites.hpp"

namespace bench {
namespace {

std::vector<uint32_t> degrees_of(const Graph &graph) {
    std::vector<uint32_t> degrees(graph.vertex_count);
    for (const auto [u, v] : graph.edges) {
        degrees[u]++;
        degrees[v]++;
    }
    return degrees;
}

// The largest connected subgraph in which every degree is at least `least`.
Graph core_of(Graph graph, uint32_t least) {
    for (uint32_t before = 0; before != graph.vertex_count;) {
        before = graph.vertex_count;
        const std::vector<uint32_t> degrees = degrees_of(graph);
        graph = induced(graph, [&](kecm_vertex v) { return degrees[v] >= least; });
    }
    const Handle handle = create(graph, options_for(1, KECM_ALLOW_DEGRADED));
    std::vector<uint32_t> components(graph.vertex_count);
    uint32_t count = 0;
    checked(kecm_classes(handle.get(), components.data(), components.size(), &count));
    std::vector<uint32_t> sizes(count);
    for (const uint32_t component : components) {
        sizes[component]++;
    }
    const auto largest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
    return induced(graph, [&](kecm_vertex v) { return components[v] == largest; });
}

void compare_min_cut(const Graph &graph, uint32_t k, const Settings &settings, Results &results) {
    Cut cut(graph.vertex_count);
    const Samples kecm = time_repeatedly(settings.passes, settings.budget, [&] {
        Handle handle = create(graph, options_for(k, KECM_ALLOW_DEGRADED));
        cut.find(handle.get());
        return handle;
    });
    require_minimum_cut(graph, k, cut);
    const Samples lemon = time_solver(
        [&] { return lemon_nagamochi_ibaraki(graph); },
        [&](size_t, uint32_t answer) { return answer == cut.size; },
        {settings.passes, settings.budget, std::max(2 * settings.budget, 2 * kecm.mean())});
    results.add("min_cut", "kecm", kecm);
    results.add("min_cut", "LEMON", lemon, kecm.mean());
}

void run_graph(const std::string &name, const Graph &graph, const Settings &settings,
               Results &results) {
    const std::vector<uint32_t> degrees = degrees_of(graph);
    const uint32_t k = *std::min_element(degrees.begin(), degrees.end()) + 1;
    results.run_case(name, graph.vertex_count, k,
                     [&] { compare_min_cut(graph, k, settings, results); });
}

} // namespace

void run_min_cut(const Settings &settings, Results &results) {
    for (const uint32_t size : settings.sizes_or({100000})) {
        if (settings.selects("mesh")) {
            run_graph("mesh", mesh_family(size, settings.k_or(3)).graph, settings, results);
        }
    }
    if (settings.selects_real("facebook/10-core")) {
        const Graph graph = read_real_graph(settings.data_dir, "facebook_combined.txt");
        run_graph("facebook/10-core", core_of(graph, 10), settings, results);
    }
}

} // namespace bench
