#include "graphs/repair_problems.hpp"

#include "common/igraph_graph.hpp"
#include "graphs/real.hpp"

#include <cmath>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>
#include <unordered_set>

namespace bench {
namespace {

Point place_of(const igraph_t *map, kecm_vertex v) {
    const bool is_terse = igraph_cattribute_has_attr(map, IGRAPH_ATTRIBUTE_VERTEX, "lat");
    return {igraph_cattribute_VAN(map, is_terse ? "lon" : "Longitude", v),
            igraph_cattribute_VAN(map, is_terse ? "lat" : "Latitude", v)};
}

// By the haversine formula, rounded up.
double kilometres(Point from, Point to) {
    constexpr double earth_radius = 6371;
    const auto radians = [](double degrees) { return degrees * M_PI / 180; };
    const auto haversine = [&](double a, double b) {
        return std::pow(std::sin((radians(a) - radians(b)) / 2), 2);
    };
    const double narrowing = std::cos(radians(from.y)) * std::cos(radians(to.y));
    const double sum = haversine(from.y, to.y) + narrowing * haversine(from.x, to.x);
    return 1 + std::floor(2 * earth_radius * std::asin(std::sqrt(sum)));
}

IgraphGraph read_map(const std::string &path) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE *)> file(std::fopen(path.c_str(), "r"),
                                                                std::fclose);
    if (!file) {
        throw std::runtime_error("cannot read " + path);
    }
    igraph_set_attribute_table(&igraph_cattribute_table);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    return IgraphGraph(file.get());
}

Problem backbone_of(const IgraphGraph &map, bool with_offers) {
    Problem problem{{static_cast<uint32_t>(igraph_vcount(map.get())), {}}, {}, {}};
    for (kecm_vertex v = 0; with_offers && v < problem.graph.vertex_count; v++) {
        problem.places.push_back(place_of(map.get(), v));
    }
    for (kecm_vertex u = 0; u < problem.graph.vertex_count; u++) {
        for (kecm_vertex v = u + 1; v < problem.graph.vertex_count; v++) {
            igraph_bool_t is_linked = false;
            igraph_are_connected(map.get(), u, v, &is_linked);
            if (is_linked) {
                problem.graph.edges.push_back({u, v});
            } else if (with_offers) {
                problem.offers.push_back(
                    {{u, v}, kilometres(problem.places[u], problem.places[v])});
            }
        }
    }
    return problem;
}

// Whether every site has a latitude, and one that could be real.
bool is_placed(const IgraphGraph &map) {
    for (const char *name : {"lat", "Latitude"}) {
        if (igraph_cattribute_has_attr(map.get(), IGRAPH_ATTRIBUTE_VERTEX, name)) {
            igraph_integer_t v = 0;
            while (v < igraph_vcount(map.get()) &&
                   std::abs(igraph_cattribute_VAN(map.get(), name, v)) <= 90) {
                v++;
            }
            return v == igraph_vcount(map.get());
        }
    }
    return false;
}

Offers offer_with_leases(const IgraphGraph &map) {
    constexpr uint32_t leases_for_a_site = 2;
    constexpr double lease_factor = 10;
    Problem problem = backbone_of(map, true);
    Offers offers;
    for (const kecm_edge link : problem.graph.edges) {
        offers.push_back(
            {link, kilometres(place_of(map.get(), link.u), place_of(map.get(), link.v))});
    }
    std::stable_sort(problem.offers.begin(), problem.offers.end(),
                     [](const kecm_offer &a, const kecm_offer &b) { return a.cost < b.cost; });
    std::vector<uint32_t> nearer(problem.graph.vertex_count);
    for (const auto &[link, length] : problem.offers) {
        if (std::min(nearer[link.u]++, nearer[link.v]++) < leases_for_a_site) {
            offers.push_back({link, lease_factor * length});
        }
    }
    return offers;
}

Problem read_points(const std::string &path) {
    std::ifstream file(path);
    std::string word;
    while (file >> word && word != "NODE_COORD_SECTION") {
    }
    const std::vector<double> numbers(std::istream_iterator<double>(file), {}); // Rows of id, x, y.
    require(!numbers.empty() && numbers.size() % 3 == 0, "cannot read the points");
    Problem problem{{static_cast<uint32_t>(numbers.size() / 3), {}}, {}, {}};
    for (kecm_vertex u = 0; u < problem.graph.vertex_count; u++) {
        for (kecm_vertex v = u + 1; v < problem.graph.vertex_count; v++) {
            const auto along = [&](size_t axis) {
                return numbers[size_t{3} * u + axis] - numbers[size_t{3} * v + axis];
            };
            problem.offers.push_back({{u, v}, std::round(std::hypot(along(1), along(2)))});
        }
    }
    return problem;
}

// The first output of SplitMix64 from this state, on which the known optima depend.
uint64_t split_mix(uint64_t state) {
    uint64_t mixed = state + 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30U) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27U) * 0x94D049BB133111EBU;
    return mixed ^ mixed >> 31U;
}

Problem read_tariff(const std::string &data_dir, const std::string &file, uint64_t highest) {
    Problem problem{read_real_graph(data_dir, "../" + file), {}, {}};
    std::unordered_set<uint64_t> linked;
    for (const kecm_edge edge : problem.graph.edges) {
        linked.insert(key_of(edge));
    }
    const std::string name = std::filesystem::path(file).stem();
    std::ifstream list(data_dir + "/data/augment/" + name + ".sites");
    const std::set<uint32_t> sites(std::istream_iterator<uint32_t>(list), {}); // Counted from 1.
    require(!sites.empty(), "cannot read the sites");
    for (const uint32_t first : sites) {
        for (auto second = sites.upper_bound(first); second != sites.end(); ++second) {
            const kecm_edge edge{first - 1, *second - 1};
            const uint64_t price = 1 + split_mix((uint64_t{edge.u} << 24U) + edge.v) % highest;
            if (linked.count(key_of(edge)) == 0) {
                problem.offers.push_back({edge, static_cast<double>(price)});
            }
        }
    }
    return problem;
}

} // namespace

std::vector<Problem> read_leased_backbones(const std::string &data_dir) {
    std::set<std::filesystem::path> paths;
    for (const char *folder : {"/data/sndlib", "/data/zoo"}) {
        for (const auto &entry : std::filesystem::directory_iterator(data_dir + folder)) {
            if (entry.path().extension() == ".gml") {
                paths.insert(entry.path());
            }
        }
    }
    std::vector<Problem> problems;
    for (const std::filesystem::path &path : paths) {
        const IgraphGraph map = read_map(path);
        const auto size = static_cast<uint32_t>(igraph_vcount(map.get()));
        if (size >= SMALLEST_BACKBONE && size <= LARGEST_BACKBONE && is_placed(map)) {
            problems.push_back({{size, {}}, offer_with_leases(map), {}});
        }
    }
    return problems;
}

Problem read_problem(const std::string &data_dir, const std::string &file,
                     const std::string &costs) {
    const std::string path = data_dir + "/data/" + file;
    if (costs == "unit" || costs == "km") {
        return backbone_of(read_map(path), costs == "km");
    }
    return costs == "euclid" ? read_points(path)
                             : read_tariff(data_dir, file, std::stoull(costs.substr(2)));
}

void write_problem(std::ostream &out, const std::string &name, uint32_t k, const Problem &problem) {
    out << name << ' ' << problem.graph.vertex_count << ' ' << k;
    for (const auto [u, v] : problem.graph.edges) {
        out << ' ' << u << ',' << v;
    }
    for (const auto [edge, cost] : problem.offers) {
        out << ' ' << edge.u << ',' << edge.v << ',' << cost;
    }
    out << '\n';
}

} // namespace bench
