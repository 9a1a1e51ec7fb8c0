/*
 * Routes are judged by their witnesses. They are the shortest exactly when no circle of changes has
 * a negative length, and there are no more if a cut of as many links or sites parts the ends.
 */
#include <math.h>

#include "sample.h"

typedef struct usage {
    uint64_t links;
    uint64_t links_from_u; /* those taken from u to v */
    uint64_t sites;        /* ends apart */
    uint64_t shared_sites;
} usage;

typedef struct change {
    uint32_t from;
    uint32_t to;
    int32_t length;
} change;

static uint64_t judge_route(const sample *net, kecm_edge ends, kecm_route route, usage *used) {
    REQUIRE(route.sites[0] == ends.u && route.sites[route.link_count] == ends.v);
    uint64_t sites = bit(ends.u);
    uint64_t links = 0;
    double length = 0;
    for (size_t i = 0; i < route.link_count; i++) {
        const uint32_t link = route.links[i];
        REQUIRE(link < net->input.link_count && (sites & bit(route.sites[i + 1])) == 0);
        REQUIRE((bit(net->links[link].u) | bit(net->links[link].v)) ==
                (bit(route.sites[i]) | bit(route.sites[i + 1])));
        sites |= bit(route.sites[i + 1]);
        links |= bit(link);
        used->links_from_u |= net->links[link].u == route.sites[i] ? bit(link) : 0;
        length += net->lengths[link];
    }
    REQUIRE(fabs(route.length - length) < 1e-9 && (used->links & links) == 0);
    sites &= ~(bit(ends.u) | bit(ends.v));
    used->links |= links;
    used->shared_sites |= used->sites & sites;
    used->sites |= sites;
    return links;
}

/* Site v is entered at node 2v and left at node 2v + 1. */
static size_t list_changes(const sample *net, const usage *used, bool site_disjoint, change *out) {
    size_t count = 0;
    for (uint32_t v = 0; v < net->input.site_count; v++) {
        const bool is_used = (used->sites & bit(v)) != 0;
        if (!site_disjoint || !is_used)
            out[count++] = (change){2 * v, 2 * v + 1, 0};
        if (is_used)
            out[count++] = (change){2 * v + 1, 2 * v, 0};
    }
    for (size_t link = 0; link < net->input.link_count; link++) {
        const bool from_u = (used->links_from_u & bit(link)) != 0;
        const uint32_t tail = from_u ? net->links[link].u : net->links[link].v;
        const uint32_t head = from_u ? net->links[link].v : net->links[link].u;
        const int32_t length = net->whole_lengths[link];
        out[count++] = (change){2 * head + 1, 2 * tail, length};
        out[count++] = (used->links & bit(link)) != 0 ? (change){2 * head, 2 * tail + 1, -length}
                                                      : (change){2 * tail + 1, 2 * head, length};
    }
    return count;
}

/* Bellman and Ford's rounds come to rest unless there is a negative circle. */
static void require_shortest(const sample *net, const usage *used, bool site_disjoint) {
    change changes[2 * (MOST_SITES + MOST_LINKS)];
    const size_t count = list_changes(net, used, site_disjoint, changes);
    int32_t distances[2 * MOST_SITES] = {0};
    bool fell = true;
    for (size_t round = 0; fell; round++) {
        REQUIRE(round <= 2 * net->input.site_count);
        fell = false;
        for (size_t i = 0; i < count; i++) {
            if (distances[changes[i].from] + changes[i].length < distances[changes[i].to]) {
                distances[changes[i].to] = distances[changes[i].from] + changes[i].length;
                fell = true;
            }
        }
    }
}

static void judge_shared(const sample *net, const usage *used, const uint64_t *links_of_route,
                         const kecm_routes *routes) {
    size_t count = 0;
    for (uint32_t i = 0; i < net->input.site_count + net->input.risk_count; i++) {
        const uint32_t n = (uint32_t)net->input.site_count;
        const kecm_failure failure =
            i < n ? (kecm_failure){KECM_FAIL_SITE, i} : (kecm_failure){KECM_FAIL_RISK, i - n};
        size_t broken = 0;
        for (size_t route = 0; i >= n && route < routes->route_count; route++)
            broken += (links_of_route[route] & links_lost(net, failure)) != 0;
        if (i < n ? (used->shared_sites & bit(i)) != 0 : broken > 1) {
            REQUIRE(count < routes->shared_count && routes->shared[count].kind == failure.kind);
            REQUIRE_EQUAL(routes->shared[count++].index, failure.index);
        }
    }
    REQUIRE_EQUAL(routes->shared_count, count);
}

/* Tries every set of sites, so it is only for the smaller samples. */
static void require_smallest_side(const sample *net, kecm_edge ends, const kecm_routes *routes) {
    for (uint64_t side = 0; net->input.site_count <= FEW_SITES && side < bit(net->input.site_count);
         side++) {
        if (size_of(side) < routes->side_count && (side >> ends.u & 1U) != (side >> ends.v & 1U))
            REQUIRE(size_of(links_leaving(net, side)) > routes->cut_count);
    }
}

static void judge_cut(const sample *net, kecm_edge ends, bool site_disjoint,
                      const kecm_routes *routes) {
    const uint64_t both = bit(ends.u) | bit(ends.v);
    uint64_t lost = 0;
    REQUIRE_EQUAL(routes->cut_count, routes->route_count);
    for (size_t i = 0; i < routes->cut_count; i++) {
        const kecm_failure part = routes->cut[i];
        const bool is_site = site_disjoint && routes->routes[i].link_count > 1;
        REQUIRE_EQUAL(part.kind, is_site ? KECM_FAIL_SITE : KECM_FAIL_LINK);
        REQUIRE(!is_site || (bit(part.index) & both) == 0);
        lost |= links_lost(net, part);
    }
    uint64_t side = 0;
    for (size_t i = 0; i < routes->side_count; i++)
        side |= bit(routes->side[i]);
    REQUIRE(routes->side_count > 0 && size_of(side) == routes->side_count);
    REQUIRE((side & both) == bit(routes->side[0]) && side == flood(net, side & both, lost));
    if (!site_disjoint)
        require_smallest_side(net, ends, routes);
}

static usage judge_listing(const sample *net, kecm_edge ends, uint32_t k, bool site_disjoint,
                           const kecm_routes *routes) {
    usage used = {0};
    uint64_t links_of_route[MOST_LINKS];
    double length = 0;
    REQUIRE(routes->route_count <= k && routes->route_count <= MOST_LINKS);
    for (size_t i = 0; i < routes->route_count; i++) {
        links_of_route[i] = judge_route(net, ends, routes->routes[i], &used);
        REQUIRE(i == 0 || routes->routes[i - 1].length <= routes->routes[i].length);
        length += routes->routes[i].length;
    }
    REQUIRE(fabs(routes->length - length) < 1e-9);
    REQUIRE(!site_disjoint || used.shared_sites == 0);
    judge_shared(net, &used, links_of_route, routes);
    if (routes->route_count < k)
        judge_cut(net, ends, site_disjoint, routes);
    else
        REQUIRE(routes->cut_count == 0 && routes->side_count == 0);
    return used;
}

void judge_routes(const sample *net, kecm_edge ends, uint32_t k, bool site_disjoint,
                  const kecm_routes *routes) {
    const usage used = judge_listing(net, ends, k, site_disjoint, routes);
    require_shortest(net, &used, site_disjoint);
}

/* Every way to choose the routes, one link at a time. Taking a link bans others for later routes.
 */
typedef struct trial {
    const sample *net;
    kecm_edge ends;
    uint64_t bans[MOST_LINKS];
    int32_t best;
    uint32_t steps_left;
} trial;

// NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than there are links
static void extend(trial *all, uint32_t routes_left, kecm_vertex at, uint64_t visited,
                   uint64_t banned, uint64_t banned_later, int32_t length) {
    if (length >= all->best || all->steps_left == 0)
        return;
    all->steps_left--;
    if (at == all->ends.v) {
        if (routes_left == 1)
            all->best = length;
        else
            extend(all, routes_left - 1, all->ends.u, 0, banned_later, banned_later, length);
        return;
    }
    for (uint64_t left = links_leaving(all->net, bit(at)) & ~banned; left != 0; left &= left - 1) {
        const size_t link = size_of(lowest_of(left) - 1);
        const kecm_vertex next = all->net->links[link].u ^ all->net->links[link].v ^ at;
        if ((visited & bit(next)) == 0)
            extend(all, routes_left, next, visited | bit(at), banned,
                   banned_later | all->bans[link], length + all->net->whole_lengths[link]);
    }
}

/* Returns the risks that routes must not share. */
static uint64_t list_bans(trial *all, bool site_disjoint) {
    const sample *net = all->net;
    uint64_t avoidable = 0;
    for (size_t link = 0; link < net->input.link_count; link++)
        all->bans[link] = bit(link);
    for (uint32_t i = 0; i < net->input.risk_count + net->input.site_count; i++) {
        const bool is_risk = i < net->input.risk_count;
        const uint32_t index = is_risk ? i : i - (uint32_t)net->input.risk_count;
        const uint64_t lost =
            links_lost(net, (kecm_failure){is_risk ? KECM_FAIL_RISK : KECM_FAIL_SITE, index});
        if (is_risk ? (flood(net, bit(all->ends.u), lost) & bit(all->ends.v)) == 0
                    : !site_disjoint || index == all->ends.u || index == all->ends.v)
            continue;
        avoidable |= is_risk ? bit(index) : 0;
        for (size_t link = 0; link < net->input.link_count; link++)
            all->bans[link] |= (lost & bit(link)) != 0 ? lost : 0;
    }
    return avoidable;
}

bool judge_risk_disjoint_routes(const sample *net, kecm_edge ends, uint32_t k, bool site_disjoint,
                                bool found, const kecm_routes *routes) {
    trial all = {.net = net, .ends = ends, .best = INT32_MAX, .steps_left = 5000};
    const uint64_t avoidable = list_bans(&all, site_disjoint);
    const usage used = judge_listing(net, ends, k, site_disjoint, routes);
    bool shares = false;
    for (size_t i = 0; i < routes->shared_count; i++)
        shares |= routes->shared[i].kind == KECM_FAIL_RISK &&
                  (avoidable & bit(routes->shared[i].index)) != 0;
    if (found)
        REQUIRE(routes->route_count == k && !shares);
    else
        require_shortest(net, &used, site_disjoint);
    if (routes->route_count < k || !routes->is_proved)
        return false;
    extend(&all, k, ends.u, 0, 0, 0, 0);
    REQUIRE(all.best == INT32_MAX ||
            (found && routes->length < all.best * net->length_unit + 1e-9));
    return all.steps_left > 0 && avoidable != 0;
}
