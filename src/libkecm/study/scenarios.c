#include "study/scenarios.h"

#include <math.h>

#include "base/progress.h"
#include "study/risks.h"

typedef struct kecm_piece {
    double own_weight;
    double weight; /* of its set, if it stands for that */
} piece;

/* Undoes all merges in a scenario. */
static void part_pieces(kecm_scenarios *all, kecm_scenario *in) {
    in->served = in->first_piece;
    in->lost_count = 0;
    in->merge_count = 0;
    for (uint32_t i = in->first_piece; i < in[1].first_piece; i++) {
        all->sets.parent[i] = KECM_NONE;
        all->pieces[i].weight = all->pieces[i].own_weight;
        in->served = all->pieces[i].weight > all->pieces[in->served].weight ? i : in->served;
        in->lost_count += all->pieces[i].weight > 0.0;
    }
    in->lost_count -= in->lost_count > 0;
    all->work += in[1].first_piece - in->first_piece;
}

static void merge_pieces(kecm_scenarios *all, kecm_scenario *in, const kecm_reconnection *by) {
    const uint32_t a = kecm_sets_find(&all->sets, by->pieces[0]);
    const uint32_t b = kecm_sets_find(&all->sets, by->pieces[1]);
    if (a != b) {
        const double weight = all->pieces[a].weight + all->pieces[b].weight;
        const bool is_served =
            in->served == a || in->served == b || weight > all->pieces[in->served].weight;
        kecm_sets_join(&all->sets, a, b); /* the lesser number stands for both */
        in->lost_count -= all->pieces[a].weight > 0.0 && all->pieces[b].weight > 0.0;
        in->merge_count++;
        in->served = is_served ? kecm_min(a, b) : in->served;
        all->pieces[kecm_min(a, b)].weight = weight;
    }
}

/* A set is saved by joining the served one. Two others save what they then weigh beyond it. */
static inline double benefit_in(kecm_scenarios *all, const kecm_scenario *in,
                                const kecm_reconnection *by) {
    if (in->lost_count == 0) {
        return 0.0;
    }
    const uint32_t a = kecm_sets_find(&all->sets, by->pieces[0]);
    const uint32_t b = kecm_sets_find(&all->sets, by->pieces[1]);
    const double saved =
        a == in->served || b == in->served
            ? all->pieces[a ^ b ^ in->served].weight
            : all->pieces[a].weight + all->pieces[b].weight - all->pieces[in->served].weight;
    return a != b && saved > 0.0 ? in->rate * saved : 0.0;
}

double kecm_benefit_of(kecm_scenarios *all, uint32_t candidate) {
    const kecm_candidate *own = &all->candidates[candidate];
    double benefit = 0.0;
    for (uint32_t i = own->first_reconnection; i < own[1].first_reconnection; i++) {
        benefit += benefit_in(all, &all->items[all->by_candidate[i].other], &all->by_candidate[i]);
    }
    all->work += own[1].first_reconnection - own->first_reconnection;
    return benefit;
}

double kecm_expected_loss(kecm_scenarios *all) {
    double loss = 0.0;
    for (const kecm_scenario *in = all->items; in < &all->items[all->count]; in++) {
        for (uint32_t i = in->first_piece; i < in[1].first_piece; i++) {
            if (i != in->served && kecm_sets_find(&all->sets, i) == i) {
                loss += in->rate * all->pieces[i].weight;
            }
        }
    }
    return loss;
}

/* A union-find cannot split a set, so after a drop the scenario is merged afresh. */
static void merge_afresh(kecm_scenarios *all, kecm_scenario *in) {
    part_pieces(all, in);
    for (uint32_t i = in->first_reconnection;
         in->bought_count > 0 && in->lost_count > 0 && i < in[1].first_reconnection; i++) {
        if (all->candidates[all->by_scenario[i].other].is_bought) {
            merge_pieces(all, in, &all->by_scenario[i]);
        }
        all->work++;
    }
}

/* A scenario that lost nothing had only benefits of 0, and `benefits` was then left out of date. */
static void report_rises(kecm_scenarios *all, const kecm_scenario *in, bool lost_nothing,
                         kecm_rise_fn on_rise, void *user) {
    for (uint32_t i = in->first_reconnection; i < in[1].first_reconnection; i++) {
        const double before = lost_nothing ? 0.0 : all->benefits[i];
        all->benefits[i] = benefit_in(all, in, &all->by_scenario[i]);
        if (all->benefits[i] > before) {
            on_rise(user, all->by_scenario[i].other, all->benefits[i] - before);
        }
    }
    all->work += in[1].first_reconnection - in->first_reconnection;
}

void kecm_toggle_candidate(kecm_scenarios *all, uint32_t candidate, kecm_rise_fn on_rise,
                           void *user) {
    kecm_candidate *toggled = &all->candidates[candidate];
    toggled->is_bought = !toggled->is_bought;
    for (uint32_t i = toggled->first_reconnection; i < toggled[1].first_reconnection; i++) {
        kecm_scenario *in = &all->items[all->by_candidate[i].other];
        const kecm_scenario before = *in;
        in->bought_count += toggled->is_bought ? 1 : UINT32_MAX;
        if (toggled->is_bought) {
            merge_pieces(all, in, &all->by_candidate[i]);
        } else if (in->bought_count == 0 || in[1].first_piece - in->first_piece > 2) {
            merge_afresh(all, in); /* of two pieces, any other purchase keeps them merged */
        }
        if (in->lost_count > 0 && in->merge_count != before.merge_count) {
            report_rises(all, in, before.lost_count == 0, on_rise, user);
        }
    }
}

/* Makes `view` the network with its weak spots for risks. */
static bool view_as_risks(kecm_layout *view, const kecm_audit_answer *spots, bool sites_fail,
                          double **rates) {
    const kecm_layout graph = *view;
    const kecm_findings *found = spots->found;
    const size_t most = kecm_count_findings(spots);
    kecm_risk *links = NULL;
    kecm_risk_sites *sites = NULL;
    view->risk_count = 0;
    view->links_of_risk = view->sites_of_risk = view->risks_of_link = (kecm_id_table){0};
    bool ok = KECM_RESERVE(graph.host, links, most) && KECM_RESERVE(graph.host, sites, most) &&
              KECM_RESERVE(graph.host, *rates, most);
    for (kecm_failure_kind kind = KECM_FAIL_LINK; ok && kind <= KECM_FAIL_RISK; kind++) {
        for (size_t i = 0; i < found[kind].count && (sites_fail || kind != KECM_FAIL_SITE); i++) {
            const uint32_t *index = &found[kind].items[i].index;
            const uint32_t risk = view->risk_count++;
            links[risk] = (kecm_risk){index, kind == KECM_FAIL_LINK};
            sites[risk] = (kecm_risk_sites){index, kind == KECM_FAIL_SITE};
            if (kind == KECM_FAIL_RISK) {
                links[risk].links =
                    kecm_list_of(&graph.links_of_risk, *index, &links[risk].link_count);
                sites[risk].sites =
                    kecm_list_of(&graph.sites_of_risk, *index, &sites[risk].site_count);
            }
            (*rates)[risk] = kecm_rate_of(&graph, kind, *index);
        }
    }
    return ok && kecm_list_risks(view, links, sites);
}

typedef struct builder {
    kecm_scenarios *all;
    kecm_halving halving;
    uint32_t *piece_of;  /* by root part: one more than its latest piece, or 0 */
    uint32_t *last_risk; /* by island, and then by link: the latest that broke or held it */
} builder;

/* The part's piece in the scenario that is being made. If it is new, it gets this weight. */
static uint32_t piece_for(builder *b, uint32_t part, double weight) {
    kecm_scenario *in = &b->all->items[b->all->count];
    if (b->piece_of[part] <= in->first_piece) {
        b->all->pieces[in[1].first_piece++].own_weight = weight;
        b->piece_of[part] = in[1].first_piece;
    }
    return b->piece_of[part] - 1;
}

static bool add_scenario(builder *b, uint32_t risk, uint32_t island, double rate) {
    kecm_scenarios *all = b->all;
    const kecm_halving *h = &b->halving;
    const kecm_layout *graph = all->graph;
    const kecm_scenario start = all->items[all->count];
    const uint64_t crossing_count = h->crossing_end[0] - h->crossing_end[1];
    const uint64_t size = 1 + h->pieces.count + 2 * crossing_count;
    if (kecm_max(start.first_piece, start.first_reconnection) + size >= KECM_NONE ||
        !KECM_RESERVE(graph->host, all->items, all->count + 2) ||
        !KECM_RESERVE(graph->host, all->pieces, start.first_piece + size) ||
        !KECM_RESERVE(graph->host, all->sets.parent, start.first_piece + size) ||
        !KECM_RESERVE(graph->host, all->by_scenario, start.first_reconnection + crossing_count)) {
        return false;
    }
    kecm_scenario *in = &all->items[all->count];
    in[1] = start;
    in->rate = rate;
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
    for (size_t i = h->crossing_end[1]; i < h->crossing_end[0]; i++) {
        const kecm_crossing pair = h->crossing[i];
        kecm_candidate *candidate = &all->candidates[pair.id];
        if (b->last_risk[graph->site_count + graph->built_count + candidate->offer] != risk) {
            kecm_reconnection *added = &all->by_scenario[in[1].first_reconnection++];
            added->other = pair.id;
            added->pieces[0] = piece_for(b, pair.parts[0], 0.0);
            added->pieces[1] = piece_for(b, pair.parts[1], 0.0);
            candidate->first_reconnection++;
        }
    }
    all->count++;
    part_pieces(all, in);
    return kecm_count_work(graph->host, size);
}

static bool add_scenarios_of_risk(builder *b, uint32_t risk, double rate) {
    const kecm_halving *h = &b->halving;
    const kecm_id_table *links = &h->graph->links_of_risk;
    for (uint32_t i = links->first[risk]; i < links->first[risk + 1]; i++) {
        b->last_risk[h->graph->site_count + links->items[i]] = risk;
    }
    bool ok = kecm_enter_risk(&b->halving, risk);
    for (size_t i = 0; ok && rate > 0.0 && i < h->pieces.count; i++) {
        const uint32_t island = h->parts[h->pieces.items[i]].island;
        if (b->last_risk[island] != risk) {
            b->last_risk[island] = risk;
            ok = add_scenario(b, risk, island, rate);
        }
    }
    return ok;
}

/* A counting sort. Each candidate's `first_reconnection` starts as the number that it has. */
static bool list_by_candidate(kecm_scenarios *all) {
    const uint32_t count = all->items[all->count].first_reconnection;
    for (uint32_t i = 0; i < all->candidate_count; i++) {
        all->candidates[i + 1].first_reconnection += all->candidates[i].first_reconnection;
    }
    bool ok = KECM_RESERVE(all->graph->host, all->by_candidate, count) &&
              KECM_RESERVE(all->graph->host, all->benefits, count);
    for (uint32_t i = count, scenario = all->count; ok && i-- > 0;) {
        while (i < all->items[scenario].first_reconnection) {
            scenario--;
        }
        const kecm_reconnection by = all->by_scenario[i];
        all->benefits[i] = benefit_in(all, &all->items[scenario], &by);
        all->by_candidate[--all->candidates[by.other].first_reconnection] =
            (kecm_reconnection){scenario, {by.pieces[0], by.pieces[1]}};
        ok = kecm_count_work(all->graph->host, 1);
    }
    return ok;
}

static kecm_edge parts_at_ends(const builder *b, uint32_t candidate) {
    const kecm_layout *view = b->halving.graph;
    const kecm_edge ends = view->links[view->built_count + b->all->candidates[candidate].offer];
    return (kecm_edge){b->halving.part_of[ends.u], b->halving.part_of[ends.v]};
}

/*
 * Offers that never fail and that join the same two parts act alike in every scenario, so only the
 * cheapest is worth having. Where every pair is on offer, that leaves a small share of them.
 */
static bool drop_dearer_twins(builder *b) {
    kecm_scenarios *all = b->all;
    const kecm_layout *view = b->halving.graph;
    uint32_t *cheapest = NULL; /* by lower part: its first candidate */
    uint32_t *next = NULL;     /* by candidate: the next dearer one of that part */
    uint32_t *partner = NULL;  /* by higher part: the latest lower one that it was joined to */
    if (!kecm_reserve_filled(view->host, &cheapest, b->halving.part_count, KECM_NONE) ||
        !kecm_reserve_filled(view->host, &partner, b->halving.part_count, KECM_NONE) ||
        !KECM_RESERVE(view->host, next, all->candidate_count)) {
        return false;
    }
    for (uint32_t i = all->candidate_count; i-- > 0;) {
        const uint32_t link = view->built_count + all->candidates[i].offer;
        if (view->risks_of_link.first[link] == view->risks_of_link.first[link + 1]) {
            const kecm_edge parts = parts_at_ends(b, i);
            next[i] = cheapest[kecm_min(parts.u, parts.v)];
            cheapest[kecm_min(parts.u, parts.v)] = i;
        }
    }
    for (uint32_t low = 0; low < b->halving.part_count; low++) {
        for (uint32_t i = cheapest[low]; i != KECM_NONE; i = next[i]) {
            const kecm_edge parts = parts_at_ends(b, i);
            uint32_t *seen = &partner[kecm_max(parts.u, parts.v)];
            all->candidates[i].offer = *seen == low ? KECM_NONE : all->candidates[i].offer;
            *seen = low;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i <= all->candidate_count; i++) { /* with the one that marks the end */
        all->candidates[kept] = all->candidates[i];
        kept += all->candidates[i].offer != KECM_NONE;
    }
    all->candidate_count = kept - 1;
    return true;
}

bool kecm_list_scenarios(kecm_scenarios *all, const kecm_audit_answer *spots, bool sites_fail,
                         bool keeps_all) {
    kecm_layout view = *all->graph;
    const kecm_host *host = view.host;
    builder b = {.all = all};
    double *rates = NULL;
    bool ok = view_as_risks(&view, spots, sites_fail, &rates) &&
              kecm_halving_init(&b.halving, &view, &spots->shown);
    if (ok && !keeps_all) {
        ok = drop_dearer_twins(&b);
    }
    ok = ok && KECM_RESERVE(host, b.halving.crossing, all->candidate_count) &&
         kecm_reserve_filled(host, &b.piece_of, view.site_count + 1, 0) &&
         kecm_reserve_filled(host, &b.last_risk, view.site_count + view.link_count, KECM_NONE) &&
         KECM_RESERVE(host, all->items, 1);
    if (ok) {
        all->items[0] = (kecm_scenario){0};
        b.halving.crossing_end[b.halving.top_level + 1] = all->candidate_count;
    }
    for (uint32_t i = 0; ok && i < all->candidate_count; i++) {
        const kecm_edge parts = parts_at_ends(&b, i);
        b.halving.crossing[i] = (kecm_crossing){{parts.u, parts.v}, i};
    }
    for (uint32_t risk = 0; ok && risk < view.risk_count; risk++) {
        ok = add_scenarios_of_risk(&b, risk, rates[risk]);
    }
    return ok && list_by_candidate(all);
}
