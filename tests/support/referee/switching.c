/* Judges what a link-state call switches: all that is needed is on, and nothing for no gain. */
#include "best_repair.h"
#include "components.h"
#include "rng.h"
#include "watch.h"

/* What must be known of the mirror before a call's changes are made in it. */
typedef struct prospect {
    bool stays_cheapest;
    bool ends_outage;    /* If it brings back just what the last call took down. */
    open_outage outage;  /* The one that it starts. */
    edge_set old_prices; /* Of the links in use that it prices and never takes down. */
} prospect;

/* The mirror's edges and the offers that the filter allows. The caller's own edges cost nothing. */
static edge_set available_links(const referee *match) {
    const edge_set *offers = &match->copy.offers;
    edge_set links = {0};
    edge_set_add_all(&links, &match->copy.edges);
    for (size_t i = 0; i < offers->count; i++)
        if (edge_set_has(&links, offers->edges[i]) || watch_allows(match, offers->edges[i]))
            edge_set_put(&links, offers->edges[i], offers->costs[i]);
    return links;
}

static bool knows_available_links(const referee *match) {
    return !match->rules.trusts && match->rules.filter != FILTER_ERRATIC;
}

/* A hash of the filter, the sites that are up and the available links, in any order. */
static uint64_t hash_state(const referee *match, const edge_set *available) {
    uint64_t hash = rng_mix((uint64_t)match->rules.filter << 32 | match->rules.filter_level);
    for (kecm_vertex v = 0; v < match->copy.n; v++)
        hash += match->copy.live[v] ? rng_mix(v) : 0;
    for (size_t i = 0; i < available->count; i++) {
        const kecm_edge link = available->edges[i];
        hash += watch_hash_cost(rng_mix((uint64_t)link.v << 32 | link.u), available->costs[i]);
    }
    return hash;
}

static size_t count_losses(const kecm_change *changes, size_t count) {
    size_t losses = 0;
    for (size_t i = 0; i < count; i++)
        losses += changes[i].kind == KECM_LINK_DOWN || changes[i].kind == KECM_SITE_DOWN;
    return losses;
}

/* The promises that hold only with no switch cost. */
static void look_ahead(referee *match, const kecm_change *changes, size_t count, prospect *ahead) {
    const size_t losses = count_losses(changes, count);
    edge_set available = available_links(match);
    ahead->stays_cheapest =
        match->rules.k == 1 && is_cheapest_forest(match->copy.n, &available, &match->copy.edges);
    ahead->ends_outage = losses == 0 && match->outage.ends_at == match->changes;
    if (count > 0 && losses == count && match->rules.filter != FILTER_SHIFTING &&
        watch_all_on_or_spare(match, &available))
        ahead->outage = (open_outage){match->changes + 1, hash_state(match, &available),
                                      match->call.cost_before};
    edge_set_free(&available);
}

static void make_changes(mirror *copy, const kecm_change *changes, size_t count, prospect *ahead) {
    for (size_t i = 0; i < count; i++) {
        const kecm_edge link = changes[i].edge;
        if (changes[i].kind == KECM_LINK_UP && !edge_set_has(&ahead->old_prices, link)) {
            const double price = edge_set_cost(&copy->offers, link);
            edge_set_put(&ahead->old_prices, link, price > 0 ? price : 0);
        }
        mirror_change(copy, changes[i]);
    }
    for (size_t i = ahead->old_prices.count; i-- > 0;)
        if (!edge_set_has(&copy->edges, ahead->old_prices.edges[i]))
            edge_set_remove(&ahead->old_prices, ahead->old_prices.edges[i]);
}

/*
 * The caller's own edges whose sites are back either went on, with an event, or are offers at cost
 * 0 now. Returns whether there were any.
 */
static bool return_own_edges(referee *match) {
    mirror *copy = &match->copy;
    const size_t waited = copy->waiting_edges.count;
    for (size_t i = waited; i-- > 0;) {
        const kecm_edge edge = copy->waiting_edges.edges[i];
        if (!copy->live[edge.u] || !copy->live[edge.v])
            continue;
        edge_set_remove(&copy->waiting_edges, edge);
        if (edge_set_remove(&match->added, edge)) {
            mirror_insert(copy, edge);
            edge_set_add(&match->returned, edge);
        } else {
            edge_set_add(&copy->offers, edge);
        }
    }
    match->kept.returned_edges += match->returned.count;
    return copy->waiting_edges.count < waited;
}

static bool relieves_a_hub(const referee *match) {
    const edge_set *edges = &match->copy.edges;
    for (size_t i = 0; i < 2 * match->discarded.count; i++) {
        const kecm_edge link = match->discarded.edges[i / 2];
        const kecm_vertex end = i % 2 == 0 ? link.u : link.v;
        uint32_t degree = 0;
        for (size_t j = 0; j < edges->count; j++)
            degree += edges->edges[j].u == end || edges->edges[j].v == end;
        if (degree > 4 * match->rules.k + 32)
            return true;
    }
    return false;
}

/* Each exchange saves more than the switch cost for each link, so their net change does too. */
static void require_worth_switching(const referee *match) {
    const edge_set *offers = &match->copy.offers;
    const long double saved = watch_price(match, &match->discarded);
    const long double spent = watch_price(match, &match->added) +
                              (long double)match->switch_cost *
                                  (long double)(match->added.count + match->discarded.count);
    if (watch_has_whole_costs(offers))
        REQUIRE(saved > spent ||
                (saved == spent && match->switch_cost == 0 && relieves_a_hub(match)));
    else
        REQUIRE(saved >= spent * (1 - WATCH_ROUNDING));
}

/* No exchange can save more than all the offers cost, so only what is needed may be switched. */
static void require_calm_at_a_prohibitive_cost(referee *match) {
    const long double all = watch_price(match, &match->copy.offers);
    if ((long double)match->switch_cost <= all * (1 + WATCH_ROUNDING))
        return;
    REQUIRE_EQUAL(match->discarded.count, 0);
    for (size_t i = 0; i < match->added.count; i++)
        REQUIRE(!watch_is_spare(match, match->added.edges[i]));
}

/*
 * A link that got dearer and is still on must cost no more than its cheapest repair. Where other
 * links were switched, that repair may have changed since, and all the other offers bound it.
 */
static void require_not_worth_draining(referee *match, kecm_edge link, bool undisturbed) {
    const mirror *copy = &match->copy;
    edge_set rest = {0};
    edge_set unused = {0};
    edge_set_add_all(&rest, &copy->edges);
    edge_set_remove(&rest, link);
    watch_usable_offers(match, &unused);
    oracle_load(&match->judge, copy->n, &rest);
    const bool spare = oracle_flow(&match->judge, link.u, link.v, match->rules.k) == match->rules.k;
    const repair_price best =
        spare ? (repair_price){0, 0} : best_repair_by_path(&match->judge, &unused, link);
    long double bound = (long double)match->switch_cost * (long double)copy->offers.count;
    for (size_t i = 0; !undisturbed && i < copy->offers.count; i++)
        bound += edge_equal(copy->offers.edges[i], link) ? 0 : (long double)copy->offers.costs[i];
    if (spare || best.links > 0)
        REQUIRE((long double)edge_set_cost(&copy->offers, link) <=
                (bound + best.cost) * (1 + WATCH_ROUNDING));
    edge_set_free(&unused);
    edge_set_free(&rest);
}

static void judge_dearer_links(referee *match, const edge_set *old_prices, bool undisturbed) {
    for (size_t i = 0; i < old_prices->count; i++) {
        const kecm_edge link = old_prices->edges[i];
        if (edge_set_cost(&match->copy.offers, link) <= old_prices->costs[i])
            continue;
        if (edge_set_has(&match->copy.edges, link))
            require_not_worth_draining(match, link, undisturbed);
        else
            match->kept.drains++;
    }
}

/* Own edges that return may push offers out of the handle, whatever that saves. */
static void judge_events(referee *match, const prospect *ahead, bool edges_returned) {
    const bool switched = match->added.count + match->discarded.count > 0;
    edge_set available = available_links(match);
    if (switched && !edges_returned && watch_all_on_or_spare(match, &available))
        require_worth_switching(match);
    watch_apply_events(match);
    REQUIRE(watch_all_on_or_spare(match, &available));
    if (!edges_returned)
        require_calm_at_a_prohibitive_cost(match);
    judge_dearer_links(match, &ahead->old_prices, !switched && !edges_returned);
    if (ahead->stays_cheapest) {
        REQUIRE(is_cheapest_forest(match->copy.n, &available, &match->copy.edges));
        match->kept.cheapest_forests++;
    }
    if (ahead->ends_outage && hash_state(match, &available) == match->outage.state_before) {
        REQUIRE(kecm_cost(match->graph) <= match->outage.cost_before);
        match->kept.free_outages++;
    }
    edge_set_free(&available);
}

void watch_settle_switching(referee *match, kecm_status status, const kecm_change *changes,
                            size_t count) {
    prospect ahead = {0};
    if (knows_available_links(match) && match->switch_cost == 0)
        look_ahead(match, changes, count, &ahead);
    make_changes(&match->copy, changes, count, &ahead);
    const bool edges_returned = return_own_edges(match);

    REQUIRE(!match->call.added_after_discard);
    for (size_t i = 0; i < match->added.count; i++)
        REQUIRE(edge_set_has(&match->copy.offers, match->added.edges[i]));
    for (size_t i = 0; i < match->discarded.count; i++)
        REQUIRE(edge_set_has(&match->copy.offers, match->discarded.edges[i]));
    if (knows_available_links(match)) {
        judge_events(match, &ahead, edges_returned);
    } else {
        watch_apply_events(match);
        REQUIRE(match->rules.trusts || watch_all_on_or_spare(match, &match->discarded));
    }
    match->outage = ahead.outage;
    edge_set_free(&ahead.old_prices);
    watch_settle(match, status, false);
}
