/* The cut tree against a plain maximum flow for each of its edges, and its cuts recounted. */
#include "sample.h"

/* One path at a time, in a table of capacities where the sources are joined without limit. */
static uint32_t count_paths(const sample *net, kecm_edge ends, uint32_t k) {
    const size_t n = net->input.site_count;
    const uint64_t sources = sources_of(net);
    if (ends.u == ends.v || ((bit(ends.u) | bit(ends.v)) & ~sources) == 0)
        return k;
    uint32_t room[MOST_SITES][MOST_SITES] = {{0}};
    for (size_t i = 0; i < net->input.link_count + net->input.source_count; i++) {
        const bool is_link = i < net->input.link_count;
        const kecm_edge link =
            is_link ? net->links[i]
                    : (kecm_edge){net->sources[0], net->sources[i - net->input.link_count]};
        room[link.u][link.v] += is_link ? 1 : MOST_LINKS;
        room[link.v][link.u] += is_link ? 1 : MOST_LINKS;
    }
    for (uint32_t paths = 0; paths < k; paths++) {
        kecm_vertex queue[MOST_SITES] = {ends.u};
        kecm_vertex before[MOST_SITES] = {0};
        uint64_t seen = bit(ends.u);
        for (size_t i = 0, count = 1; i < count; i++) {
            for (kecm_vertex v = 0; v < n; v++) {
                if ((seen & bit(v)) == 0 && room[queue[i]][v] > 0) {
                    seen |= bit(v);
                    before[v] = queue[i];
                    queue[count++] = v;
                }
            }
        }
        if ((seen & bit(ends.v)) == 0)
            return paths;
        for (kecm_vertex v = ends.v; v != ends.u; v = before[v]) {
            room[before[v]][v]--;
            room[v][before[v]]++;
        }
    }
    return k;
}

static bool keeps_sources_together(const sample *net, uint64_t side) {
    return (side & sources_of(net)) == 0 || (~side & sources_of(net)) == 0;
}

/* The links of a site, or of all the sources if it is one. */
static uint32_t least_degree(const sample *net) {
    size_t least = MOST_LINKS;
    for (size_t v = 0; v < net->input.site_count; v++) {
        const uint64_t site = (sources_of(net) & bit(v)) != 0 ? sources_of(net) : bit(v);
        const size_t degree = size_of(links_leaving(net, site));
        least = degree < least ? degree : least;
    }
    return (uint32_t)least;
}

/* Each subtree is a cut as weak as its edge, and no weaker cut parts the edge's ends. */
static uint32_t judge_tree(const sample *net, uint32_t k, const kecm_cuts *cuts, uint64_t *below) {
    const size_t n = net->input.site_count;
    for (kecm_vertex v = 0; v < n; v++)
        for (kecm_vertex above = v; above != KECM_NO_VERTEX; above = cuts->parents[above]) {
            REQUIRE(above < n && (below[above] & bit(v)) == 0);
            below[above] |= bit(v);
        }
    uint32_t least = k;
    for (kecm_vertex v = 0; v < n; v++) {
        if (cuts->parents[v] == KECM_NO_VERTEX) {
            REQUIRE(below[v] == bit(n) - 1 && cuts->paths[v] == 0);
            continue;
        }
        REQUIRE_EQUAL(cuts->paths[v], count_paths(net, (kecm_edge){v, cuts->parents[v]}, k));
        if (cuts->paths[v] < k) {
            REQUIRE_EQUAL(size_of(links_leaving(net, below[v])), cuts->paths[v]);
            REQUIRE(keeps_sources_together(net, below[v]));
            least = cuts->paths[v] < least ? cuts->paths[v] : least;
        }
    }
    return least;
}

static uint32_t least_on_path(const sample *net, uint32_t k, const kecm_cuts *cuts,
                              const uint64_t *below, kecm_edge ends) {
    for (size_t v = 0; v < net->input.site_count; v++)
        if (((below[v] >> ends.u ^ below[v] >> ends.v) & 1U) != 0 && cuts->paths[v] < k)
            k = cuts->paths[v];
    return k;
}

static void judge_side(const sample *net, uint32_t k, const kecm_cuts *cuts) {
    const size_t n = net->input.site_count;
    uint64_t side = 0;
    for (size_t v = 0; v < n; v++)
        side |= cuts->side[v] ? bit(v) : 0;
    REQUIRE(size_of(side) == cuts->side_count && 2 * cuts->side_count <= n);
    REQUIRE_EQUAL(side != 0, sources_of(net) != bit(n) - 1 &&
                                 (cuts->connectivity < k || least_degree(net) == k));
    REQUIRE(side == 0 || size_of(links_leaving(net, side)) == cuts->connectivity);
    REQUIRE(keeps_sources_together(net, side));
    size_t islands = 0;
    for (uint64_t left = bit(n) - 1; left != 0; islands++) {
        const uint64_t start = (left & sources_of(net)) != 0 ? sources_of(net) : left & (0 - left);
        const uint64_t island = flood(net, start, 0);
        REQUIRE(cuts->side_count <= size_of(island));
        left &= ~island;
    }
    REQUIRE_EQUAL(cuts->island_count, islands);
    if (sources_of(net) == 0 && cuts->connectivity == least_degree(net))
        REQUIRE_EQUAL(cuts->side_count, 1);
}

void judge_cuts(const sample *net, uint32_t k, const kecm_cuts *cuts) {
    const size_t n = net->input.site_count;
    if (k == KECM_LEAST_DEGREE)
        k = least_degree(net) > 0 ? least_degree(net) : 1;
    uint64_t below[MOST_SITES] = {0};
    const uint32_t least = judge_tree(net, k, cuts, below);
    REQUIRE_EQUAL(cuts->connectivity, sources_of(net) == bit(n) - 1 ? 0 : least);
    for (size_t link = 0; link < net->input.link_count; link++)
        REQUIRE_EQUAL(cuts->link_paths[link], least_on_path(net, k, cuts, below, net->links[link]));
    size_t class_count = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        REQUIRE(cuts->class_of[v] <= class_count);
        class_count += cuts->class_of[v] == class_count;
        for (kecm_vertex u = 0; u < v; u++)
            REQUIRE_EQUAL(cuts->class_of[u] == cuts->class_of[v],
                          least_on_path(net, k, cuts, below, (kecm_edge){u, v}) == k);
    }
    REQUIRE_EQUAL(cuts->class_count, class_count);
    judge_side(net, k, cuts);
}
