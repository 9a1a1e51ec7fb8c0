// Random insertions and deletions. The graph drifts under them, so the peers work on snapshots from
// evenly spaced points of the very updates that kecm is timed on.
#include "peers/peers.hpp"
#include "peers/two_ended.hpp"
#include "suites/recorder.hpp"
#include "suites/suites.hpp"

#include <array>

namespace bench {
namespace {

constexpr size_t DELETIONS_PER_SNAPSHOT = 1000;
// From here on, building a library's graph costs a whole budget, so only the first one runs.
constexpr uint32_t LARGE = 500000;

// These are multiples of Settings::budget.
constexpr double PEER_PATIENCE = 5;
constexpr double REPLAY_BUDGET = 6;

struct DeletionPeer {
    const char *name;
    Solver (*prepare)(const Graph &, uint32_t);
    double share; // Of the budget. The fastest peers get most, as they set the speed-up.
};

constexpr std::array<DeletionPeer, 3> DELETION_PEERS{{
    {"EdmondsKarp", lemon_edmonds_karp, 2},
    {"Preflow", lemon_preflow, 0.5},
    {"igraph", igraph_connectivity, 0.25},
}};

// A graph whose first edges are a random sample, and the paths that kecm says each one's ends
// would have left without it.
struct Snapshot {
    Graph graph;
    std::vector<uint32_t> paths_left;
};

Snapshot take_snapshot(const Recorder &recorder, size_t sample_size) {
    Snapshot snapshot{graph_of(recorder.handle()), {}};
    Edges &edges = snapshot.graph.edges;
    Random random(recorder.update_count());
    for (size_t i = 0; i < std::min(sample_size, edges.size()); i++) {
        std::swap(edges[i], edges[i + random.below(edges.size() - i)]);
        size_t added = 0;
        bool is_repairable = false;
        checked(kecm_preview_delete(recorder.handle(), edges[i].u, edges[i].v, nullptr, 0, &added,
                                    &is_repairable));
        const bool is_needed = added > 0 || !is_repairable;
        snapshot.paths_left.push_back(kecm_k(recorder.handle()) - (is_needed ? 1 : 0));
    }
    return snapshot;
}

Samples time_deletion_peer(const DeletionPeer &peer, const std::vector<Snapshot> &snapshots,
                           uint32_t k, double budget) {
    Samples samples;
    for (const Snapshot &snapshot : snapshots) {
        const TrialLimits limits{snapshot.paths_left.size(),
                                 budget * peer.share / static_cast<double>(snapshots.size()),
                                 budget * PEER_PATIENCE};
        samples.append(time_solver(
            [&] { return peer.prepare(snapshot.graph, k); },
            [&](size_t i, uint32_t paths) { return paths == snapshot.paths_left[i]; }, limits));
    }
    return samples;
}

// It takes microseconds, so it is timed as kecm is: in this process, and with a warm cache.
Samples time_two_ended(const std::vector<Snapshot> &snapshots, uint32_t k, double budget) {
    Samples samples;
    for (const Snapshot &snapshot : snapshots) {
        TwoEndedSearch search(snapshot.graph);
        // The warm-up also tells how many questions there is time for.
        const double deadline = now() + budget / static_cast<double>(2 * snapshots.size());
        Random random(1);
        size_t count = 0;
        for (; count < snapshot.paths_left.size() && now() < deadline; count++) {
            search.count_paths_without(random.below(snapshot.graph.edges.size()), k);
        }
        std::vector<uint32_t> paths(count);
        samples.append(
            {time_each(count, [&](size_t i) { paths[i] = search.count_paths_without(i, k); })});
        require(std::equal(paths.begin(), paths.end(), snapshot.paths_left.begin()),
                "kecm and the two-ended search disagree");
    }
    return samples;
}

// Records the timed updates in equal stretches, with a snapshot from the middle of each.
std::vector<Snapshot> record_with_snapshots(Recorder &recorder, size_t updates) {
    const bool is_large = kecm_vertex_count(recorder.handle()) >= LARGE;
    const size_t stretches = is_large ? 1 : 4;
    const size_t first = recorder.update_count();
    std::vector<Snapshot> snapshots;
    for (size_t i = 0; i < stretches; i++) {
        recorder.churn_until(first + updates * (2 * i + 1) / (2 * stretches));
        snapshots.push_back(take_snapshot(recorder, DELETIONS_PER_SNAPSHOT));
    }
    return snapshots;
}

void compare_deletions(const std::vector<Snapshot> &snapshots, uint32_t k, double kecm_mean,
                       double budget, Results &results) {
    results.add("delete", "two-ended", time_two_ended(snapshots, k, budget), kecm_mean);
    for (const DeletionPeer &peer : DELETION_PEERS) {
        results.add("delete", peer.name, time_deletion_peer(peer, snapshots, k, budget), kecm_mean);
        if (snapshots.front().graph.vertex_count >= LARGE) {
            break;
        }
    }
}

void compare_updates(const Workload &workload, const Settings &settings, Results &results) {
    const uint32_t vertex_count = workload.graph.vertex_count;
    const size_t timed = settings.updates_or(std::max<size_t>(vertex_count / 8, 4000));
    Recorder recorder(workload);
    recorder.churn_until(vertex_count / 4);
    recorder.start_timing();
    const size_t end = recorder.update_count() + timed;
    const std::vector<Snapshot> snapshots = record_with_snapshots(recorder, timed);
    recorder.churn_until(end);
    require(!kecm_is_degraded(recorder.handle()), "the graph became degraded");
    const Recording recording = recorder.finish();
    results.add("bytes_per_vertex", static_cast<double>(recording.bytes) / vertex_count);

    const UpdateTimes kecm =
        replay(workload, recording, settings.passes, settings.budget * REPLAY_BUDGET);
    results.add("insert", "kecm", kecm.insertions);
    results.add("delete", "kecm", kecm.deletions);
    compare_deletions(snapshots, workload.k, kecm.deletions.mean(), settings.budget, results);
}

} // namespace

void run_updates(const Settings &settings, Results &results) {
    struct Family {
        const char *name;
        Workload (*make)(uint32_t size, uint32_t k);
        uint32_t k;
    };
    for (const Family &family :
         {Family{"random", random_family, 3}, Family{"mesh", mesh_family, 3},
          Family{"torus", torus_family, 4}, Family{"ring", ring_family, 2}}) {
        const uint32_t k = settings.k_or(family.k);
        for (const uint32_t size : settings.sizes_or({10000, 100000, 1000000})) {
            if (settings.selects(family.name)) {
                results.run_case(family.name, size, k,
                                 [&] { compare_updates(family.make(size, k), settings, results); });
            }
        }
    }
}

} // namespace bench
