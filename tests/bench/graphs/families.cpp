#include "graphs/families.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace bench {
namespace {

constexpr uint64_t SEED = 2601;

struct Step {
    int rows;
    int columns;
};

// One of each two opposite steps to a near vertex, the torus's own two first.
constexpr std::array<Step, 12> STEPS{{{0, 1},
                                      {1, 0},
                                      {0, 2},
                                      {1, -2},
                                      {1, -1},
                                      {1, 1},
                                      {1, 2},
                                      {2, -2},
                                      {2, -1},
                                      {2, 0},
                                      {2, 1},
                                      {2, 2}}};
constexpr uint32_t TORUS_STEPS = 0b11;

struct Torus {
    int side;

    explicit Torus(uint32_t size) : side(static_cast<int>(std::lround(std::sqrt(size)))) {
    }

    [[nodiscard]] uint32_t vertex_count() const {
        return static_cast<uint32_t>(side * side);
    }

    [[nodiscard]] kecm_vertex walk(kecm_vertex v, Step step) const {
        const int row = (static_cast<int>(v) / side + step.rows + side) % side;
        const int column = (static_cast<int>(v) % side + step.columns + side) % side;
        return static_cast<kecm_vertex>(row * side + column);
    }
};

Workload torus_with_links(uint32_t size, uint32_t k, uint32_t links_per_vertex) {
    const Torus torus(size);
    Random random(SEED);
    std::vector<uint32_t> masks(torus.vertex_count(), TORUS_STEPS);
    for (kecm_vertex v = 0; v < torus.vertex_count(); v++) {
        for (uint32_t link = 0; link < links_per_vertex; link++) {
            const uint32_t bit = random.below(STEPS.size());
            const Step back{-STEPS[bit].rows, -STEPS[bit].columns};
            masks[random.below(2) == 0 ? v : torus.walk(v, back)] |= 1U << bit;
        }
    }
    Graph graph{torus.vertex_count(), {}};
    for (kecm_vertex v = 0; v < torus.vertex_count(); v++) {
        for (size_t bit = 0; bit < STEPS.size(); bit++) {
            if ((masks[v] >> bit & 1U) != 0) {
                graph.edges.push_back({v, torus.walk(v, STEPS[bit])});
            }
        }
    }
    const auto near_pair = [torus](Random &source) {
        const kecm_vertex v = source.below(torus.vertex_count());
        return kecm_edge{v, torus.walk(v, STEPS[source.below(STEPS.size())])};
    };
    return {std::move(graph), k, near_pair};
}

} // namespace

PairSource any_pair(uint32_t vertex_count) {
    return [vertex_count](Random &random) {
        const kecm_vertex v = random.below(vertex_count);
        return kecm_edge{v, (v + 1 + random.below(vertex_count - 1)) % vertex_count};
    };
}

Workload random_family(uint32_t size, uint32_t k) {
    Random random(SEED);
    Graph graph{size, {}};
    std::vector<kecm_vertex> tour(size);
    std::iota(tour.begin(), tour.end(), 0);
    for (uint32_t cycle = 0; cycle <= k; cycle++) {
        random.shuffle(tour);
        for (uint32_t i = 0; i < size; i++) {
            graph.edges.push_back({tour[i], tour[(i + 1) % size]});
        }
    }
    simplify(graph.edges);
    return {std::move(graph), k, any_pair(size)};
}

Workload torus_family(uint32_t size, uint32_t k) {
    return torus_with_links(size, k, 0);
}

Workload mesh_family(uint32_t size, uint32_t k) {
    return torus_with_links(size, k, 2 * k);
}

Workload ring_family(uint32_t size, uint32_t k) {
    constexpr uint32_t reach = 6;
    Graph graph{size, {}};
    for (kecm_vertex v = 0; v < size; v++) {
        graph.edges.push_back({v, (v + 1) % size});
    }
    const auto near_pair = [size](Random &random) {
        const kecm_vertex v = random.below(size);
        return kecm_edge{v, (v + 1 + random.below(reach)) % size};
    };
    return {std::move(graph), k, near_pair};
}

} // namespace bench
