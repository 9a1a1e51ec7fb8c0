#include "study/scenarios.h"

#include <math.h>

#include "base/progress.h"
#include "study/risks.h"

typedef struct builder {
    kecm_scenarios *all;
    kecm_halving halving;
    const kecm_ranked *offers;
    uint32_t *piece_of;       /* by root part: one more than its latest piece, or 0 */
    uint32_t *risk_of_island; /* the latest that broke it */
    uint32_t *risk_of_link;   /* the latest that held it */
} builder;

/* The part's piece in the scenario that is being made. If it is new, it gets this weight. */
static uint32_t piece_for(builder *b, uint32_t part, double weight) {
    if (b->piece_of[part] <= b->all->items[b->all->count].first_piece) {
        b->all->weights[b->all->piece_count++] = weight;
        b->piece_of[part] = b->all->piece_count;
    }
    return b->piece_of[part] - 1;
}

static bool add_scenario(builder *b, uint32_t risk, uint32_t island, double rate) {
    kecm_scenarios *all = b->all;
    const kecm_halving *h = &b->halving;
    const kecm_layout *graph = h->graph;
    const uint64_t size = 1 + h->pieces.count + 2 * (uint64_t)h->crossing_count[0];
    bool ok = all->piece_count + all->owners.count + size < KECM_NONE &&
              KECM_RESERVE(graph->host, all->items, all->count + 2) &&
              KECM_RESERVE(graph->host, all->weights, all->piece_count + size) &&
              KECM_RESERVE(graph->host, all->reconnections, all->owners.count + size);
    if (!ok) {
        return false;
    }
    if (graph->has_sources) {
        (void)piece_for(b, kecm_piece_of(h, graph->site_count), (double)INFINITY);
    }
    for (size_t i = 0; i < h->pieces.count; i++) {
        const kecm_part *part = &h->parts[h->pieces.items[i]];
        if (part->island == island) {
            (void)piece_for(b, h->pieces.items[i],
                            kecm_from_weight(part->weight, graph->weight_unit));
        }
    }
    for (uint32_t i = 0; ok && i < h->crossing_count[0]; i++) {
        const uint32_t candidate = h->crossing[i].id;
        const uint32_t link = graph->built_count + b->offers[candidate].id;
        if (b->risk_of_link[link] != risk) {
            const uint32_t id = (uint32_t)all->owners.count;
            const uint32_t near = piece_for(b, kecm_piece_of(h, graph->links[link].u), 0.0);
            const uint32_t far = piece_for(b, kecm_piece_of(h, graph->links[link].v), 0.0);
            all->reconnections[id] = (kecm_reconnection){0.0, all->count, {near, far}, KECM_NONE};
            ok = kecm_push_edge(graph->host, &all->owners, (kecm_edge){candidate, id});
        }
    }
    all->items[all->count].rate = rate;
    all->items[all->count].last_bought = KECM_NONE;
    all->items[++all->count] = (kecm_scenario){.first_piece = all->piece_count,
                                               .first_reconnection = (uint32_t)all->owners.count};
    return ok && kecm_count_work(graph->host, size);
}

static bool add_scenarios_of_risk(builder *b, uint32_t risk, double rate) {
    const kecm_halving *h = &b->halving;
    const kecm_id_table *links = &h->graph->links_of_risk;
    for (uint32_t i = links->first[risk]; i < links->first[risk + 1]; i++) {
        b->risk_of_link[links->items[i]] = risk;
    }
    bool ok = kecm_enter_risk(&b->halving, risk);
    for (size_t i = 0; ok && rate > 0.0 && i < h->pieces.count; i++) {
        const uint32_t island = h->parts[h->pieces.items[i]].island;
        if (b->risk_of_island[island] != risk) {
            b->risk_of_island[island] = risk;
            ok = add_scenario(b, risk, island, rate);
        }
    }
    return ok;
}

static kecm_edge parts_at_ends(const kecm_halving *h, uint32_t offer) {
    const kecm_edge ends = h->graph->links[h->graph->built_count + offer];
    return kecm_ordered(h->part_of[ends.u], h->part_of[ends.v]);
}

/*
 * Offers that never fail and that join the same two parts act alike in every scenario, so only the
 * cheapest is worth having. Where every pair is on offer, that leaves a small share of them.
 */
static bool drop_dearer_twins(const kecm_halving *h, kecm_ranking *offers) {
    const kecm_layout *view = h->graph;
    kecm_edge_list safe = {0}; /* pairs of a lower part and a candidate that never fails */
    kecm_id_table by_part = {0};
    uint32_t *partner = NULL; /* by higher part: the latest lower one that it was joined to */
    bool ok = kecm_reserve_filled(view->host, &partner, h->part_count, KECM_NONE);
    for (uint32_t i = 0; ok && i < offers->count; i++) {
        const uint32_t link = view->built_count + offers->items[i].id;
        if (view->risks_of_link.first[link] == view->risks_of_link.first[link + 1]) {
            ok = kecm_push_edge(view->host, &safe,
                                (kecm_edge){parts_at_ends(h, offers->items[i].id).u, i});
        }
    }
    ok = ok && kecm_tabulate(view->host, safe, false, h->part_count, &by_part);
    for (size_t i = 0; ok && i < safe.count; i++) {
        uint32_t *offer = &offers->items[by_part.items[i]].id;
        const kecm_edge parts = parts_at_ends(h, *offer);
        *offer = partner[parts.v] == parts.u ? KECM_NONE : *offer;
        partner[parts.v] = parts.u;
    }
    size_t kept = 0;
    for (size_t i = 0; i < offers->count; i++) {
        offers->items[kept] = offers->items[i];
        kept += offers->items[i].id != KECM_NONE;
    }
    offers->count = kept;
    return ok;
}

bool kecm_list_scenarios(kecm_scenarios *all, const kecm_layout *graph,
                         const kecm_audit_answer *spots, bool sites_fail, bool keeps_all,
                         kecm_ranking *offers) {
    const kecm_host *host = graph->host;
    kecm_failure *failures = NULL;
    uint32_t count = 0;
    bool ok = KECM_RESERVE(host, failures, 2 * (uint64_t)graph->site_count + graph->risk_count);
    for (kecm_failure_kind kind = KECM_FAIL_LINK; ok && kind <= KECM_FAIL_RISK; kind++) {
        for (size_t i = 0; i < spots->found[kind].count && (sites_fail || kind != KECM_FAIL_SITE);
             i++) {
            failures[count++] = (kecm_failure){kind, spots->found[kind].items[i].index};
        }
    }
    kecm_layout view = *graph;
    builder b = {.all = all, .offers = offers->items};
    ok = ok && kecm_view_as_risks(&view, failures, count) &&
         kecm_halving_init(&b.halving, &view, &spots->shown);
    if (ok && !keeps_all) {
        ok = drop_dearer_twins(&b.halving, offers);
    }
    ok = ok && KECM_RESERVE(host, b.halving.crossing, offers->count) &&
         kecm_reserve_filled(host, &b.piece_of, graph->site_count + 1, 0) &&
         kecm_reserve_filled(host, &b.risk_of_island, graph->site_count + 1, KECM_NONE) &&
         kecm_reserve_filled(host, &b.risk_of_link, graph->link_count, KECM_NONE) &&
         KECM_RESERVE_ZEROED(host, all->items, 1);
    b.halving.crossing_count[b.halving.top_level + 1] = (uint32_t)offers->count;
    for (uint32_t i = 0; ok && i < offers->count; i++) {
        const kecm_edge parts = parts_at_ends(&b.halving, offers->items[i].id);
        b.halving.crossing[i] = (kecm_crossing){{parts.u, parts.v}, i};
    }
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = add_scenarios_of_risk(&b, i, kecm_rate_of(graph, failures[i].kind, failures[i].index));
    }
    return ok;
}
