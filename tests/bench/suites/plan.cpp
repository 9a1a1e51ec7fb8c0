// A study's plans: against proven optima, against a plain repair, and on the streets of a town.
#include "common/repair_run.hpp"
#include "graphs/real.hpp"
#include "graphs/shapes.hpp"
#include "graphs/survival_problems.hpp"
#include "suites/suites.hpp"

#include <sstream>

namespace bench {
namespace {

constexpr size_t CRITICAL_STREET_CORNERS = 100;

// Times the plan from the input to the answer, checks it, and returns its cost and its bound.
std::pair<double, double> measure_plan(const Goal &goal, Results &results) {
    Study study(nullptr, kecm_study_destroy);
    const kecm_plan *plan = nullptr;
    results.add("plan", "kecm", time_repeatedly(1, 0, [&] {
                    study = study_of(goal);
                    const uint32_t flags = goal.sites_fail ? uint32_t{KECM_SURVIVE_SITES} : 0U;
                    return checked(kecm_study_plan(study.get(), goal.k, flags, &plan));
                }));
    require_complete(goal, *plan);
    require(plan->lower_bound <= plan->cost, "the plan beats its bound");
    results.add("cost", plan->cost);
    results.add("bound", plan->lower_bound);
    return {plan->cost, plan->lower_bound};
}

void plan_known_optima(const Settings &settings, Results &results) {
    std::ifstream table(settings.data_dir + "/cases/survival.tsv");
    std::string line;
    require(static_cast<bool>(std::getline(table, line)), "cannot read survival.tsv");
    while (std::getline(table, line)) {
        std::string file;
        std::string words;
        uint32_t k = 0;
        double optimum = 0;
        require(static_cast<bool>(std::istringstream(line) >> file >> k >> words >> optimum),
                "cannot read a row of survival.tsv");
        const Goal goal = read_goal(settings.data_dir, file, k, words);
        const std::string name = std::string("known/").append(file).append(":").append(words);
        results.run_case(name, goal.problem.graph.vertex_count, k, [&] {
            const auto [cost, bound] = measure_plan(goal, results);
            require(bound <= optimum && optimum <= cost, "the optimum is not between the two");
            results.add("optimum", optimum);
        });
    }
}

void plan_streets(const Settings &settings, Results &results) {
    const Workload streets = read_streets(settings.data_dir);
    Goal goal{{streets.graph, streets.offers, {}}, 0, false, {}, {}};
    goal.weights.assign(CRITICAL_STREET_CORNERS, 1);
    goal.weights.resize(streets.graph.vertex_count);
    Random(1).shuffle(goal.weights);
    for (const auto &[k, sites_fail] : {std::pair{1U, false}, {2U, false}, {2U, true}}) {
        goal.k = k;
        goal.sites_fail = sites_fail;
        results.run_case(sites_fail ? "streets/sites" : "streets/links", streets.graph.vertex_count,
                         k, [&] { measure_plan(goal, results); });
    }
}

} // namespace

void run_plan(const Settings &settings, Results &results) {
    if (settings.selects_real("known")) {
        plan_known_optima(settings, results);
    }
    if (settings.selects_real("streets")) {
        plan_streets(settings, results);
    }
    for (const uint32_t size : settings.sizes_or({10000, 100000})) {
        if (settings.selects("field")) {
            const Workload sites = dense_field(size, 2);
            results.run_case("field", size, 2, [&] {
                measure_plan({{sites.graph, sites.offers, {}}, 2, true, {}, {}}, results);
                const RepairRun repair = time_repair(sites.graph, 2, sites.offers);
                results.add("repair", "kecm", repair.samples);
            });
        }
    }
}

} // namespace bench
