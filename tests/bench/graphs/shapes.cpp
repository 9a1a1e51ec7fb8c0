#include "graphs/shapes.hpp"

#include "graphs/geometry.hpp"

#include <cmath>
#include <numeric>

namespace bench {
namespace {

constexpr uint64_t SHAPE_SEED = 20137;
constexpr size_t NEAREST = 8;
constexpr size_t DENSE_NEAREST = 12;
constexpr double CORRIDOR_WIDTH = 3;

// Joins two points by `steps` edges in a straight line.
void lay_chain(Points &points, Edges &edges, kecm_edge ends, uint32_t steps) {
    const Point from = points[ends.u];
    const Point to = points[ends.v];
    kecm_vertex last = ends.u;
    for (uint32_t step = 1; step < steps; step++) {
        const double share = static_cast<double>(step) / steps;
        edges.push_back({last, static_cast<kecm_vertex>(points.size())});
        last = edges.back().v;
        points.push_back({from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share});
    }
    edges.push_back({last, ends.v});
}

// The edges of each vertex of a ring to the `reach` next.
Edges links_ahead(uint32_t size, uint32_t reach) {
    Edges links;
    for (kecm_vertex v = 0; v < size; v++) {
        for (uint32_t step = 1; step <= reach; step++) {
            links.push_back({v, (v + step) % size});
        }
    }
    return links;
}

Workload with_near_numbers(Graph graph, uint32_t k) {
    constexpr uint32_t reach = 4;
    Random random(SHAPE_SEED);
    Offers offers;
    for (const kecm_edge link : links_ahead(graph.vertex_count, reach)) {
        offers.push_back({link, 1 + random.fraction()});
    }
    return with_offers(std::move(graph), k, std::move(offers));
}

// No edges. Random points in a strip offer links to their `nearest`.
Workload strip(uint32_t size, uint32_t k, double width, size_t nearest) {
    Random random(size);
    Points points(size);
    for (Point &point : points) {
        point = {random.fraction() * size / width, random.fraction() * width};
    }
    return with_offers({size, {}}, k, offer_nearest(points, nearest));
}

// The offers of a field's shortest tree, and its other offers.
std::pair<Offers, Offers> split_at_shortest_tree(uint32_t size) {
    Offers near = field(size, 1).offers;
    std::sort(near.begin(), near.end(),
              [](const kecm_offer &a, const kecm_offer &b) { return a.cost < b.cost; });
    std::vector<kecm_vertex> leaders(size);
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leader_of = [&](kecm_vertex v) {
        for (; leaders[v] != v; v = leaders[v]) {
            leaders[v] = leaders[leaders[v]];
        }
        return v;
    };
    Offers kept;
    Offers ties;
    for (const kecm_offer &offer : near) {
        const kecm_vertex u = leader_of(offer.edge.u);
        const kecm_vertex v = leader_of(offer.edge.v);
        (u == v ? ties : kept).push_back(offer);
        leaders[u] = v;
    }
    return {kept, ties};
}

Workload leaves_and_spines(uint32_t size, uint32_t k, uint32_t spines) {
    Offers offers;
    for (kecm_vertex leaf = spines; leaf < size; leaf++) {
        for (kecm_vertex spine = 0; spine < spines; spine++) {
            offers.push_back({{leaf, spine}, 1});
        }
    }
    return with_offers({size, {}}, k, offers);
}

} // namespace

Workload with_offers(Graph graph, uint32_t k, Offers offers) {
    const uint32_t size = graph.vertex_count;
    return {std::move(graph), k, any_pair(size), std::move(offers),
            KECM_ALLOW_DEGRADED | KECM_OFFERS_ONLY};
}

Workload field(uint32_t size, uint32_t k) {
    return strip(size, k, std::sqrt(size), NEAREST);
}

Workload dense_field(uint32_t size, uint32_t k) {
    return strip(size, k, std::sqrt(size), DENSE_NEAREST);
}

Workload radial(uint32_t size, uint32_t k) {
    constexpr uint32_t sites_for_a_tie = 50;
    auto [kept, ties] = split_at_shortest_tree(size);
    Random(SHAPE_SEED).shuffle(ties);
    kept.insert(kept.end(), ties.begin(), ties.begin() + size / sites_for_a_tie);
    return with_offers({size, {}}, k, kept);
}

Workload built_tree(uint32_t size, uint32_t k) {
    const auto [tree, ties] = split_at_shortest_tree(size);
    return with_offers({size, links_of(tree)}, k, ties);
}

Workload corridor(uint32_t size, uint32_t k) {
    return strip(size, k, CORRIDOR_WIDTH, NEAREST);
}

Workload built_corridor(uint32_t size, uint32_t k) {
    const Offers offers = strip(size, k, CORRIDOR_WIDTH, DENSE_NEAREST).offers;
    return with_offers({size, links_of(offers)}, k, {});
}

Workload road(uint32_t size, uint32_t k) {
    // A crossing brings 6.25 vertices on average, so about a fifth of all are left to hang.
    const auto side = static_cast<uint32_t>(std::sqrt(size / 8));
    Random random(SHAPE_SEED);
    Points points;
    for (uint32_t row = 0; row < side; row++) {
        for (uint32_t column = 0; column < side; column++) {
            points.push_back({column + random.fraction() / 4, row + random.fraction() / 4});
        }
    }
    Edges edges;
    for (kecm_vertex v = 0; v < side * side; v++) {
        if (v % side + 1 < side && random.below(4) != 0) {
            lay_chain(points, edges, {v, v + 1}, 1 + random.below(8));
        }
        if (v / side + 1 < side && random.below(4) != 0) {
            lay_chain(points, edges, {v, v + side}, 1 + random.below(8));
        }
    }
    while (points.size() < size) {
        const kecm_vertex v = random.below(points.size());
        const auto nudge = [&] { return (random.fraction() - 0.5) / 4; };
        edges.push_back({v, static_cast<kecm_vertex>(points.size())});
        points.push_back({points[v].x + nudge(), points[v].y + nudge()});
    }
    return with_offers({static_cast<uint32_t>(points.size()), edges}, k,
                       offer_nearest(points, NEAREST));
}

Workload weak_road(uint32_t size, uint32_t k) {
    Workload workload = road(size, k);
    Offers &offers = workload.offers;
    const auto is_barred = [](const kecm_offer &offer) {
        return offer.edge.u % 10 == 0 || offer.edge.v % 10 == 0;
    };
    offers.erase(std::remove_if(offers.begin(), offers.end(), is_barred), offers.end());
    return workload;
}

Workload ring(uint32_t size, uint32_t k) {
    return with_near_numbers({size, links_ahead(size, 1)}, k);
}

Workload band(uint32_t size, uint32_t k) {
    return with_near_numbers({size, links_ahead(size, (k + 1) / 2)}, k);
}

Workload ring_of_rings(uint32_t size, uint32_t k) {
    constexpr uint32_t span = 20;
    Graph graph{size / span * span, {}};
    for (kecm_vertex first = 0; first < graph.vertex_count; first += span) {
        for (const auto [u, v] : links_ahead(span, 1)) {
            graph.edges.push_back({first + u, first + v});
        }
        graph.edges.push_back({first + span / 2, (first + span) % graph.vertex_count});
    }
    return with_near_numbers(std::move(graph), k);
}

Workload fabric(uint32_t size, uint32_t k) {
    return leaves_and_spines(size, k, 4);
}

Workload wide_fabric(uint32_t size, uint32_t k) {
    return leaves_and_spines(size, k, 32);
}

} // namespace bench
