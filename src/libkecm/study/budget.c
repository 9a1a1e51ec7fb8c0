/*
 * What to build first. With bridges alone this is budgeted maximum coverage, which is NP-hard.
 *
 * The first choice is greedy, by benefit over cost. Then a local search drops a few purchases, buys
 * one that greed would pass over, fills up greedily, and goes back if that was worse. It ends after
 * an amount of work in proportion to the input. Last, the purchases are put in greedy order.
 */
#include <math.h>

#include "base/progress.h"
#include "base/tuning.h"
#include "base/union_find.h"
#include "study/questions.h"
#include "study/scenarios.h"

/* In place of a ratio: the candidate cannot be bought now. */
#define UNAVAILABLE (-1.0)

enum {
    /* The steps of the local search for each candidate and scenario. The first few get more. */
    STEPS_FOR_EACH = KECM_THRESHOLD(80, 4),
    STEPS_FOR_FIRST = KECM_THRESHOLD(5600, 64),
    FIRST_FEW = 512,
    SMALL_NETWORK = 1000 /* links, offers and risks */
};

typedef struct search {
    const kecm_host *host;
    kecm_ranking candidates; /* the offers that may be bought, by rising cost */
    kecm_scenarios all;
    /* The reconnections again, by candidate, so that both kinds of list are read straight on. */
    kecm_reconnection *own;
    uint32_t *first_own; /* by candidate, and one more */
    kecm_sets sets;      /* of pieces */
    double *set_weights; /* by piece; 0 unless it stands for a set */
    /*
     * A tournament tree: node i has the greater of nodes 2i and 2i + 1, and candidate c is the leaf
     * `candidates.count + c`. A leaf is at least the candidate's benefit over its cost. Rises are
     * added at once, and falls are found only when it wins, as in Minoux's lazy greedy method.
     */
    double *ratios;
    kecm_id_list bought;
    double money;
    double spent;
    double gain;   /* in benefit, since the current move began */
    uint64_t work; /* in steps, so far */
    uint64_t random;
} search;

static void add_work(search *s, uint64_t steps) {
    s->work += steps;
    kecm_add_work(s->host, steps);
}

static double ratio_of(const search *s, uint32_t candidate, double benefit) {
    const double cost = s->candidates.items[candidate].key;
    return cost > 0.0 ? benefit / cost : (benefit > 0.0 ? (double)INFINITY : 0.0);
}

static void set_ratio(search *s, uint32_t candidate, double ratio) {
    for (size_t node = s->candidates.count + candidate; node > 0 && s->ratios[node] != ratio;
         node /= 2) {
        s->ratios[node] = ratio;
        ratio = ratio > s->ratios[node ^ 1U] ? ratio : s->ratios[node ^ 1U];
        s->work++;
    }
}

/* Merges the scenario's pieces afresh, as a union-find cannot split a set, and finds its loss. */
static void merge_pieces(search *s, kecm_scenario *in) {
    for (uint32_t piece = in->first_piece; piece < in[1].first_piece; piece++) {
        s->sets.parent[piece] = KECM_NONE;
        s->set_weights[piece] = 0.0;
    }
    for (uint32_t i = in->last_bought; i != KECM_NONE; i = s->own[i].bought_before) {
        kecm_sets_join(&s->sets, s->own[i].pieces[0], s->own[i].pieces[1]);
        s->work++;
    }
    in->served = in->first_piece;
    in->set_count = 0;
    for (uint32_t piece = in->first_piece; piece < in[1].first_piece; piece++) {
        const uint32_t set = kecm_sets_find(&s->sets, piece);
        in->set_count += set == piece;
        s->set_weights[set] += s->all.weights[piece];
        in->served = s->set_weights[set] > s->set_weights[in->served] ? set : in->served;
    }
    in->loss = 0.0;
    for (uint32_t set = in->first_piece; set < in[1].first_piece; set++) {
        in->loss += set != in->served ? in->rate * s->set_weights[set] : 0.0;
    }
    add_work(s, in[1].first_piece - in->first_piece);
}

/* A set is saved by joining the served one. Two others save what they then weigh beyond it. */
static inline double benefit_in(search *s, const kecm_scenario *in, const kecm_reconnection *by) {
    const uint32_t a = kecm_sets_find(&s->sets, by->pieces[0]);
    const uint32_t b = kecm_sets_find(&s->sets, by->pieces[1]);
    const double saved = a == in->served || b == in->served
                             ? s->set_weights[a ^ b ^ in->served]
                             : s->set_weights[a] + s->set_weights[b] - s->set_weights[in->served];
    return a != b && saved > 0.0 ? in->rate * saved : 0.0;
}

/*
 * A purchase can raise other benefits, as a drop does. Say the loss of a site leaves the source, a
 * hamlet of 10 and a town of 90. An offer between the hamlet and the town has no benefit, until one
 * from the source to the hamlet has been bought. Then it has 90.
 */
static void update_scenario(search *s, kecm_scenario *in) {
    const kecm_scenario old = *in;
    merge_pieces(s, in);
    if (in->loss == 0.0 || in->set_count == old.set_count) {
        return;
    }
    for (uint32_t i = in->first_reconnection; i < in[1].first_reconnection; i++) {
        kecm_reconnection *by = &s->all.reconnections[i];
        const double before = old.loss > 0.0 ? by->benefit : 0.0;
        by->benefit = benefit_in(s, in, by);
        const uint32_t candidate = s->all.owners.items[i].u;
        const double *ratio = &s->ratios[s->candidates.count + candidate];
        if (by->benefit > before && *ratio >= 0.0) {
            set_ratio(s, candidate, *ratio + ratio_of(s, candidate, by->benefit - before));
        }
    }
    add_work(s, in[1].first_reconnection - in->first_reconnection);
}

static double benefit_of(search *s, uint32_t candidate) {
    double benefit = 0.0;
    for (uint32_t i = s->first_own[candidate]; i < s->first_own[candidate + 1]; i++) {
        const kecm_scenario *in = &s->all.items[s->own[i].scenario];
        benefit += in->loss > 0.0 ? benefit_in(s, in, &s->own[i]) : 0.0;
    }
    add_work(s, s->first_own[candidate + 1] - s->first_own[candidate]);
    return benefit;
}

static void make_available(search *s, uint32_t candidate) {
    set_ratio(s, candidate, ratio_of(s, candidate, benefit_of(s, candidate)));
}

static void buy(search *s, uint32_t candidate) {
    s->gain += benefit_of(s, candidate);
    s->spent += s->candidates.items[candidate].key;
    s->bought.items[s->bought.count++] = candidate;
    set_ratio(s, candidate, UNAVAILABLE);
    for (uint32_t i = s->first_own[candidate]; i < s->first_own[candidate + 1]; i++) {
        kecm_reconnection *by = &s->own[i];
        kecm_scenario *in = &s->all.items[by->scenario];
        by->bought_before = in->last_bought;
        in->last_bought = i;
        if (in->loss > 0.0) {
            update_scenario(s, in);
        }
    }
}

/* Drops the purchase at this position of `bought`, and returns it. It stays unavailable. */
static uint32_t drop(search *s, size_t position) {
    const uint32_t candidate = s->bought.items[position];
    s->bought.items[position] = s->bought.items[--s->bought.count];
    for (uint32_t i = s->first_own[candidate]; i < s->first_own[candidate + 1]; i++) {
        const kecm_reconnection *by = &s->own[i];
        uint32_t *listed = &s->all.items[by->scenario].last_bought;
        while (*listed != i) {
            listed = &s->own[*listed].bought_before;
        }
        *listed = by->bought_before;
        update_scenario(s, &s->all.items[by->scenario]);
    }
    s->spent -= s->candidates.items[candidate].key;
    s->gain -= benefit_of(s, candidate);
    return candidate;
}

/* The available candidate with the best ratio, from `first` up to `end`; or KECM_NONE. */
static uint32_t find_best(search *s, uint32_t first, uint32_t end) {
    const uint32_t count = (uint32_t)s->candidates.count;
    for (;;) {
        uint32_t best = 0; /* node 0 is always unavailable */
        for (uint32_t left = count + first, right = count + end; left < right;
             left = (left + 1) / 2, right /= 2) {
            best = left % 2 == 1 && s->ratios[left] > s->ratios[best] ? left : best;
            best = right % 2 == 1 && s->ratios[right - 1] > s->ratios[best] ? right - 1 : best;
            s->work++;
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
    for (uint32_t high = (uint32_t)s->candidates.count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        const bool is_affordable = s->spent + s->candidates.items[middle].key <= s->money;
        low = is_affordable ? middle + 1 : low;
        high = is_affordable ? high : middle;
    }
    return low;
}

static bool fill_greedily(search *s) {
    while (kecm_count_work(s->host, 1)) {
        const uint32_t best = find_best(s, 0, count_affordable(s));
        if (best == KECM_NONE || s->ratios[s->candidates.count + best] == 0.0) {
            return true;
        }
        buy(s, best);
    }
    return false;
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
            ok = kecm_count_work(s->host, 1);
        }
    }
    return ok;
}

/*
 * Drops a few purchases, buys the best candidate in a random range of costs, and fills up. Half of
 * the ranges end at the dearest that is affordable. The move is kept if it has more benefit or,
 * within rounding, as much for less money.
 */
static bool try_move(search *s) {
    const double spent = s->spent;
    uint32_t dropped[8];
    size_t count = 0;
    s->gain = 0.0;
    for (bool more = true; more && s->bought.count > 0 && count < sizeof dropped / sizeof *dropped;
         more = kecm_random_fraction(&s->random) < 0.6) {
        dropped[count++] = drop(s, kecm_random_below(&s->random, (uint32_t)s->bought.count));
    }
    const size_t kept_count = s->bought.count;
    const double rounding = -s->gain * 0x1p-40;
    const uint32_t end = count_affordable(s);
    const uint32_t first = kecm_random_below(&s->random, end);
    const uint32_t length = 1 + kecm_random_below(&s->random, 2 * (end - first));
    const uint32_t opening = find_best(s, first, kecm_min(first + length, end));
    if (opening != KECM_NONE) {
        buy(s, opening);
    }
    for (size_t i = 0; i < count; i++) {
        make_available(s, dropped[i]);
    }
    const bool ok = fill_greedily(s);
    if (s->gain <= rounding && (s->gain < -rounding || s->spent >= spent)) {
        while (s->bought.count > kept_count) {
            make_available(s, drop(s, s->bought.count - 1));
        }
        while (count > 0) {
            buy(s, dropped[--count]);
        }
        s->spent = spent;
    }
    add_work(s, 1);
    return ok;
}

/*
 * An offer between islands has no benefit alone, and is in every scenario. So only a small network
 * may buy one. The islands with a source count as one.
 */
static bool is_worth_trying(const kecm_layout *graph, const kecm_audit *islands, uint32_t offer) {
    const kecm_edge ends = graph->links[graph->built_count + offer];
    const uint32_t a = islands->island_of[ends.u];
    const uint32_t b = islands->island_of[ends.v];
    return a == b || (graph->has_sources && kecm_max(a, b) < islands->supplied_island_count) ||
           graph->link_count + graph->risk_count <= SMALL_NETWORK;
}

/* The candidates are the offers marked in `is_given` or, if that is NULL, those worth trying. */
static bool begin_search(search *s, const kecm_layout *graph, bool sites_fail,
                         const uint32_t *is_given, double stage_end) {
    const kecm_host *host = s->host = graph->host;
    kecm_layout view = *graph;
    view.keeper = host; /* the weak spots are no part of the answer */
    kecm_audit_answer spots = {0};
    bool ok = kecm_find_weak_spots(&view, 0.0, &spots);
    for (uint32_t offer = 0; ok && offer < graph->link_count - graph->built_count; offer++) {
        const double cost = graph->costs[offer];
        if (is_given != NULL ? is_given[offer] > 0
                             : cost <= s->money && is_worth_trying(graph, &spots.shown, offer)) {
            ok = kecm_push_ranked(host, &s->candidates, (kecm_ranked){cost, {offer}});
        }
    }
    kecm_begin_stage(host, stage_end);
    ok = ok && kecm_sort(host, &s->candidates) &&
         kecm_list_scenarios(&s->all, graph, &spots, sites_fail, is_given != NULL, &s->candidates);
    const uint32_t count = (uint32_t)s->candidates.count;
    kecm_id_table owned = {0};
    ok = ok && kecm_tabulate(host, s->all.owners, false, count, &owned) &&
         KECM_RESERVE(host, s->own, s->all.owners.count) &&
         KECM_RESERVE(host, s->sets.parent, s->all.piece_count) &&
         KECM_RESERVE(host, s->set_weights, s->all.piece_count) &&
         KECM_RESERVE(host, s->bought.items, count) &&
         KECM_RESERVE(host, s->ratios, 2 * (uint64_t)count + 1);
    s->first_own = owned.first;
    for (size_t i = 0; ok && i < s->all.owners.count; i++) {
        s->own[i] = s->all.reconnections[owned.items[i]];
        ok = kecm_count_work(host, 1);
    }
    for (size_t node = 0; ok && node <= 2 * (size_t)count; node++) {
        s->ratios[node] = UNAVAILABLE;
    }
    for (uint32_t i = 0; ok && i < s->all.count; i++) {
        update_scenario(s, &s->all.items[i]);
        ok = kecm_count_work(host, 1);
    }
    for (uint32_t candidate = 0; ok && candidate < count; candidate++) {
        make_available(s, candidate);
        ok = kecm_count_work(host, 1);
    }
    return ok;
}

static double expected_loss(const kecm_scenarios *all) {
    double loss = 0.0;
    for (uint32_t i = 0; i < all->count; i++) {
        loss += all->items[i].loss;
    }
    return loss;
}

/* Buys the offers best first. Each loss is summed from the last, to end at its exact value. */
bool kecm_rank_offers(const kecm_layout *graph, bool sites_fail, const uint32_t *offers,
                      size_t count, kecm_budget *answer) {
    search s = {0};
    uint32_t *is_given = NULL;
    kecm_purchase *purchases = NULL;
    bool ok =
        kecm_reserve_filled(graph->host, &is_given, graph->link_count - graph->built_count, 0);
    for (size_t i = 0; ok && i < count; i++) {
        is_given[offers[i]] = 1;
    }
    ok = ok && begin_search(&s, graph, sites_fail, is_given, 1.0) &&
         KECM_RESERVE(graph->keeper, purchases, s.candidates.count);
    const double before = expected_loss(&s.all);
    for (size_t i = 0; ok && i < s.candidates.count; i++) {
        const uint32_t best = find_best(&s, 0, (uint32_t)s.candidates.count);
        s.gain = 0.0;
        buy(&s, best);
        purchases[i] = (kecm_purchase){s.candidates.items[best].id, s.gain, 0.0};
        ok = kecm_count_work(s.host, 1);
    }
    double loss = expected_loss(&s.all);
    *answer = (kecm_budget){purchases, s.bought.count, s.spent, before, loss};
    for (size_t i = s.bought.count; ok && i-- > 0;) {
        purchases[i].loss = loss < before ? loss : before;
        loss += purchases[i].benefit;
    }
    return ok;
}

bool kecm_spend_budget(const kecm_layout *graph, bool sites_fail, double money,
                       kecm_budget *answer) {
    search s = {.money = money};
    bool ok = begin_search(&s, graph, sites_fail, NULL, 0.25) && fill_and_prune(&s);
    const uint64_t size = s.candidates.count + s.all.count;
    const uint64_t steps =
        STEPS_FOR_EACH * size + STEPS_FOR_FIRST * (size < FIRST_FEW ? size : FIRST_FEW);
    kecm_begin_stage(s.host, 0.95);
    for (s.work = 0; ok && s.work < steps;) {
        kecm_advance_stage(s.host, (double)s.work / (double)steps);
        ok = try_move(&s);
    }
    ok = ok && fill_and_prune(&s);
    for (size_t i = 0; i < s.bought.count; i++) {
        s.bought.items[i] = s.candidates.items[s.bought.items[i]].id;
    }
    ok = ok && kecm_rank_offers(graph, sites_fail, s.bought.items, s.bought.count, answer);
    answer->cost = answer->cost < money ? answer->cost : money; /* the order rounds the sum anew */
    return ok;
}
