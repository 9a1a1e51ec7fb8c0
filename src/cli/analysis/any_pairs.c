/*
 * A large network has too many pairs, and few of them matter: a good link joins two weak places. A
 * first plan finds those. It may only link sites to a few hubs, so it buys a link for each weak
 * place. The ends of these links are then offered to each other, which halves the plan.
 * So with a budget, the first plan gets twice the money.
 */
#include "analysis/any_pairs.h"

#include "analysis/study_input.h"
#include "base/mix.h"
#include "model/library.h"

#include <math.h>
#include <stdlib.h>

enum {
    FEW_SITES = 150, /* among so many every pair is offered, and a plan still takes a moment */
    PARTNERS = 6 /* among more, each gets k and so many at random: nearly all can then pair off */
};

/* Returns whether the two are an absent pair. */
static bool offer(const network *net, link_set *pairs, kecm_vertex u, kecm_vertex v) {
    const bool absent = u != v && links_find(&net->links, (kecm_edge){u, v}) == NULL;
    if (absent) {
        links_add(pairs, (kecm_edge){u, v})->cost = 1;
    }
    return absent;
}

static void offer_among(const network *net, const kecm_vertex *sites, uint32_t count, uint32_t k,
                        link_set *pairs) {
    const bool all = count <= FEW_SITES;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < (all ? i : k + PARTNERS); j++) {
            offer(net, pairs, sites[i], sites[all ? j : mix_bits((uint64_t)i << 32 | j) % count]);
        }
    }
}

/* Sources make the best hubs, and then critical sites. */
static buckets rank_hubs(const network *net, const requirements *known) {
    uint32_t *ranks = allocate(network_size(net), sizeof *ranks);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        ranks[v] = is_source(known, v) ? 0 : 1U + !(weight_of(known, v) > 0);
    }
    const buckets ranked = sort_into_buckets(ranks, network_size(net), 3);
    free(ranks);
    return ranked;
}

/* Offers each site the best hub outside this risk, which holds the first hub. */
static void offer_escape(const network *net, const requirements *known, const buckets *hubs,
                         uint32_t risk, link_set *spokes) {
    const uint32_t n = network_size(net);
    bool *fails = allocate(n, sizeof *fails);
    for (size_t i = 0; i < known->row_count; i++) {
        fails[known->rows[i].ends.u] |=
            known->rows[i].risk == risk && known->rows[i].member == MEMBER_SITE;
    }
    uint32_t rank = 0;
    while (rank < n && fails[hubs->items[rank]]) {
        rank++;
    }
    for (kecm_vertex v = 0; rank < n && v < n; v++) {
        offer(net, spokes, v, hubs->items[rank]);
    }
    free(fails);
}

/*
 * Each site is offered the first k + 1 hubs that it has no link to. That gives it k paths, and one
 * is left when a link, a site or a duct fails. A flood may take all those hubs, so it adds another.
 */
static link_set offer_hubs(const network *net, const requirements *known, uint32_t k) {
    const uint32_t n = network_size(net);
    buckets hubs = rank_hubs(net, known);
    link_set spokes = {0};
    for (kecm_vertex v = 0; v < n; v++) {
        for (uint32_t i = 0, count = 0; i < n && count <= k; i++) {
            count += offer(net, &spokes, v, hubs.items[i]);
        }
    }
    for (size_t i = 0; i < known->row_count; i++) {
        if (known->rows[i].member == MEMBER_SITE && known->rows[i].ends.u == hubs.items[0]) {
            offer_escape(net, known, &hubs, known->rows[i].risk, &spokes);
        }
    }
    buckets_free(&hubs);
    return spokes;
}

static void plan_by_hubs(const network *net, const requirements *known, plan_goal goal,
                         link_set *bought) {
    link_set spokes = offer_hubs(net, known, goal.k);
    study_input input = {.net = net, .known = known, .offers = &spokes};
    open_study(&input);
    if (isfinite(goal.budget)) {
        const kecm_budget *first = NULL;
        must(kecm_study_budget(input.study, 2 * fmin(goal.budget, (double)spokes.count), goal.flags,
                               &first));
        for (size_t i = 0; i < first->purchase_count; i++) {
            links_add(bought, spokes.items[first->purchases[i].offer].ends)->cost = 1;
        }
    } else {
        const kecm_plan *first = NULL;
        must(kecm_study_plan(input.study, goal.k, goal.flags, &first));
        for (size_t i = 0; i < first->offer_count; i++) {
            links_add(bought, spokes.items[first->offers[i]].ends)->cost = 1;
        }
    }
    close_study(&input);
    links_free(&spokes);
}

bool offer_any_pairs(const network *net, const requirements *known, plan_goal goal,
                     link_set *pairs) {
    const uint32_t n = network_size(net);
    bool *is_end = allocate(n, sizeof *is_end);
    if (n > FEW_SITES) {
        plan_by_hubs(net, known, goal, pairs);
    }
    for (size_t i = 0; i < pairs->count; i++) {
        is_end[pairs->items[i].ends.u] = is_end[pairs->items[i].ends.v] = true;
    }
    kecm_vertex *ends = allocate(n, sizeof *ends);
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        ends[count] = v;
        count += is_end[v] || n <= FEW_SITES;
    }
    offer_among(net, ends, count, goal.k, pairs);
    free(ends);
    free(is_end);
    return n <= FEW_SITES;
}
