// The peers. Each function builds what its peer needs, which is not timed, and returns the solver.
// The graph must outlive it.
#pragma once

#include "common/graph.hpp"
#include "common/trial.hpp"

namespace bench {

// Answers question number i.
using Solver = std::function<uint32_t(size_t)>;

// Times questions 0, 1, 2 and so on, and requires that kecm agrees with each answer.
inline Samples time_solver(const std::function<Solver()> &prepare,
                           const std::function<bool(size_t, uint32_t)> &agrees,
                           TrialLimits limits) {
    const auto script = [&](Stopwatch &watch) {
        const Solver solve = prepare();
        for (size_t i = 0; watch.wants_more(); i++) {
            uint32_t answer = 0;
            watch.time([&] { answer = solve(i); });
            require(agrees(i, answer), "kecm and a peer disagree");
        }
    };
    return run_trial(script, limits);
}

// Question i is the deletion of edge i, and the answer is the number of edge-disjoint paths left
// between its ends, up to k. No peer is asked to change its graph or to choose a repair.
Solver lemon_edmonds_karp(const Graph &graph, uint32_t k);
Solver lemon_preflow(const Graph &graph, uint32_t k);
Solver igraph_connectivity(const Graph &graph, uint32_t k);

// Every question has the answer λ.
Solver lemon_nagamochi_ibaraki(const Graph &graph);

} // namespace bench
