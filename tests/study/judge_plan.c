/* No link makes anything worse, so a plan is complete just if it lacks no more than all offers. */
#include "sample.h"

typedef struct goal {
    sample whole; /* with its offers built */
    uint32_t k;
    bool survives_sites;
} goal;

static uint64_t critical_sites(const sample *net) {
    uint64_t critical = 0;
    for (size_t v = 0; v < net->input.site_count; v++)
        critical |= net->weights[v] > 0 ? bit(v) : 0;
    return critical;
}

/* The paths that the critical sites lack to those in `from`, by trying every cut. */
static size_t lack_of_paths(const goal *aim, uint64_t from, uint64_t unbought) {
    const sample *net = &aim->whole;
    uint64_t weak[MOST_PLANNED_K] = {0}; /* by count: the sites that have at most so many paths */
    for (uint64_t side = 0; side < bit(net->input.site_count); side++) {
        for (size_t count = (side & from) == 0 ? size_of(links_leaving(net, side) & ~unbought)
                                               : aim->k;
             count < aim->k; count++)
            weak[count] |= side;
    }
    size_t lack = 0;
    for (size_t count = 0; count < aim->k; count++)
        lack += size_of(weak[count] & critical_sites(net));
    return lack;
}

/* With no sources, `from` is one critical site, which needs nothing once it has failed. */
static size_t lack_after(const sample *net, kecm_failure failure, uint64_t from,
                         uint64_t unbought) {
    const uint64_t dead = sites_lost(net, failure);
    if (net->input.source_count == 0 && (from & dead) != 0)
        return 0;
    const uint64_t served = flood(net, from, unbought | links_lost(net, failure));
    return size_of(critical_sites(net) & ~dead & ~served);
}

static size_t lack_from(const goal *aim, uint64_t from, uint64_t unbought) {
    const sample *net = &aim->whole;
    size_t lack = lack_of_paths(aim, from, unbought);
    for (uint32_t risk = 0; risk < net->input.risk_count; risk++)
        lack += lack_after(net, (kecm_failure){KECM_FAIL_RISK, risk}, from, unbought);
    for (uint32_t v = 0; aim->survives_sites && v < net->input.site_count; v++) {
        if (net->input.site_rates == NULL || net->input.site_rates[v] > 0)
            lack += lack_after(net, (kecm_failure){KECM_FAIL_SITE, v}, from, unbought);
    }
    return lack;
}

static size_t lack_without(const goal *aim, uint64_t unbought) {
    const sample *net = &aim->whole;
    if (net->input.source_count > 0)
        return lack_from(aim, sources_of(net), unbought);
    size_t lack = 0;
    for (size_t v = 0; v < net->input.site_count; v++)
        lack += net->weights[v] > 0 ? lack_from(aim, bit(v), unbought) : 0;
    return lack;
}

bool judge_plan(const sample *net, uint32_t k, bool survives_sites, const kecm_plan *plan) {
    const size_t built = net->input.link_count;
    goal aim = {*net, k, survives_sites};
    for (size_t i = 0; i < net->input.offer_count; i++)
        aim.whole.links[aim.whole.input.link_count++] = net->offers[i].edge;
    uint64_t unbought = bit(aim.whole.input.link_count) - bit(built);
    double cost = 0;
    for (size_t i = 0; i < plan->offer_count; i++) {
        REQUIRE(plan->offers[i] < net->input.offer_count);
        unbought ^= bit(built + plan->offers[i]);
        cost += net->offers[plan->offers[i]].cost;
    }
    REQUIRE(plan->cost == cost && plan->lower_bound >= 0 && plan->lower_bound <= cost);
    const size_t least = lack_without(&aim, 0);
    REQUIRE_EQUAL(lack_without(&aim, unbought), least);
    for (size_t i = 0; i < plan->offer_count; i++)
        REQUIRE(lack_without(&aim, unbought | bit(built + plan->offers[i])) > least);
    return least == 0;
}
