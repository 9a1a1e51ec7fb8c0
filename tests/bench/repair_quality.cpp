// Repairs networks whose optimum is known, checks each result and each lower bound, and fails if
// they are not close enough to the optimum. It prints times, but never judges them.
//
// usage: kecm_repair_quality DATA_DIR [RESULTS.tsv PROBLEMS.txt]
//
// repair.tsv and costs.tsv in DATA_DIR/cases name files in DATA_DIR/data. networkx_peer.py reads
// PROBLEMS.txt.
#include "checks.hpp"
#include "common/igraph_graph.hpp"
#include "common/repair_run.hpp"
#include "common/results.hpp"
#include "graphs/repair_problems.hpp"

#include <cstdlib>
#include <iostream>
#include <map>
#include <sstream>

namespace bench {
namespace {

// Ratios to the reference that a group of rows must keep to.
struct Limits {
    double mean;
    double worst;
};

constexpr Limits UNIT_LIMITS{1, 1};
constexpr Limits BACKBONE_LIMITS{1.002, 1.03}; // For each k.
constexpr Limits POINT_LIMITS{1.015, 1.04};
constexpr Limits TARIFF_LIMITS{1.005, 1.02};
constexpr double LEAST_MEAN_BOUND = 0.95;

constexpr size_t WORST_SHOWN = 5;

struct Row {
    std::string file;
    uint32_t k = 0;
    std::string costs;    // As for read_problem().
    double reference = 0; // The optimum, or else the shortest tour, which is no less.
    bool is_optimum = true;

    double cost = 0;
    double bound = 0;
    double seconds = 0;

    [[nodiscard]] double ratio() const {
        return cost / reference;
    }

    [[nodiscard]] bool is_backbone() const {
        return costs == "unit" || costs == "km";
    }

    [[nodiscard]] std::pair<std::string, Limits> group() const {
        if (is_backbone()) {
            return costs == "km" ? std::pair{"km, k=" + std::to_string(k), BACKBONE_LIMITS}
                                 : std::pair{costs, UNIT_LIMITS};
        }
        return costs == "euclid" ? std::pair{"point sets", POINT_LIMITS}
                                 : std::pair{"tariffs", TARIFF_LIMITS};
    }
};

struct Run {
    std::string data_dir;
    Results results;
    std::ofstream problems;
};

void read_table(const std::string &path, std::vector<Row> &rows) {
    std::ifstream table(path);
    std::string line;
    if (!std::getline(table, line)) {
        throw std::runtime_error("cannot read " + path);
    }
    while (std::getline(table, line)) {
        std::istringstream cells(line);
        Row row;
        std::string kind;
        if (!(cells >> row.file >> row.k >> row.costs >> row.reference >> kind)) {
            throw std::runtime_error("cannot read " + path);
        }
        row.is_optimum = kind != "tour";
        rows.push_back(row);
    }
}

// igraph is exact for any k, but takes a flow for each vertex.
void require_connected(const Graph &graph, uint32_t k) {
    if (k <= LARGEST_CHECKED_K) {
        require_status(graph, k, false);
        return;
    }
    igraph_integer_t connectivity = 0;
    igraph_edge_connectivity(IgraphGraph(graph).get(), &connectivity, /*checks=*/true);
    require(connectivity >= k, "the result is not k-edge-connected");
}

void solve(Row &row, Run &run) {
    const Problem problem = read_problem(run.data_dir, row.file, row.costs);
    const RepairRun repair = time_repair(problem.graph, row.k, problem.offers);
    row.cost = repair.cost;
    row.bound = repair.bound;
    row.seconds = repair.samples.mean();
    require_connected(repair.repaired, row.k);
    require(row.cost >= row.reference || !row.is_optimum, "the repair beats the proven optimum");
    require(row.bound <= std::min(row.cost, row.reference), "a known plan beats the bound");

    const std::string name = row.costs + ':' + row.file;
    run.results.begin(name, problem.graph.vertex_count, row.k);
    run.results.add("optimum", row.reference);
    run.results.add("cost", row.cost);
    run.results.add("bound", row.bound);
    run.results.add("repair", "kecm", repair.samples);
    if (row.is_backbone()) {
        write_problem(run.problems, name, row.k, problem);
    }
}

void show_worst(std::vector<Row> rows) {
    std::stable_sort(rows.begin(), rows.end(),
                     [](const Row &a, const Row &b) { return a.ratio() > b.ratio(); });
    for (size_t i = 0; i < std::min(WORST_SHOWN, rows.size()) && rows[i].ratio() > 1; i++) {
        const Row &row = rows[i];
        std::cout << "  " << row.file << ", k=" << row.k << ", " << row.costs << ": " << row.cost
                  << " for " << row.reference << ", ratio " << row.ratio() << '\n';
    }
}

// Prints how close a group of rows came. Returns whether it came close enough.
bool judge(const std::vector<Row> &rows) {
    const auto [name, limits] = rows[0].group();
    const auto count = static_cast<double>(rows.size());
    size_t optimal = 0;
    double ratios = 0;
    double worst = 0;
    double bounds = 0;
    double seconds = 0;
    for (const Row &row : rows) {
        optimal += row.cost <= row.reference ? 1 : 0;
        ratios += row.ratio();
        worst = std::max(worst, row.ratio());
        bounds += row.bound / row.reference;
        seconds += row.seconds;
    }
    const bool is_met = ratios / count <= limits.mean && worst <= limits.worst &&
                        bounds / count >= LEAST_MEAN_BOUND;
    std::cout << name << ": " << optimal << " of " << rows.size()
              << " reach the reference, mean ratio " << ratios / count << ", mean bound "
              << bounds / count << ", " << time_text(seconds)
              << " in all: " << (is_met ? "met" : "MISSED") << '\n';
    show_worst(rows);
    return is_met;
}

bool run_all(const std::vector<std::string> &arguments) {
    const bool is_saving = arguments.size() == 3;
    require(arguments.size() == 1 || is_saving, "expected DATA_DIR [RESULTS.tsv PROBLEMS.txt]");

    Run run{arguments[0], Results(is_saving ? arguments[1] : ""), {}};
    run.results.be_quiet();
    if (is_saving) {
        run.problems.open(arguments[2]);
    }
    std::vector<Row> rows;
    read_table(run.data_dir + "/cases/repair.tsv", rows);
    read_table(run.data_dir + "/cases/costs.tsv", rows);
    std::map<std::string, std::vector<Row>> groups;
    for (Row &row : rows) {
        try {
            solve(row, run);
        } catch (const std::runtime_error &error) {
            throw std::runtime_error(row.file + ", k=" + std::to_string(row.k) + ", " + row.costs +
                                     ": " + error.what());
        }
        groups[row.group().first].push_back(row);
    }
    require(!is_saving || run.problems.flush().good(), "cannot write the problems");
    bool are_all_met = true;
    for (const auto &[name, group] : groups) {
        are_all_met &= judge(group);
    }
    return are_all_met;
}

} // namespace
} // namespace bench

int main(int argc, char **argv) {
    try {
        return bench::run_all({argv + 1, argv + argc}) ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception &error) {
        std::cerr << "kecm_repair_quality: " << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
