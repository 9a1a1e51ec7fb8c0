/* The guarantee, recounted between all pairs of sites. It knows nothing of detours. */
#include <kecm/study.h>
#include <math.h>

#include "model.h"

typedef struct distances {
    double between[MOST_SITES][MOST_SITES];
} distances;

/* Floyd and Warshall's method. */
static void measure(const model *net, uint64_t links, distances *out) {
    const uint32_t n = net->site_count;
    for (uint32_t u = 0; u < n; u++)
        for (uint32_t v = 0; v < n; v++)
            out->between[u][v] = u == v ? 0 : (double)INFINITY;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const kecm_link *link = &net->links[i];
        if ((links & bit(i)) != 0 && link->length < out->between[link->ends.u][link->ends.v]) {
            out->between[link->ends.u][link->ends.v] = link->length;
            out->between[link->ends.v][link->ends.u] = link->length;
        }
    }
    for (uint32_t via = 0; via < n; via++) {
        for (uint32_t u = 0; u < n; u++) {
            for (uint32_t v = 0; v < n; v++) {
                const double sum = out->between[u][via] + out->between[via][v];
                out->between[u][v] = sum < out->between[u][v] ? sum : out->between[u][v];
            }
        }
    }
}

/* Judges the network in which only the links in `left` work, and returns its stretch. */
static double judge_pairs(const model *net, uint64_t left) {
    distances all;
    distances on;
    measure(net, left, &all);
    measure(net, left & net->on, &on);
    double most = 1;
    for (uint32_t u = 0; u < net->site_count; u++) {
        for (uint32_t v = 0; v < u; v++) {
            const double best = all.between[u][v];
            REQUIRE(on.between[u][v] <= net->stretch * best * (1 + 1e-12));
            if (best > 0 && isfinite(best) && on.between[u][v] / best > most)
                most = on.between[u][v] / best;
        }
    }
    return most;
}

/* Fails up to `more` of the failures from `first` on. Each is the set of links that it takes. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is k.
static void judge_failures(const model *net, const uint64_t *failures, size_t first, size_t count,
                           uint64_t left, uint32_t more) {
    for (size_t i = first; more > 0 && i < count; i++) {
        if ((left & failures[i]) != 0) {
            judge_pairs(net, left & ~failures[i]);
            judge_failures(net, failures, i + 1, count, left & ~failures[i], more - 1);
        }
    }
}

double judge_paths(const model *net) {
    /* To lose a link that is off only lengthens the distances that the others are held to. */
    uint64_t failures[MOST_SITES + MOST_LINKS] = {0};
    size_t count = net->site_count;
    for (uint32_t i = 0; i < net->link_count; i++) {
        failures[net->links[i].ends.u] |= bit(i);
        failures[net->links[i].ends.v] |= bit(i);
        if ((net->on & bit(i)) != 0)
            failures[count++] = bit(i);
    }
    judge_failures(net, failures, 0, count, available_links(net), net->k - 1);
    return judge_pairs(net, available_links(net));
}

static kecm_study *study_of(const model *net, uint64_t links) {
    kecm_edge edges[MOST_LINKS];
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = net->site_count;
    input.links = edges;
    for (uint32_t i = 0; i < net->link_count; i++)
        if ((links & bit(i)) != 0)
            edges[input.link_count++] = net->links[i].ends;
    kecm_study *study = NULL;
    REQUIRE_EQUAL(kecm_study_create(&study, &input), KECM_OK);
    return study;
}

static size_t count_routes(kecm_study *study, kecm_edge pair, uint32_t k, uint32_t flags) {
    const kecm_routes *routes = NULL;
    REQUIRE(kecm_study_routes(study, pair.u, pair.v, k, flags, &routes) >= 0);
    return routes->route_count;
}

void judge_routes(const model *net) {
    kecm_study *all = study_of(net, available_links(net));
    kecm_study *on = study_of(net, net->on);
    for (kecm_edge pair = {0, 0}; pair.u < net->site_count; pair.u++)
        for (pair.v = 0; pair.v < pair.u; pair.v++)
            for (uint32_t flags = 0; flags <= KECM_SITE_DISJOINT; flags++)
                REQUIRE_EQUAL(count_routes(on, pair, net->k, flags),
                              count_routes(all, pair, net->k, flags));
    kecm_study_destroy(all);
    kecm_study_destroy(on);
}
