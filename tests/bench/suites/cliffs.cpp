// Calls on the shapes that could make them quadratic, each at two sizes.
#include "checks.hpp"
#include "common/trial.hpp"
#include "graphs/shapes.hpp"
#include "suites/suites.hpp"

#include <numeric>

namespace bench {
namespace {

// These are multiples of Settings::budget.
constexpr double REPEAT_BUDGET = 0.3;
constexpr double PATIENCE = 20;

// Prepares a handle, times its calls for as long as the stopwatch wants, and checks the answers.
using Script = void(const Workload &workload, Stopwatch &watch);

Handle open_handle(const Workload &workload) {
    return create(workload.graph, options_for(workload.k, workload.flags), workload.offers);
}

Handle open_repaired(const Workload &workload) {
    Handle handle = open_handle(workload);
    checked(kecm_repair(handle.get()));
    return handle;
}

// Checks the status, and that the handle gives every pair what `links` would add to it.
void check_handle(const Handle &handle, const Edges &links) {
    const Graph held = graph_of(handle.get());
    const uint32_t k = kecm_k(handle.get());
    require_spare(held, k, links);
    const auto exists = [&](kecm_vertex v) { return kecm_has_vertex(handle.get(), v); };
    require_status(induced(held, exists), k, kecm_is_degraded(handle.get()));
}

// Times `call` on fresh handles from `prepare`. kecm is deterministic, so one check serves all.
void time_on_fresh(const Workload &workload, Stopwatch &watch, Handle (*prepare)(const Workload &),
                   const std::function<kecm_status(kecm_graph *)> &call, const Edges &links) {
    while (watch.wants_more()) {
        const Handle handle = prepare(workload);
        watch.time([&] { checked(call(handle.get())); });
        if (watch.calls_timed() == 1) {
            check_handle(handle, links);
        }
    }
}

void time_plain_repair(const Workload &workload, Stopwatch &watch) {
    time_on_fresh(workload, watch, open_handle, kecm_repair, links_of(workload.offers));
}

void time_prune(const Workload &workload, Stopwatch &watch) {
    time_on_fresh(workload, watch, open_handle, kecm_prune, workload.graph.edges);
}

// The edges come one by one, and the last is timed.
void time_closing(const Workload &workload, Stopwatch &watch) {
    const auto all_but_last = [](const Workload &whole) {
        Handle handle = create({whole.graph.vertex_count, {}}, options_for(whole.k, whole.flags));
        const Edges &edges = whole.graph.edges;
        for (size_t i = 0; i + 1 < edges.size(); i++) {
            checked(kecm_insert_edge(handle.get(), edges[i].u, edges[i].v));
        }
        return handle;
    };
    const kecm_edge last = workload.graph.edges.back();
    time_on_fresh(
        workload, watch, all_but_last,
        [&](kecm_graph *graph) { return kecm_insert_edge(graph, last.u, last.v); },
        workload.graph.edges);
}

void time_classes(const Workload &workload, Stopwatch &watch) {
    std::vector<uint32_t> found(workload.graph.vertex_count);
    uint32_t count = 0;
    time_on_fresh(
        workload, watch, open_handle,
        [&](kecm_graph *graph) { return kecm_classes(graph, found.data(), found.size(), &count); },
        {});
    // The ends of each edge, and as many pairs that need not be near.
    Edges pairs = workload.graph.edges;
    Random random(1);
    std::generate_n(std::back_inserter(pairs), pairs.size(),
                    [&] { return workload.draw_pair(random); });
    require_paths(workload.graph, workload.k, pairs,
                  [&](kecm_edge pair) { return found[pair.u] == found[pair.v]; });
}

void time_cut_tree(const Workload &workload, Stopwatch &watch) {
    const uint32_t size = workload.graph.vertex_count;
    std::vector<kecm_vertex> parents(size);
    std::vector<uint32_t> paths(size);
    time_on_fresh(
        workload, watch, open_handle,
        [&](kecm_graph *graph) { return kecm_cut_tree(graph, parents.data(), paths.data(), size); },
        {});
    Edges tree;
    for (kecm_vertex v = 0; v < size; v++) {
        if (parents[v] != KECM_NO_VERTEX) {
            tree.push_back({v, parents[v]});
        }
    }
    require(tree.size() + 1 == size, "the cut tree does not have one root");
    for (uint32_t level = 1; level <= workload.k; level++) {
        require_paths(workload.graph, level, tree,
                      [&](kecm_edge edge) { return paths[edge.u] >= level; });
    }
}

// The first removal is not timed, as it has to find the way round a ring, once for all.
void time_removals(const Workload &workload, Stopwatch &watch) {
    const Handle handle = open_repaired(workload);
    std::vector<kecm_vertex> order(workload.graph.vertex_count);
    std::iota(order.begin(), order.end(), 0);
    Random(1).shuffle(order);
    checked(kecm_remove_vertex(handle.get(), order[0]));
    // A tenth of the vertices can go without changing the shape.
    for (size_t i = 1; i < order.size() / 10 && watch.wants_more(); i++) {
        watch.time([&] { checked(kecm_remove_vertex(handle.get(), order[i])); });
    }
    check_handle(handle, {});
}

// The site with the most links in use goes down, and comes up again.
void time_hub_outage(const Workload &workload, Stopwatch &watch) {
    std::vector<uint32_t> degrees(workload.graph.vertex_count);
    for (const auto [u, v] : graph_of(open_repaired(workload).get()).edges) {
        degrees[u]++;
        degrees[v]++;
    }
    const auto hub = static_cast<kecm_vertex>(std::max_element(degrees.begin(), degrees.end()) -
                                              degrees.begin());
    const auto outage = [&](kecm_graph *graph) {
        checked(kecm_site_down(graph, hub));
        return kecm_site_up(graph, hub);
    };
    time_on_fresh(workload, watch, open_repaired, outage, links_of(workload.offers));
}

void time_improve(const Workload &workload, Stopwatch &watch) {
    time_on_fresh(workload, watch, open_repaired, kecm_improve, links_of(workload.offers));
}

// The shape with no offers, so that a repair may use any pair.
template <Shape shape>
Workload bare(uint32_t size, uint32_t k) {
    Workload workload = shape(size, k);
    workload.offers.clear();
    workload.flags = KECM_ALLOW_DEGRADED;
    return workload;
}

} // namespace

void run_cliffs(const Settings &settings, Results &results) {
    constexpr size_t removals = 1000;
    struct Call {
        const char *name;
        Script *script;
        Shape shape;
        uint32_t k;
        uint32_t size = 100000;
    };
    for (const Call &call : {
             Call{"repair/road", time_plain_repair, road, 2},
             Call{"repair/ring", time_plain_repair, ring, 3},
             Call{"prune/corridor", time_prune, built_corridor, 2},
             Call{"classes/ring-of-rings", time_classes, bare<ring_of_rings>, 3},
             Call{"cut-tree/road", time_cut_tree, bare<road>, 3},
             Call{"close/ring", time_closing, ring, 2},
             Call{"remove-vertex/ring", time_removals, ring, 2},
             Call{"remove-vertex/wide-ring", time_removals, bare<band>, 4},
             Call{"hub-outage/fabric", time_hub_outage, fabric, 2, 20000},
             Call{"improve/fabric", time_improve, fabric, 2, 20000},
         }) {
        const TrialLimits limits{call.script == time_removals ? settings.updates_or(removals)
                                                              : settings.passes,
                                 settings.budget * REPEAT_BUDGET, settings.budget * PATIENCE};
        for (const uint32_t size : settings.sizes_or({call.size / 10, call.size})) {
            if (!settings.selects(call.name)) {
                continue;
            }
            const Workload workload = call.shape(size, settings.k_or(call.k));
            results.run_case(call.name, workload.graph.vertex_count, workload.k, [&] {
                const Samples samples =
                    run_trial([&](Stopwatch &watch) { call.script(workload, watch); }, limits);
                require(!samples.seconds.empty(), "preparing the call took too long");
                results.add("call", "kecm", samples);
            });
        }
    }
}

} // namespace bench
