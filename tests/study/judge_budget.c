/* The expected loss by its definition: each failure in turn, in a network with the purchases built.
 */
#include "sample.h"

static sample with_offers_built(const sample *net) {
    sample whole = *net;
    for (size_t i = 0; i < net->input.offer_count; i++)
        whole.links[whole.input.link_count++] = net->offers[i].edge;
    return whole;
}

/* Paths may lead through any island, but only the sites of `island` are weighed. */
static double outside_heaviest(const sample *whole, uint64_t island, uint64_t lost_links) {
    double heaviest = 0;
    for (uint64_t left = island; left != 0;) {
        const uint64_t piece = flood(whole, lowest_of(left), lost_links) & island;
        heaviest = weigh(whole, piece) > heaviest ? weigh(whole, piece) : heaviest;
        left &= ~piece;
    }
    return weigh(whole, island) - heaviest;
}

static double cut_off_by(const sample *net, const sample *whole, uint64_t unbought,
                         kecm_failure failure) {
    const uint64_t lost = unbought | links_lost(whole, failure);
    const uint64_t alive = ~sites_lost(net, failure);
    const uint64_t sources = sources_of(net);
    if (sources != 0)
        return weigh(net, flood(net, sources, 0) & alive & ~flood(whole, sources, lost));
    double cut_off = 0;
    for (uint64_t left = bit(net->input.site_count) - 1; left != 0;) {
        const uint64_t island = flood(net, lowest_of(left), 0);
        cut_off += outside_heaviest(whole, island & alive, lost);
        left &= ~island;
    }
    return cut_off;
}

static double loss_with(const sample *net, bool sites_fail, uint64_t offers) {
    const sample whole = with_offers_built(net);
    const size_t built = net->input.link_count;
    const uint64_t unbought = built < MOST_LINKS ? ~offers << built : 0;
    const size_t counts[] = {[KECM_FAIL_LINK] = built,
                             [KECM_FAIL_SITE] = sites_fail ? net->input.site_count : 0,
                             [KECM_FAIL_RISK] = net->input.risk_count};
    double loss = 0;
    for (uint32_t kind = 0; kind < COUNT_OF(counts); kind++)
        for (uint32_t i = 0; i < counts[kind]; i++)
            loss += net->rates[kind][i] *
                    cut_off_by(net, &whole, unbought, (kecm_failure){(kecm_failure_kind)kind, i});
    return loss;
}

static double cost_of(const sample *net, uint64_t offers) {
    double cost = 0;
    for (size_t i = 0; i < net->input.offer_count; i++)
        cost += (offers & bit(i)) != 0 ? net->offers[i].cost : 0;
    return cost;
}

uint64_t judge_purchases(const sample *net, bool sites_fail, const kecm_budget *budget) {
    uint64_t bought = 0;
    double loss = loss_with(net, sites_fail, 0);
    REQUIRE(budget->loss_before == loss);
    for (size_t i = 0; i < budget->purchase_count; i++) {
        const kecm_purchase next = budget->purchases[i];
        REQUIRE(next.offer < net->input.offer_count && (bought & bit(next.offer)) == 0);
        for (size_t later = i + 1; later < budget->purchase_count; later++) {
            const uint32_t rival = budget->purchases[later].offer;
            const double benefit = loss - loss_with(net, sites_fail, bought | bit(rival));
            REQUIRE(benefit == 0 || next.benefit > 0);
            REQUIRE(benefit * net->offers[next.offer].cost * (1 - 1e-14) <=
                    next.benefit * net->offers[rival].cost);
        }
        bought |= bit(next.offer);
        const double left = loss_with(net, sites_fail, bought);
        REQUIRE(next.loss == left && next.benefit == loss - left);
        loss = left;
    }
    REQUIRE(budget->loss == loss && budget->cost == cost_of(net, bought));
    return bought;
}

bool judge_budget(const sample *net, double money, bool sites_fail, const kecm_budget *budget) {
    const uint64_t bought = judge_purchases(net, sites_fail, budget);
    REQUIRE(budget->cost <= money);
    for (size_t i = 0; i < net->input.offer_count; i++) {
        const double loss = loss_with(net, sites_fail, bought ^ bit(i));
        if ((bought & bit(i)) != 0)
            REQUIRE(loss > budget->loss);
        else
            REQUIRE(loss == budget->loss || budget->cost + net->offers[i].cost > money);
    }
    bool is_best = true;
    for (uint64_t offers = 0; is_best && budget->loss > 0 && net->input.site_count <= FEW_SITES &&
                              offers < bit(net->input.offer_count);
         offers++)
        is_best =
            cost_of(net, offers) > money || loss_with(net, sites_fail, offers) >= budget->loss;
    return is_best;
}
