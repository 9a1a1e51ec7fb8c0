#include "study/budget.h"

#include <math.h>

#include "base/lists.h"
#include "base/progress.h"
#include "base/tuning.h"
#include "study/scenarios.h"

/* In place of a ratio: the candidate cannot be bought now. */
#define UNAVAILABLE (-1.0)

enum {
    /* The local search takes so many steps for each candidate and scenario. The first few get more.
     */
    STEPS_FOR_EACH = KECM_THRESHOLD(100, 4),
    STEPS_FOR_FIRST = KECM_THRESHOLD(5000, 64),
    FIRST_FEW = 512,
    /* An offer between islands is in every scenario. So many such reconnections are allowed. */
    MOST_DETOURS = 1 << 16
};

typedef struct search {
    kecm_scenarios all; /* its candidates are in order of rising cost */
    /*
     * A tournament tree: node i has the greater of nodes 2i and 2i + 1, and candidate c is the leaf
     * `candidate_count + c`. A leaf is at least the candidate's benefit over its cost. Rises are
     * added at once, and falls are found only when it wins, as in Minoux's lazy greedy method.
     */
    double *ratios;
    kecm_id_list bought;
    kecm_id_list dropped; /* by the current move */
    double money;
    double spent;
    double gain;      /* in benefit, since the current move began */
    uint64_t counted; /* the part of the work that progress has been told of */
    uint64_t random;
} search;

static double ratio_of(const search *s, uint32_t candidate, double benefit) {
    const double cost = s->all.candidates[candidate].cost;
    return cost > 0.0 ? benefit / cost : (benefit > 0.0 ? (double)INFINITY : 0.0);
}

static void set_ratio(search *s, uint32_t candidate, double ratio) {
    for (size_t node = (size_t)s->all.candidate_count + candidate;
         node > 0 && s->ratios[node] != ratio; node /= 2) {
        s->ratios[node] = ratio;
        ratio = ratio > s->ratios[node ^ 1U] ? ratio : s->ratios[node ^ 1U];
        s->all.work++;
    }
}

static void on_rise(void *user, uint32_t candidate, double rise) {
    search *s = user;
    const double ratio = s->ratios[s->all.candidate_count + candidate];
    if (ratio >= 0.0) {
        set_ratio(s, candidate, ratio + ratio_of(s, candidate, rise));
    }
}

static void make_available(search *s, uint32_t candidate) {
    set_ratio(s, candidate, ratio_of(s, candidate, kecm_benefit_of(&s->all, candidate)));
}

/* The available candidate with the best ratio, from `first` up to `end`; or KECM_NONE. */
static uint32_t find_best(search *s, uint32_t first, uint32_t end) {
    const uint32_t count = s->all.candidate_count;
    for (;;) {
        uint32_t best = 0; /* node 0 is always unavailable */
        for (uint32_t left = count + first, right = count + end; left < right;
             left = (left + 1) / 2, right /= 2) {
            best = left % 2 == 1 && s->ratios[left] > s->ratios[best] ? left : best;
            best = right % 2 == 1 && s->ratios[right - 1] > s->ratios[best] ? right - 1 : best;
            s->all.work++;
        }
        if (best == 0) {
            return KECM_NONE;
        }
        const double bound = s->ratios[best];
        while (best < count) {
            best = 2 * best + (s->ratios[2 * (size_t)best] < bound);
        }
        make_available(s, best - count);
        if (s->ratios[best] >= bound) {
            return best - count;
        }
    }
}

/* The number of candidates that cost no more than is left. */
static uint32_t count_affordable(const search *s) {
    uint32_t low = 0;
    for (uint32_t high = s->all.candidate_count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        const bool is_affordable = s->spent + s->all.candidates[middle].cost <= s->money;
        low = is_affordable ? middle + 1 : low;
        high = is_affordable ? high : middle;
    }
    return low;
}

static void buy(search *s, uint32_t candidate) {
    assert(candidate < s->all.candidate_count && !s->all.candidates[candidate].is_bought);
    s->gain += kecm_benefit_of(&s->all, candidate);
    s->spent += s->all.candidates[candidate].cost;
    s->bought.items[s->bought.count++] = candidate;
    set_ratio(s, candidate, UNAVAILABLE);
    kecm_toggle_candidate(&s->all, candidate, on_rise, s);
}

/* Drops the purchase at this position of `bought`, and returns it. It stays unavailable. */
static uint32_t drop(search *s, size_t position) {
    const uint32_t candidate = s->bought.items[position];
    s->bought.items[position] = s->bought.items[--s->bought.count];
    kecm_toggle_candidate(&s->all, candidate, on_rise, s);
    s->spent -= s->all.candidates[candidate].cost;
    s->gain -= kecm_benefit_of(&s->all, candidate);
    return candidate;
}

static bool count_work(search *s) {
    const uint64_t steps = s->all.work - s->counted;
    s->counted = s->all.work;
    return kecm_count_work(s->all.graph->host, steps);
}

static bool fill_greedily(search *s) {
    for (;;) {
        const uint32_t best = find_best(s, 0, count_affordable(s));
        if (best == KECM_NONE || s->ratios[s->all.candidate_count + best] == 0.0) {
            return true;
        }
        buy(s, best);
        if (!count_work(s)) {
            return false;
        }
    }
}

/*
 * Fills up, drops each purchase that the others have made useless, and spends what that frees. The
 * rounds are limited, as the rounding of weights could make one look useful and useless in turn.
 */
static bool fill_and_prune(search *s) {
    bool ok = true;
    for (size_t round = 0, filled = SIZE_MAX; ok && s->bought.count < filled && round < 8;
         round++) {
        ok = fill_greedily(s);
        filled = s->bought.count;
        for (size_t position = filled; ok && position-- > 0;) {
            s->gain = 0.0;
            const uint32_t candidate = drop(s, position);
            (s->gain < 0.0 ? buy : make_available)(s, candidate);
            ok = count_work(s);
        }
    }
    return ok;
}

static bool was_dropped(const search *s, uint32_t candidate) {
    size_t i = 0;
    while (i < s->dropped.count && s->dropped.items[i] != candidate) {
        i++;
    }
    return i < s->dropped.count;
}

/* Buying back comes before dropping, so that fewer scenarios change, and fewer benefits with them.
 */
static void undo_move(search *s, size_t kept_count) {
    const size_t moved_count = s->bought.count;
    for (size_t i = 0; i < s->dropped.count; i++) {
        if (!s->all.candidates[s->dropped.items[i]].is_bought) {
            buy(s, s->dropped.items[i]);
        }
    }
    for (size_t position = moved_count; position-- > kept_count;) {
        if (!was_dropped(s, s->bought.items[position])) {
            make_available(s, drop(s, position));
        }
    }
}

/* The best candidate in a random range of costs. Half of the ranges end at the dearest affordable.
 */
static uint32_t draw_opening(search *s) {
    const uint32_t end = count_affordable(s);
    const uint32_t first = kecm_random_below(&s->random, end);
    const uint32_t length = 1 + kecm_random_below(&s->random, 2 * (end - first));
    return find_best(s, first, kecm_min(first + length, end));
}

/* A move is kept if it has more benefit or, within rounding, as much for less money. */
static bool try_move(search *s) {
    const double spent = s->spent;
    s->gain = 0.0;
    s->dropped.count = 0;
    for (bool more = true; more && s->bought.count > 0;
         more = kecm_random_fraction(&s->random) < 0.6) {
        s->dropped.items[s->dropped.count++] =
            drop(s, kecm_random_below(&s->random, (uint32_t)s->bought.count));
    }
    const size_t kept_count = s->bought.count;
    const double rounding = -s->gain * 0x1p-40;
    const uint32_t opening = draw_opening(s);
    if (opening != KECM_NONE) {
        buy(s, opening);
    }
    for (size_t i = 0; i < s->dropped.count; i++) {
        make_available(s, s->dropped.items[i]);
    }
    const bool ok = fill_greedily(s);
    if (s->gain <= rounding && (s->gain < -rounding || s->spent >= spent)) {
        undo_move(s, kept_count);
        s->spent = spent;
    }
    s->all.work++;
    return ok && count_work(s);
}

static bool choose(search *s) {
    const uint64_t size = (uint64_t)s->all.candidate_count + s->all.count;
    const uint64_t steps =
        STEPS_FOR_EACH * size + STEPS_FOR_FIRST * (size < FIRST_FEW ? size : FIRST_FEW);
    bool ok = fill_and_prune(s);
    kecm_begin_stage(s->all.graph->host, 1.0);
    for (const uint64_t start = s->all.work; ok && s->all.work - start < steps;) {
        kecm_advance_stage(s->all.graph->host, (double)(s->all.work - start) / (double)steps);
        ok = try_move(s);
    }
    return ok && fill_and_prune(s);
}

/* Buys the available candidates best first. Each loss is summed from the last, to end at its exact
 * value. */
static bool buy_in_order(search *s, kecm_budget *shown) {
    kecm_purchase *purchases = NULL;
    bool ok = KECM_RESERVE(s->all.graph->keeper, purchases, shown->purchase_count);
    s->spent = 0.0;
    for (size_t i = 0; ok && i < shown->purchase_count; i++) {
        const uint32_t best = find_best(s, 0, s->all.candidate_count);
        s->gain = 0.0;
        buy(s, best);
        purchases[i] = (kecm_purchase){s->all.candidates[best].offer, s->gain, 0.0};
        ok = count_work(s);
    }
    shown->purchases = purchases;
    shown->cost = s->spent;
    shown->loss = kecm_expected_loss(&s->all);
    double loss = shown->loss;
    for (size_t i = shown->purchase_count; ok && i-- > 0;) {
        purchases[i].loss = loss < shown->loss_before ? loss : shown->loss_before;
        loss += purchases[i].benefit;
    }
    return ok;
}

/* Undoes the purchases, and leaves only those available. */
static bool start_over(search *s) {
    for (size_t node = 0; node < 2 * (size_t)s->all.candidate_count + 1; node++) {
        s->ratios[node] = UNAVAILABLE;
    }
    bool ok = true;
    while (ok && s->bought.count > 0) {
        make_available(s, drop(s, s->bought.count - 1));
        ok = count_work(s);
    }
    return ok;
}

/* Whether the offer has an end in an island other than that of the sources, or of its other end. */
static bool leaves_island(const kecm_layout *graph, const kecm_audit *islands, uint32_t offer) {
    const kecm_edge ends = graph->links[graph->built_count + offer];
    const uint32_t a = islands->island_of[ends.u];
    const uint32_t b = islands->island_of[ends.v];
    return a != b && (!graph->has_sources || kecm_max(a, b) >= islands->supplied_island_count);
}

static bool list_candidates(kecm_scenarios *all, const kecm_budget_request *request,
                            const kecm_audit_answer *spots) {
    const kecm_layout *graph = all->graph;
    const uint32_t offer_count = graph->link_count - graph->built_count;
    uint32_t *is_given = NULL;
    kecm_ranking order = {0};
    bool ok = kecm_reserve_filled(graph->host, &is_given, offer_count, 0);
    for (size_t i = 0; ok && i < request->offer_count; i++) {
        is_given[request->offers[i]] = 1;
    }
    for (uint32_t offer = 0; ok && offer < offer_count; offer++) {
        if (request->only_ranks ? is_given[offer] > 0 : graph->costs[offer] <= request->money) {
            ok = kecm_push_ranked(graph->host, &order, (kecm_ranked){graph->costs[offer], {offer}});
        }
    }
    ok = ok && kecm_sort(graph->host, &order) &&
         KECM_RESERVE(graph->host, all->candidates, order.count + 1);
    uint64_t detours = 0;
    for (size_t i = 0; ok && i < order.count; i++) {
        const kecm_ranked offer = order.items[i];
        const bool is_detour =
            !request->only_ranks && leaves_island(graph, &spots->shown, offer.id);
        detours += is_detour ? kecm_count_findings(spots) : 0;
        if (!is_detour || detours <= MOST_DETOURS) {
            all->candidates[all->candidate_count++] =
                (kecm_candidate){offer.key, offer.id, 0, false};
        }
    }
    if (ok) {
        all->candidates[all->candidate_count] = (kecm_candidate){0};
    }
    return ok;
}

bool kecm_find_budget(const kecm_layout *graph, const kecm_budget_request *request,
                      kecm_budget *answer) {
    const kecm_host *host = graph->host;
    search s = {.all.graph = graph, .money = request->money};
    kecm_layout view = *graph;
    view.keeper = host; /* the weak spots are no part of the answer */
    kecm_audit_answer spots = {0};
    bool ok = kecm_find_weak_spots(&view, 0.05, &spots) && list_candidates(&s.all, request, &spots);
    kecm_begin_stage(host, request->only_ranks ? 1.0 : 0.25);
    ok = ok && kecm_list_scenarios(&s.all, &spots, request->sites_fail, request->only_ranks);
    const uint32_t count = s.all.candidate_count;
    ok = ok && KECM_RESERVE(host, s.ratios, 2 * (uint64_t)count + 1) &&
         KECM_RESERVE(host, s.bought.items, count) && KECM_RESERVE(host, s.dropped.items, count) &&
         start_over(&s);
    if (ok) {
        answer->loss_before = kecm_expected_loss(&s.all);
        answer->purchase_count = count;
    }
    for (uint32_t candidate = 0; ok && candidate < count; candidate++) {
        make_available(&s, candidate);
        ok = count_work(&s);
    }
    if (ok && !request->only_ranks) {
        ok = choose(&s);
        answer->purchase_count = s.bought.count;
        ok = ok && start_over(&s);
    }
    ok = ok && buy_in_order(&s, answer);
    if (!request->only_ranks && answer->cost > request->money) {
        answer->cost = request->money; /* the same sum, but for its rounding in this order */
    }
    return ok;
}
