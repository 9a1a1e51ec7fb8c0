// A planner's decisions: what to build with a budget, and routes that share no risk.
#include "common/igraph_graph.hpp"
#include "common/study.hpp"
#include "graphs/real.hpp"
#include "graphs/repair_problems.hpp"
#include "graphs/shapes.hpp"
#include "suites/suites.hpp"

#include <cmath>
#include <numeric>
#include <set>

namespace bench {
namespace {

// Site 0 is the source, and every site weighs 1. Each link fails at rate 1, so a site loses 1 for
// each bridge on its way to the source. Only the sites that `today` supplies count.
double recount_loss(const Graph &today, const Edges &bought) {
    Graph built = today;
    built.edges.insert(built.edges.end(), bought.begin(), bought.end());
    std::vector<igraph_integer_t> sites(today.vertex_count);
    std::iota(sites.begin(), sites.end(), 0);
    const IgraphGraph graph(built);
    const std::vector<bool> is_bridge = graph.bridges();
    const auto bridges = graph.distances(0, sites, {is_bridge.begin(), is_bridge.end()});
    const auto supply =
        IgraphGraph(today).distances(0, sites, std::vector<double>(today.edges.size()));
    double loss = 0;
    for (size_t site = 0; site < sites.size(); site++) {
        loss += std::isinf(supply[site]) ? 0 : bridges[site];
    }
    return loss;
}

Study supplied_study(const Graph &graph, const Offers &offers) {
    const kecm_vertex source = 0;
    kecm_study_input input = input_of(graph);
    input.offers = offers.data();
    input.offer_count = offers.size();
    input.sources = &source;
    input.source_count = 1;
    return study_of(input);
}

void measure_budget(const Graph &graph, const Offers &offers, double money, Results &results) {
    const Study study = supplied_study(graph, offers);
    const kecm_budget *budget = nullptr;
    results.add("budget", "kecm", time_repeatedly(1, 0, [&] {
                    return checked(kecm_study_budget(study.get(), money, 0, &budget));
                }));
    Edges bought;
    double spent = 0;
    for (size_t i = 0; i < budget->purchase_count; i++) {
        bought.push_back(offers[budget->purchases[i].offer].edge);
        spent += offers[budget->purchases[i].offer].cost;
    }
    require(spent <= money * (1 + 1e-9), "the budget is overspent");
    require(budget->loss_before == recount_loss(graph, {}) &&
                budget->loss == recount_loss(graph, bought),
            "igraph counts another loss");
    results.add("bought", static_cast<double>(bought.size()));
    results.add("benefit", budget->loss_before - budget->loss);
    results.add("loss_before", budget->loss_before);
}

// The budget is a tenth of the cost of the plan that gives every site a second path.
void budget_a_tenth(const std::string &name, const Workload &network, Results &results) {
    results.run_case(name, network.graph.vertex_count, 2, [&] {
        const Study study = supplied_study(network.graph, network.offers);
        const kecm_plan *plan = nullptr;
        results.add("plan", "kecm", time_repeatedly(1, 0, [&] {
                        return checked(kecm_study_plan(study.get(), 2, 0, &plan));
                    }));
        measure_budget(network.graph, network.offers, plan->cost / 10, results);
    });
}

void budget_known_optima(const std::string &data_dir, Results &results) {
    std::ifstream table(data_dir + "/cases/budget.tsv");
    std::string file;
    require(static_cast<bool>(std::getline(table, file)), "cannot read budget.tsv");
    std::string money;
    double before = 0;
    double least = 0;
    while (table >> file >> money >> before >> least) {
        const Problem problem = read_problem(data_dir, file, "km");
        const std::string name = std::string("known/").append(file).append(":").append(money);
        results.run_case(name, problem.graph.vertex_count, 2, [&] {
            measure_budget(problem.graph, problem.offers, std::stod(money), results);
            results.add("optimum", before - least);
        });
    }
    require(table.eof(), "cannot read a row of budget.tsv");
}

// A field whose links are built. Around every third site, a disaster takes all the links of the
// sites that are nearer than the mean spacing.
struct DisasterField {
    Graph graph;
    std::vector<double> lengths;
    std::vector<std::vector<uint32_t>> risks;

    explicit DisasterField(uint32_t size) {
        const Offers links = field(size, 2).offers;
        graph = {size, links_of(links)};
        lengths = costs_of(links);
        std::vector<std::vector<uint32_t>> links_at(size);
        for (uint32_t link = 0; link < links.size(); link++) {
            links_at[graph.edges[link].u].push_back(link);
            links_at[graph.edges[link].v].push_back(link);
        }
        for (kecm_vertex site = 0; site < size; site += 3) {
            std::set<uint32_t> taken;
            for (const uint32_t link : links_at[site]) {
                const auto [u, v] = graph.edges[link];
                if (lengths[link] < 1) {
                    taken.insert(links_at[u].begin(), links_at[u].end());
                    taken.insert(links_at[v].begin(), links_at[v].end());
                }
            }
            risks.emplace_back(taken.begin(), taken.end());
        }
    }

    // Whether a risk breaks both routes, though it would leave their ends some other path.
    [[nodiscard]] bool is_at_needless_risk(const kecm_routes &routes, kecm_edge ends) const {
        return std::any_of(risks.begin(), risks.end(), [&](const std::vector<uint32_t> &risk) {
            const auto is_broken = [&](const kecm_route &route) {
                return std::any_of(route.links, route.links + route.link_count, [&](uint32_t link) {
                    return std::binary_search(risk.begin(), risk.end(), link);
                });
            };
            if (!std::all_of(routes.routes, routes.routes + routes.route_count, is_broken)) {
                return false;
            }
            std::vector<double> is_lost(lengths.size());
            for (const uint32_t link : risk) {
                is_lost[link] = 1;
            }
            return IgraphGraph(graph).distances(ends.u, {ends.v}, is_lost)[0] == 0;
        });
    }
};

void measure_safe_routes(const DisasterField &network, size_t pairs, Results &results) {
    std::vector<kecm_risk> risks;
    for (const std::vector<uint32_t> &links : network.risks) {
        risks.push_back({links.data(), links.size()});
    }
    kecm_study_input input = input_of(network.graph);
    input.lengths = network.lengths.data();
    input.risks = risks.data();
    input.risk_count = risks.size();
    const Study study = study_of(input);

    Samples plain;
    Samples safe;
    double at_risk = 0;
    double found = 0;
    double proved = 0;
    Random random(1);
    for (size_t i = 0; i < pairs; i++) {
        const kecm_edge ends = any_pair(network.graph.vertex_count)(random);
        const kecm_routes *routes = nullptr;
        kecm_status status = KECM_OK;
        const auto ask = [&](uint32_t flags) {
            return time_once([&] {
                status = checked(kecm_study_routes(study.get(), ends.u, ends.v, 2, flags, &routes));
            });
        };
        plain.seconds.push_back(ask(0));
        at_risk += network.is_at_needless_risk(*routes, ends) ? 1 : 0;
        safe.seconds.push_back(ask(KECM_RISK_DISJOINT));
        require(status != KECM_OK || !network.is_at_needless_risk(*routes, ends),
                "the routes share a risk");
        found += status == KECM_OK ? 1 : 0;
        proved += routes->is_proved ? 1 : 0;
    }
    results.add("plain", "kecm", plain);
    results.add("risk_disjoint", "kecm", safe);
    results.add("at_risk", at_risk);
    results.add("found", found);
    results.add("proved", proved);
}

} // namespace

void run_decisions(const Settings &settings, Results &results) {
    if (settings.selects_real("known")) {
        budget_known_optima(settings.data_dir, results);
    }
    if (settings.selects_real("budget/kentucky-water")) {
        budget_a_tenth("budget/kentucky-water",
                       read_infrastructure(settings.data_dir, "kentucky-water", 2), results);
    }
    for (const uint32_t size : settings.sizes_or({10000, 100000})) {
        if (settings.selects("budget/tree")) {
            budget_a_tenth("budget/tree", built_tree(size, 2), results);
        }
    }
    for (const uint32_t size : settings.sizes_or({100, 1000})) {
        if (settings.selects("routes")) {
            results.run_case("routes", size, 2, [&] {
                measure_safe_routes(DisasterField(size), settings.updates_or(20), results);
            });
        }
    }
}

} // namespace bench
