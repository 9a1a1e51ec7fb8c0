#include "script.h"

#include <float.h>
#include <math.h>

#include "families.h"
#include "require.h"

enum {
    MOST_VERTICES = 250, /* One byte can name each, or a bad one. */
    MOST_HUBS = 3,
    MOST_CHANGES = 40
};

typedef enum cost_style {
    COSTS_NONE,
    COSTS_FEW,
    COSTS_WHOLE,
    COSTS_FRACTIONS,
    COSTS_EXTREME,
    COST_STYLES
} cost_style;

/* Which calls a script favours. */
typedef enum call_mix {
    MIX_EVEN,
    MIX_VERTICES,
    MIX_OFFERS,
    MIX_EDGES,
    MIX_ALL,     /* Link state among the other calls, which leave it things to mend. */
    MIX_REPAIRS, /* A repair after most changes, so that each has little to look at. */
    MIX_LINKS,   /* Link state alone. */
    MIX_OUTAGES, /* The same, but mostly sites and sets of changes. */
    MIXES
} call_mix;

typedef struct player {
    script rest;
    script_manner manner;
    uint32_t shape; /* The first byte. */
    cost_style costs;
    call_mix mix;
    referee match;
    uint64_t degraded_updates;
} player;

/* A number below `bound`, which is at most 256. A script that has ended gives zeros. */
static uint32_t choose(player *play, uint32_t bound) {
    if (play->rest.size == 0)
        return 0;
    play->rest.size--;
    return *play->rest.bytes++ % bound;
}

/* Mostly a number in range, though maybe of a removed vertex. */
static kecm_vertex choose_vertex(player *play) {
    const uint32_t n = play->match.copy.n;
    const kecm_vertex bad[] = {n, n + 1, KECM_MAX_VERTICES, 0x80000000U, KECM_NO_VERTEX};
    const uint32_t choice = choose(play, 256);
    if (choice >= 256 - COUNT_OF(bad))
        return bad[255 - choice];
    return n > 0 ? choice % n : 0;
}

static kecm_edge choose_pair(player *play) {
    const kecm_vertex u = choose_vertex(play);
    if (play->shape == SCRIPT_LONG_RING)
        return (kecm_edge){u, (u + choose(play, 7)) % play->match.copy.n};
    if (play->shape == SCRIPT_HUBS && choose(play, 2) == 0)
        return (kecm_edge){u, choose(play, MOST_HUBS + 1)};
    return (kecm_edge){u, choose_vertex(play)};
}

/* Mostly a member of the set, in either order. */
static kecm_edge choose_from(player *play, const edge_set *set) {
    const uint32_t high = choose(play, 256);
    if (set->count == 0 || high >= 240)
        return choose_pair(play);
    const kecm_edge edge = set->edges[(high / 2 * 256 + choose(play, 256)) % set->count];
    return high % 2 == 0 ? edge : (kecm_edge){edge.v, edge.u};
}

static double choose_cost(player *play) {
    static const double extreme[] = {
        0,     -0.0,        DBL_TRUE_MIN, DBL_MIN, 1,         1e17,        1e300,    DBL_MAX / 3,
        1e308, DBL_MAX / 2, DBL_MAX,      -1,      -HUGE_VAL, (double)NAN, HUGE_VAL, -DBL_TRUE_MIN};
    switch (play->costs) {
    case COSTS_WHOLE:
        return choose(play, 100);
    case COSTS_FRACTIONS:
        return choose(play, 256) / 10.0;
    case COSTS_EXTREME:
        return extreme[choose(play, COUNT_OF(extreme))];
    default:
        return choose(play, 3);
    }
}

static void play_insert(player *play) {
    const kecm_edge pair = choose_pair(play);
    referee_insert_edge(&play->match, pair.u, pair.v);
}

static void play_delete(player *play) {
    const kecm_edge pair = choose_from(play, &play->match.copy.edges);
    referee_delete_edge(&play->match, pair.u, pair.v);
}

static void play_offer(player *play) {
    if (play->costs == COSTS_NONE)
        return;
    const kecm_edge pair = choose_pair(play);
    referee_offer_edge(&play->match, pair.u, pair.v, choose_cost(play));
}

static void play_withdraw(player *play) {
    const kecm_edge pair = choose_from(play, &play->match.copy.offers);
    referee_withdraw_offer(&play->match, pair.u, pair.v);
}

/* Working out a bound may ask the filter more, which changes the answers of an erratic one. */
static void play_repair(player *play) {
    const bool bounded = choose(play, 2) == 1;
    double bound = 0;
    if (bounded && (!play->manner.skips_questions || play->match.rules.filter == FILTER_ERRATIC))
        referee_repair_with_bound(&play->match, &bound);
    else
        referee_repair(&play->match);
}

static void play_link_up(player *play) {
    const kecm_edge pair = choose_pair(play);
    referee_link_up(&play->match, pair.u, pair.v, choose_cost(play));
}

/* Mostly a link that is on, and otherwise an offer. */
static kecm_edge choose_link(player *play) {
    const mirror *copy = &play->match.copy;
    return choose_from(play, choose(play, 4) > 0 ? &copy->edges : &copy->offers);
}

static void play_link_down(player *play) {
    const kecm_edge link = choose_link(play);
    referee_link_down(&play->match, link.u, link.v);
}

static void play_new_cost(player *play) {
    const kecm_edge link = choose_link(play);
    referee_link_up(&play->match, link.u, link.v, choose_cost(play));
}

static void play_drain(player *play) {
    const kecm_edge link = choose_link(play);
    referee_link_up(&play->match, link.u, link.v, 1e9);
}

/* Mostly a site that is down, if there is one. */
static kecm_vertex choose_site_that_is_down(player *play) {
    const mirror *copy = &play->match.copy;
    const kecm_vertex first = choose_vertex(play);
    for (uint32_t i = 0; first < copy->n && i < copy->n; i++) {
        const kecm_vertex v = (first + i) % copy->n;
        if (!copy->live[v] && mirror_has_site(copy, v))
            return v;
    }
    return first;
}

static void play_site_down(player *play) {
    referee_site_down(&play->match, choose_vertex(play));
}

static void play_site_up(player *play) {
    referee_site_up(&play->match, choose_site_that_is_down(play));
}

/* The fields that a kind does not read hold anything. */
static kecm_change choose_change(player *play) {
    const mirror *copy = &play->match.copy;
    const uint32_t choice = choose(play, 256);
    kecm_change change = {(kecm_change_kind)(choice == 255 ? 4 : choice % 4), {0, 0}, -1};
    if (change.kind == KECM_SITE_UP)
        change.edge.u = choose_site_that_is_down(play);
    else if (choice / 4 % 4 == 0)
        change.edge =
            choose_from(play, choice < 128 ? &copy->waiting_edges : &copy->waiting_offers);
    else
        change.edge = choice < 64 ? choose_pair(play) : choose_link(play);
    if (change.kind == KECM_LINK_UP)
        change.cost = choose_cost(play);
    return change;
}

/* Some changes repeat or undo an earlier one of the same set. */
static void play_changes(player *play) {
    kecm_change changes[MOST_CHANGES] = {0};
    const uint32_t count = choose(play, choose(play, 16) == 0 ? MOST_CHANGES : 6);
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 || choose(play, 4) > 0) {
            changes[i] = choose_change(play);
            continue;
        }
        changes[i] = changes[choose(play, i)];
        changes[i].kind = (kecm_change_kind)(changes[i].kind ^ choose(play, 2));
        changes[i].cost = choose_cost(play);
    }
    referee_apply_changes(&play->match, changes, count);
}

/* Links and sites go down in one call, and the next brings them back at their old prices. */
static void play_outage(player *play) {
    kecm_change changes[4] = {0};
    const uint32_t count = 1 + choose(play, COUNT_OF(changes));
    for (uint32_t i = 0; i < count; i++) {
        const kecm_edge link = choose_link(play);
        const double cost = edge_set_cost(&play->match.copy.offers, link);
        const kecm_change_kind kind = choose(play, 3) == 0 ? KECM_SITE_DOWN : KECM_LINK_DOWN;
        changes[i] = (kecm_change){kind, link, cost > 0 ? cost : 0};
    }
    referee_apply_changes(&play->match, changes, count);
    for (uint32_t i = 0; i < count; i++)
        changes[i].kind = changes[i].kind == KECM_SITE_DOWN ? KECM_SITE_UP : KECM_LINK_UP;
    referee_apply_changes(&play->match, changes, count);
}

/* From the first asking to one that few calls reach. */
static uint32_t choose_asking(player *play) {
    return 1 + choose(play, 1U << choose(play, 9));
}

static void play_improve(player *play) {
    referee_improve_until(&play->match, choose(play, 2) == 0 ? 0 : choose_asking(play));
}

static void play_stop(player *play) {
    const uint32_t asking = choose_asking(play);
    if (play->manner.starves)
        play->match.stop.at = asking;
}

/* From nothing to more than any exchange can save. */
static void play_switch_cost(player *play) {
    const double costs[] = {0, choose_cost(play), 0.25, 1e6};
    referee_set_switch_cost(&play->match, costs[choose(play, COUNT_OF(costs))]);
}

static void choose_filter_level(player *play, referee_rules *rules) {
    rules->filter_level = choose(play, rules->filter == FILTER_NEAR ? 6 : 101);
}

/* The library is not told, so what it remembers of the old answers must do no harm. */
static void play_new_filter(player *play) {
    referee_rules *rules = &play->match.rules;
    if (rules->filter == FILTER_NONE)
        return;
    rules->filter = (filter_kind)(1 + choose(play, FILTER_KINDS - 1));
    choose_filter_level(play, rules);
}

static void play_prune(player *play) {
    referee_prune(&play->match);
}

static void play_add_vertex(player *play) {
    if (play->match.copy.live_count < MOST_VERTICES)
        referee_add_vertex(&play->match);
}

/* Mostly one. Of several, some are the two ends of an edge, and some may be the same. */
static void play_remove_vertex(player *play) {
    kecm_vertex vertices[6] = {choose_vertex(play)};
    if (choose(play, 3) > 0) {
        referee_remove_vertex(&play->match, vertices[0]);
        return;
    }
    const uint32_t count = choose(play, COUNT_OF(vertices));
    for (uint32_t i = 1; i < count; i += 2) {
        const kecm_edge ends = choose_from(play, &play->match.copy.edges);
        vertices[i] = ends.u;
        vertices[i + 1] = ends.v;
    }
    referee_remove_vertices(&play->match, vertices, count);
}

static void play_question(player *play) {
    referee *match = &play->match;
    const uint32_t question = choose(play, 8);
    const kecm_edge pair = question < 6 ? choose_pair(play) : choose_from(play, &match->copy.edges);
    if (play->manner.skips_questions)
        return;
    if (question == 0)
        referee_connectivity(match);
    else if (question == 1)
        referee_weakest_cut(match);
    else if (question == 2)
        referee_classes(match);
    else if (question == 3)
        referee_pair_connectivity(match, pair.u, pair.v);
    else if (question == 4)
        referee_disjoint_paths(match, pair.u, pair.v);
    else if (question == 5)
        referee_cut_tree(match);
    else
        referee_preview_delete(match, pair.u, pair.v);
}

static void play_shortage(player *play) {
    const uint32_t choice = choose(play, 32);
    test_heap *heap = &play->match.heap;
    if (play->manner.starves) {
        heap->fail_at = heap->requests + 1 + choice / 2;
        heap->keeps_failing = choice % 2 == 1;
    }
}

/* Cuts off a vertex edge by edge, as far as repairs let it, and may then remove it. */
static void play_isolate(player *play) {
    referee *match = &play->match;
    const kecm_vertex v = choose_vertex(play);
    for (kecm_vertex w = 0; w < match->copy.n; w++)
        if (edge_set_has(&match->copy.edges, edge_of(v, w)))
            referee_delete_edge(match, v, w);
    if (choose(play, 2) == 1)
        referee_remove_vertex(match, v);
}

static void play_step(player *play) {
    /* The weights of each mix add up to 64. */
    static const struct {
        void (*run)(player *play);
        uint32_t weights[MIXES];
    } steps[] = {
        {play_insert, {14, 20, 8, 26, 6, 8, 0, 1}},     {play_delete, {14, 8, 12, 23, 6, 12, 0, 0}},
        {play_offer, {12, 4, 19, 2, 6, 15, 0, 0}},      {play_withdraw, {2, 1, 2, 1, 2, 3, 0, 0}},
        {play_repair, {3, 4, 6, 1, 2, 2, 0, 0}},        {play_prune, {1, 1, 2, 2, 1, 2, 0, 0}},
        {play_question, {8, 4, 3, 4, 3, 2, 2, 2}},      {play_shortage, {2, 1, 2, 1, 3, 3, 4, 5}},
        {play_stop, {1, 0, 2, 1, 1, 3, 0, 0}},          {play_add_vertex, {2, 7, 3, 1, 2, 3, 1, 1}},
        {play_remove_vertex, {3, 7, 3, 1, 2, 3, 0, 1}}, {play_isolate, {1, 4, 1, 1, 1, 1, 0, 0}},
        {play_new_filter, {1, 0, 1, 0, 2, 3, 1, 0}},    {play_link_up, {0, 0, 0, 0, 8, 1, 25, 12}},
        {play_link_down, {0, 0, 0, 0, 5, 1, 16, 3}},    {play_new_cost, {0, 0, 0, 0, 2, 0, 5, 2}},
        {play_drain, {0, 0, 0, 0, 1, 0, 2, 1}},         {play_site_down, {0, 1, 0, 0, 1, 1, 0, 4}},
        {play_site_up, {0, 2, 0, 0, 3, 1, 1, 8}},       {play_changes, {0, 0, 0, 0, 2, 0, 1, 10}},
        {play_outage, {0, 0, 0, 0, 2, 0, 2, 10}},       {play_improve, {0, 0, 0, 0, 2, 0, 3, 3}},
        {play_switch_cost, {0, 0, 0, 0, 1, 0, 1, 1}},
    };
    const uint64_t updates = play->match.updates;
    size_t step = 0;
    for (uint32_t choice = choose(play, 64); choice >= steps[step].weights[play->mix]; step++)
        choice -= steps[step].weights[play->mix];
    steps[step].run(play);
    if (play->mix == MIX_REPAIRS && choose(play, 3) > 0)
        play_repair(play);
    play->degraded_updates += play->match.degraded ? play->match.updates - updates : 0;
}

static referee_rules choose_rules(player *play) {
    referee_rules rules = {.trusts = play->manner.trusts, .heap = play->manner.heap};
    rules.k = 1 + choose(play, choose(play, 4) == 3 ? 8 : 4);
    rules.flags = choose(play, 16);
    rules.flags |= choose(play, 4) > 0 ? KECM_ALLOW_DEGRADED : 0;
    rules.filter = choose(play, 2) == 0 ? FILTER_NONE : (filter_kind)choose(play, FILTER_KINDS);
    choose_filter_level(play, &rules);
    rules.seed = choose(play, 256);
    rules.meddles = choose(play, 2) == 1 && !play->manner.skips_questions;
    rules.previews = choose(play, 2) == 1 && !play->manner.skips_questions;
    return rules;
}

static void choose_small_graph(player *play, uint32_t n, rng *random, edge_set *edges) {
    const uint32_t family = choose(play, 8);
    const uint32_t size = choose(play, 101);
    if (family == 0) {
        family_ring(edges, 0, n, 1 + size % 3);
    } else if (family == 1) {
        family_hubs(edges, n, 1 + size % 4);
    } else if (family == 2) {
        family_random_tree(edges, n, random);
    } else if (family == 3) {
        family_complete(edges, 0, n / 2);
        family_random_cycles(edges, n / 2, n - n / 2, 1 + size % 3, random);
    } else {
        family_random(edges, n, family < 6 ? size : size / 3, random);
    }
}

/* Returns the number of vertices. */
static uint32_t choose_graph(player *play, referee_rules *rules, edge_set *edges) {
    static const uint32_t most_vertices[] = {8, 8, 10, 10, 10, 16, 24, 48};
    rng random = {rules->seed};
    uint32_t n = 0;
    if (play->shape == SCRIPT_LONG_RING) {
        n = 200 + choose(play, 40);
        rules->k = 2 + rules->k % 3;
        family_ring(edges, 0, n, rules->k > 2 ? 2 : 1);
    } else if (play->shape == SCRIPT_HUBS) {
        n = 30 + choose(play, 50);
        family_hubs(edges, n, 1 + choose(play, MOST_HUBS));
        family_random(edges, n, choose(play, 5), &random);
    } else {
        n = choose(play, most_vertices[choose(play, COUNT_OF(most_vertices))] + 1);
        choose_small_graph(play, n, &random, edges);
    }
    return n;
}

static void start(player *play) {
    play->shape = choose(play, 256);
    referee_rules rules = choose_rules(play);
    edge_set edges = {0};
    const uint32_t n = choose_graph(play, &rules, &edges);
    referee_create(&play->match, rules, n, &edges);

    play->mix = (call_mix)choose(play, MIXES);
    play->costs = (cost_style)choose(play, COST_STYLES);
    const uint32_t first_offers = choose(play, 4) * (n < 32 ? n : 32);
    for (uint32_t i = 0; play->match.graph && i < first_offers; i++)
        play_offer(play);
    edge_set_free(&edges);
}

script script_random(uint8_t *bytes, size_t size, uint64_t seed) {
    rng random = {rng_mix(seed)};
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)rng_next(&random);
    return (script){bytes, size};
}

static bool goes_on(const player *play) {
    return play->match.graph && play->rest.size > 0;
}

static script_result finish(player *play) {
    const referee *match = &play->match;
    script_result result = {.updates = match->updates,
                            .degraded_updates = play->degraded_updates,
                            .requests = match->heap.requests,
                            .out_of_memory = match->out_of_memory,
                            .kept = match->kept};
    result.digest = referee_close(&play->match);
    return result;
}

script_result script_play(script text, script_manner manner) {
    player play = {.rest = text, .manner = manner};
    start(&play);
    while (goes_on(&play))
        play_step(&play);
    return finish(&play);
}

/* They go in step, the judged one last, so that a failure describes the call where they part. */
script_result script_play_twins(script text) {
    player twin = {.rest = text,
                   .manner = {.trusts = true, .skips_questions = true, .heap.junk = 0xFF}};
    player judged = {.rest = text, .manner = {.starves = true}};
    start(&twin);
    start(&judged);
    while (goes_on(&judged)) {
        play_step(&twin);
        play_step(&judged);
        REQUIRE(judged.match.history == twin.match.history);
    }
    const script_result result = finish(&judged);
    REQUIRE(result.digest == finish(&twin).digest);
    return result;
}
