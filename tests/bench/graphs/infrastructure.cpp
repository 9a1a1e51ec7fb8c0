// Reads just enough of each file: the ends of its links, and the positions of its sites.
#include "common/adjacency.hpp"
#include "graphs/geometry.hpp"
#include "graphs/real.hpp"
#include "graphs/shapes.hpp"

#include <fstream>
#include <map>

namespace bench {
namespace {

// The rows of a file that follow the line which starts with `heading`, up to an empty line or the
// end of a matrix.
struct Table {
    const char *file;
    const char *heading;
    std::vector<size_t> columns; // The two ends of a link; or a site, its x and its y.
};

struct Source {
    std::vector<Table> links;
    std::vector<Table> sites;
};

const std::map<std::string, Source> &sources() {
    static const std::map<std::string, Source> known{
        {"lima-roads",
         {{{"roads/lima/link.csv", "link_id", {2, 3}}},
          {{"roads/lima/node.csv", "node_id", {0, 2, 3}}}}},
        {"polish-grid", {{{"grids/pglib_opf_case2736sp_k.m", "mpc.branch =", {0, 1}}}, {}}},
        {"kentucky-water",
         {{{"water/ky4.inp", "[PIPES]", {1, 2}}, {"water/ky4.inp", "[PUMPS]", {1, 2}}},
          {{"water/ky4.inp", "[COORDINATES]", {0, 1, 2}}}}},
    };
    return known;
}

using TextRow = std::vector<std::string>;

TextRow cells_of(const std::string &line, char separator) {
    TextRow cells(1);
    bool is_quoted = false;
    for (const char c : line) {
        is_quoted = is_quoted != (c == '"');
        if (c == separator && !is_quoted) {
            cells.emplace_back();
        } else if (c != ' ' && c != '\r') {
            cells.back() += c;
        }
    }
    return cells;
}

std::vector<TextRow> read_tables(const std::string &data_dir, const std::vector<Table> &tables) {
    std::vector<TextRow> rows;
    for (const Table &table : tables) {
        const std::string path = data_dir + "/data/" + table.file;
        const char separator = path.rfind(".csv") == std::string::npos ? '\t' : ',';
        std::ifstream file(path);
        std::string line;
        while (line.rfind(table.heading, 0) != 0) {
            if (!std::getline(file, line)) {
                throw std::runtime_error("cannot read " + path);
            }
        }
        while (std::getline(file, line) && line.size() > 1 && line[0] != ']') {
            if (line[0] != ';') {
                const TextRow cells = cells_of(line.substr(line[0] == '\t' ? 1 : 0), separator);
                TextRow &row = rows.emplace_back();
                for (const size_t column : table.columns) {
                    row.push_back(cells.at(column));
                }
            }
        }
    }
    return rows;
}

Offers offer_within_two_hops(const Graph &graph) {
    const Adjacency adjacency(graph);
    Edges links = graph.edges;
    for (kecm_vertex v = 0; v < graph.vertex_count; v++) {
        for (uint32_t arc = adjacency.first[v]; arc < adjacency.first[v + 1]; arc++) {
            for (uint32_t other = adjacency.first[v]; other < arc; other++) {
                links.push_back({adjacency.head[arc], adjacency.head[other]});
            }
        }
    }
    simplify(links);
    Random random(graph.vertex_count);
    Offers offers;
    for (const kecm_edge link : links) {
        offers.push_back({link, 1 + random.fraction()});
    }
    return offers;
}

} // namespace

Workload read_infrastructure(const std::string &data_dir, const std::string &name, uint32_t k) {
    const Source &source = sources().at(name);
    std::map<std::string, kecm_vertex> numbers;
    const auto vertex_of = [&](const std::string &site) {
        return numbers.emplace(site, static_cast<kecm_vertex>(numbers.size())).first->second;
    };
    Points points;
    for (const TextRow &row : read_tables(data_dir, source.sites)) {
        require(vertex_of(row[0]) == points.size(), "a site is listed twice");
        points.push_back({std::stod(row[1]), std::stod(row[2])});
    }
    Graph graph;
    for (const TextRow &row : read_tables(data_dir, source.links)) {
        graph.edges.push_back({vertex_of(row[0]), vertex_of(row[1])});
    }
    graph.vertex_count = static_cast<uint32_t>(numbers.size());
    simplify(graph.edges);
    require(points.empty() || points.size() == numbers.size(), "a site has no position");
    return with_offers(graph, k,
                       points.empty() ? offer_within_two_hops(graph) : offer_nearest(points, 8));
}

Workload read_streets(const std::string &data_dir) {
    std::map<std::string, kecm_vertex> numbers;
    for (const TextRow &row : read_tables(data_dir, sources().at("lima-roads").sites)) {
        numbers.emplace(row[0], static_cast<kecm_vertex>(numbers.size()));
    }
    std::map<uint64_t, kecm_offer> streets; // Most are listed in both directions.
    for (const TextRow &row :
         read_tables(data_dir, {{"roads/lima/link.csv", "link_id", {2, 3, 9}}})) {
        const kecm_edge street{numbers.at(row[0]), numbers.at(row[1])};
        streets.emplace(key_of(street), kecm_offer{street, std::stod(row[2])});
    }
    Offers offers;
    for (const auto &[key, offer] : streets) {
        offers.push_back(offer);
    }
    return with_offers({static_cast<uint32_t>(numbers.size()), {}}, 1, offers);
}

Workload read_router_map(const std::string &data_dir) {
    std::ifstream file(data_dir + "/data/routers/as1239.txt");
    std::map<std::string, kecm_vertex> numbers;
    Offers offers;
    std::string from;
    std::string to;
    for (double delay = 0; file >> from >> to >> delay;) {
        const kecm_vertex u = numbers.emplace(from, numbers.size()).first->second;
        const kecm_vertex v = numbers.emplace(to, numbers.size()).first->second;
        if (u < v) { // Each is listed in both directions.
            offers.push_back({{u, v}, delay});
        }
    }
    require(file.eof() && !offers.empty(), "cannot read as1239.txt");
    return with_offers({static_cast<uint32_t>(numbers.size()), {}}, 2, offers);
}

} // namespace bench
