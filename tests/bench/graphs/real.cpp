#include "graphs/real.hpp"

#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>

namespace bench {
namespace {

using Row = std::vector<uint32_t>;

// The numbers of each line that is not a comment. A blank line is an empty row.
std::vector<Row> read_rows(const std::filesystem::path &path) {
    std::ifstream file(path);
    std::vector<Row> rows;
    for (std::string line; std::getline(file, line);) {
        if (line[0] != '#' && line[0] != '%') {
            std::istringstream numbers(line);
            rows.emplace_back(std::istream_iterator<uint32_t>(numbers),
                              std::istream_iterator<uint32_t>());
        }
    }
    if (rows.empty()) {
        throw std::runtime_error("cannot read " + path.string());
    }
    return rows;
}

Graph from_metis(const std::vector<Row> &rows) {
    Graph graph{rows[0].at(0), {}};
    for (kecm_vertex v = 0; v < graph.vertex_count; v++) {
        for (const uint32_t neighbor : rows.at(v + 1)) {
            graph.edges.push_back({v, neighbor - 1});
        }
    }
    return graph;
}

// The vertices are the numbers that occur, in their order.
Graph from_pairs(const std::vector<Row> &rows) {
    Row names;
    for (const Row &row : rows) {
        names.insert(names.end(), {row.at(0), row.at(1)});
    }
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    const auto vertex_of = [&](uint32_t name) {
        const auto place = std::lower_bound(names.begin(), names.end(), name);
        return static_cast<kecm_vertex>(place - names.begin());
    };
    Graph graph{static_cast<uint32_t>(names.size()), {}};
    for (const Row &row : rows) {
        graph.edges.push_back({vertex_of(row[0]), vertex_of(row[1])});
    }
    return graph;
}

} // namespace

Graph read_real_graph(const std::string &data_dir, const std::string &name) {
    const auto path = std::filesystem::path(data_dir) / "data" / "large" / name;
    const std::vector<Row> rows = read_rows(path);
    Graph graph = path.extension() == ".graph" ? from_metis(rows) : from_pairs(rows);
    simplify(graph.edges);
    return graph;
}

} // namespace bench
