/* A study's plans, judged by brute force on a matrix of link counts. */
#include <kecm/study.h>

#include <string.h>

#include "fixtures.h"
#include "require.h"
#include "rng.h"
#include "test_heap.h"

enum {
    MOST_SITES = 24,
    ROOT = MOST_SITES, /* stands behind the sources */
    MOST_LINKS = 64,
    FEW_OFFERS = 12, /* for trying every choice of them */
    RING_SITES = 300,
    MOST_RISKS = 12,
    MOST_HELD = 4,                       /* sites in one risk */
    NO_FAILURE = MOST_SITES + MOST_RISKS /* after the sites and the risks */
};

typedef struct task {
    uint32_t k;
    uint32_t flags;
    double cost_unit;
    kecm_study_input input;
    double weights[MOST_SITES];
    kecm_vertex sources[3];
    kecm_edge links[MOST_LINKS];
    kecm_offer offers[MOST_LINKS];
    kecm_risk risks[MOST_RISKS];
    uint32_t risk_links[MOST_RISKS][MOST_LINKS];
    kecm_risk_sites risk_sites[MOST_RISKS];
    kecm_vertex held_sites[MOST_RISKS][MOST_HELD];
    double site_rates[MOST_SITES];
    uint32_t risks_of_link[2 * MOST_LINKS]; /* as bits, without those of its ends */
    uint32_t risks_of_site[MOST_SITES];
} task;

/* With a reach, ends are that near in a line, which gives long paths and chains of cuts. */
static kecm_edge draw_link(rng *random, uint32_t n, uint32_t reach) {
    const kecm_vertex u = rng_below(random, n);
    return (kecm_edge){u,
                       (u + (reach > 0 ? 1 + rng_below(random, reach) : rng_below(random, n))) % n};
}

/* Some risks are ducts, which hold links of one site, and the others lie anywhere. Some hold sites
 * too. */
static void draw_risks(task *t, rng *random) {
    const size_t built = t->input.link_count;
    for (uint32_t risk = 0; risk < t->input.risk_count; risk++) {
        const bool is_duct = rng_chance(random, 60);
        const kecm_vertex site = rng_below(random, t->input.site_count);
        const uint32_t held = rng_chance(random, 50) ? rng_below(random, MOST_HELD + 1) : 0;
        t->risk_sites[risk] = (kecm_risk_sites){t->held_sites[risk], held};
        for (uint32_t i = 0; i < held; i++) {
            t->held_sites[risk][i] = rng_below(random, t->input.site_count);
            t->risks_of_site[t->held_sites[risk][i]] |= 1U << risk;
        }
        t->risks[risk] = (kecm_risk){t->risk_links[risk], 0};
        for (uint32_t link = 0; link < built + t->input.offer_count; link++) {
            const kecm_edge ends = link < built ? t->links[link] : t->offers[link - built].edge;
            if (is_duct ? (ends.u == site || ends.v == site) && rng_chance(random, 50)
                        : rng_chance(random, 15)) {
                t->risk_links[risk][t->risks[risk].link_count++] = link;
                t->risks_of_link[link] |= 1U << risk;
            }
        }
    }
}

static void draw_task(task *t, rng *random, uint32_t most_sites, uint32_t most_offers) {
    const uint32_t n = most_sites - rng_below(random, most_sites * 2 / 3 + 1);
    const uint32_t reach = rng_below(random, 4);
    const uint32_t critical_percent = rng_chance(random, 40) ? 100 : 45;
    const uint32_t trusted_percent = rng_chance(random, 50) ? 0 : 30;

    *t = (task){.k = 1 + rng_below(random, 3), .input = KECM_STUDY_INPUT_INIT};
    t->cost_unit = rng_chance(random, 70) ? 1.0 : 0.37;
    t->flags = rng_chance(random, 50) ? KECM_SURVIVE_SITES : 0;
    t->input.site_count = n;
    t->input.weights = t->weights;
    t->input.links = t->links;
    t->input.link_count = rng_below(random, n + n / 2);
    t->input.offers = t->offers;
    t->input.offer_count = most_offers - rng_below(random, most_offers / 2);
    t->input.sources = t->sources;
    t->input.source_count = rng_chance(random, 40) ? 1 + rng_below(random, 3) : 0;
    t->input.risks = t->risks;
    t->input.risk_sites = t->risk_sites;
    t->input.site_rates = t->site_rates;
    t->input.risk_count = rng_chance(random, 50) ? rng_below(random, n / 2 + 1) : 0;
    for (uint32_t i = 0; i < MOST_LINKS; i++) {
        t->links[i] = draw_link(random, n, reach);
        t->offers[i].edge = draw_link(random, n, reach);
        t->offers[i].cost = t->cost_unit * rng_below(random, 20);
        t->weights[i % n] = rng_chance(random, critical_percent) ? 2.5 : 0.0;
        t->site_rates[i % n] = rng_chance(random, trusted_percent) ? 0.0 : 0.5;
        t->sources[i % COUNT_OF(t->sources)] = rng_below(random, n);
    }
    draw_risks(t, random);
}

typedef struct matrix {
    uint8_t room[ROOT + 1][ROOT + 1];
} matrix;

static bool has_risk(uint32_t risks, uint32_t failure) {
    return failure >= MOST_SITES && (risks >> (failure - MOST_SITES) & 1U) != 0;
}

static bool is_lost(const task *t, kecm_vertex site, uint32_t failure) {
    return site == failure || has_risk(t->risks_of_site[site], failure);
}

static matrix matrix_of(const task *t, uint64_t bought, uint32_t failure) {
    matrix m = {0};
    const size_t built = t->input.link_count;
    for (uint32_t link = 0; link < built + t->input.offer_count; link++) {
        const kecm_edge ends = link < built ? t->links[link] : t->offers[link - built].edge;
        if ((link < built || (bought >> (link - built) & 1U) != 0) &&
            !is_lost(t, ends.u, failure) && !is_lost(t, ends.v, failure) &&
            !has_risk(t->risks_of_link[link], failure)) {
            m.room[ends.u][ends.v]++;
            m.room[ends.v][ends.u]++;
        }
    }
    for (size_t i = 0; i < t->input.source_count; i++) {
        m.room[t->sources[i]][ROOT] = m.room[ROOT][t->sources[i]] = (uint8_t)t->k;
    }
    return m;
}

/* Writes the site before each on a way from `from`, or KECM_NO_VERTEX. */
static void explore(const matrix *m, kecm_vertex from, kecm_vertex before[ROOT + 1]) {
    kecm_vertex queue[ROOT + 1] = {from};
    memset(before, 0xFF, (ROOT + 1) * sizeof *before);
    before[from] = from;
    for (uint32_t i = 0, count = 1; i < count; i++) {
        for (kecm_vertex v = 0; v <= ROOT; v++) {
            if (m->room[queue[i]][v] > 0 && before[v] == KECM_NO_VERTEX) {
                before[v] = queue[i];
                queue[count++] = v;
            }
        }
    }
}

static uint32_t count_paths(matrix m, kecm_vertex from, kecm_vertex to, uint32_t most) {
    for (uint32_t paths = 0; paths < most; paths++) {
        kecm_vertex before[ROOT + 1];
        explore(&m, from, before);
        if (before[to] == KECM_NO_VERTEX) {
            return paths;
        }
        for (kecm_vertex v = to; v != from; v = before[v]) {
            m.room[before[v]][v]--;
            m.room[v][before[v]]++;
        }
    }
    return most;
}

/* The paths that are missing from the goal, over all its pairs, with one failure or none. */
static uint32_t lack_after(const task *t, uint64_t bought, uint32_t failure) {
    const matrix m = matrix_of(t, bought, failure);
    const bool has_sources = t->input.source_count > 0;
    uint32_t lack = 0;
    for (kecm_vertex u = 0; u <= ROOT; u++) {
        if (has_sources ? u != ROOT : u == ROOT || is_lost(t, u, failure) || t->weights[u] == 0.0) {
            continue;
        }
        kecm_vertex before[ROOT + 1];
        explore(&m, u, before);
        for (kecm_vertex v = 0; v < u; v++) {
            if (t->weights[v] > 0.0 && !is_lost(t, v, failure)) {
                lack += failure == NO_FAILURE ? t->k - count_paths(m, u, v, t->k)
                                              : before[v] == KECM_NO_VERTEX;
            }
        }
    }
    return lack;
}

/* No pair gains by fewer links, so a plan is complete just if it lacks no more than all offers. */
static uint32_t lack_of(const task *t, uint64_t bought) {
    uint32_t lack = lack_after(t, bought, NO_FAILURE);
    for (uint32_t site = 0; t->flags != 0 && site < t->input.site_count; site++) {
        lack += t->site_rates[site] > 0.0 ? lack_after(t, bought, site) : 0;
    }
    for (uint32_t risk = 0; risk < t->input.risk_count; risk++) {
        lack += lack_after(t, bought, MOST_SITES + risk);
    }
    return lack;
}

static double cost_of(const task *t, uint64_t bought) {
    double cost = 0.0;
    for (uint32_t offer = 0; offer < t->input.offer_count; offer++) {
        cost += (bought >> offer & 1U) != 0 ? t->offers[offer].cost : 0.0;
    }
    return cost;
}

static uint64_t bits_of(const kecm_plan *plan) {
    uint64_t bought = 0;
    for (size_t i = 0; i < plan->offer_count; i++) {
        REQUIRE(i == 0 || plan->offers[i - 1] < plan->offers[i]);
        bought |= UINT64_C(1) << plan->offers[i];
    }
    return bought;
}

/* Requires a complete plan with no spare link and the right status. Returns its figures. */
static kecm_plan judge_plan(const task *t) {
    kecm_study *study = NULL;
    const kecm_plan *plan = NULL;
    REQUIRE_EQUAL(kecm_study_create(&study, &t->input), KECM_OK);
    const uint32_t least_lack = lack_of(t, UINT64_MAX);
    REQUIRE_EQUAL(kecm_study_plan(study, t->k, t->flags, &plan),
                  least_lack == 0 ? KECM_OK : KECM_DEGRADED);
    const uint64_t bought = bits_of(plan);
    REQUIRE_EQUAL(lack_of(t, bought), least_lack);
    for (size_t i = 0; i < plan->offer_count; i++) {
        REQUIRE(lack_of(t, bought ^ UINT64_C(1) << plan->offers[i]) > least_lack);
    }
    REQUIRE(plan->cost == cost_of(t, bought));
    REQUIRE(plan->lower_bound >= 0.0 && plan->lower_bound <= plan->cost);
    const kecm_plan figures = {.cost = plan->cost, .lower_bound = plan->lower_bound};
    kecm_study_destroy(study);
    return figures;
}

/*
 * Tries every choice of offers, from the fullest down. Within an incomplete choice all are
 * incomplete, which spares judging them.
 */
static double find_optimum(const task *t) {
    const uint32_t least_lack = lack_of(t, UINT64_MAX);
    bool is_incomplete[1U << FEW_OFFERS] = {false};
    double best = cost_of(t, UINT64_MAX);
    for (uint32_t bought = 1U << t->input.offer_count; bought-- > 0;) {
        for (uint32_t offer = 0; offer < t->input.offer_count; offer++) {
            is_incomplete[bought] |= is_incomplete[bought | 1U << offer];
        }
        if (!is_incomplete[bought] && cost_of(t, bought) < best) {
            is_incomplete[bought] = lack_of(t, bought) > least_lack;
            best = is_incomplete[bought] ? best : cost_of(t, bought);
        }
    }
    return best;
}

/* Sums of costs that are not whole may differ in their last bits. */
static void small_plans_are_the_cheapest_and_proved_so(void **state) {
    (void)state;
    rng random = {21};
    for (uint32_t round = 0; round < with_effort(1000); round++) {
        task t;
        draw_task(&t, &random, 8, FEW_OFFERS);
        const kecm_plan plan = judge_plan(&t);
        const double optimum = find_optimum(&t);
        REQUIRE(plan.lower_bound <= optimum && plan.cost <= plan.lower_bound * (1.0 + 1e-13));
        REQUIRE(t.cost_unit != 1.0 || plan.lower_bound == plan.cost);
    }
}

/* A half of each of the last three offers meets every cut, and rounding that pays 21. */
static void a_second_feed_and_a_tie_beat_a_ring(void **state) {
    (void)state;
    task t = {.k = 2,
              .input = KECM_STUDY_INPUT_INIT,
              .weights = {1, 1, 1, 1},
              .links = {{0, 1}, {1, 2}, {1, 3}},
              .offers = {{{0, 1}, 9}, {{2, 3}, 10}, {{0, 3}, 12}, {{0, 2}, 11}}};
    t.input.site_count = 4;
    t.input.links = t.links;
    t.input.link_count = 3;
    t.input.offers = t.offers;
    t.input.offer_count = 4;
    t.input.sources = t.sources;
    t.input.source_count = 1;
    const kecm_plan plan = judge_plan(&t);
    REQUIRE(plan.cost == 19.0 && plan.lower_bound == 19.0);
}

/*
 * A ring of equal offers that is too large for branching. With halves of it the bound would be 150.
 * A risk on one offer asks for nothing more than the path without it, and one on each of two offers
 * far apart asks for the whole ring.
 */
static void risks_leave_a_tree_its_bound(void **state) {
    (void)state;
    kecm_offer offers[RING_SITES];
    for (uint32_t i = 0; i < RING_SITES; i++) {
        offers[i] = (kecm_offer){{i, (i + 1) % RING_SITES}, 1.0};
    }
    const uint32_t threatened[] = {0, RING_SITES / 2};
    const kecm_risk risks[] = {{NULL, 0}, {&threatened[0], 1}, {&threatened[1], 1}};
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = RING_SITES;
    input.offers = offers;
    input.offer_count = COUNT_OF(offers);
    input.risks = risks;
    for (input.risk_count = 1; input.risk_count <= COUNT_OF(risks); input.risk_count++) {
        kecm_study *study = NULL;
        const kecm_plan *plan = NULL;
        REQUIRE_EQUAL(kecm_study_create(&study, &input), KECM_OK);
        REQUIRE_EQUAL(kecm_study_plan(study, 1, 0, &plan), KECM_OK);
        REQUIRE(plan->cost == RING_SITES - (input.risk_count < 3));
        REQUIRE(plan->lower_bound >= 0.9 * RING_SITES);
        kecm_study_destroy(study);
    }
}

/* The same ring, and a site with two offers to it. A risk on one of those leaves the ring a path.
 */
static void a_risk_on_a_branch_leaves_the_rest_its_bound(void **state) {
    (void)state;
    kecm_offer offers[RING_SITES + 2] = {{{0, RING_SITES}, 1.0}, {{0, RING_SITES}, 2.0}};
    for (uint32_t i = 0; i < RING_SITES; i++) {
        offers[i + 2] = (kecm_offer){{i, (i + 1) % RING_SITES}, 1.0};
    }
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = RING_SITES + 1;
    input.offers = offers;
    input.offer_count = COUNT_OF(offers);
    input.risks = &(const kecm_risk){&(const uint32_t){0}, 1};
    input.risk_count = 1;
    kecm_study *study = NULL;
    const kecm_plan *plan = NULL;
    REQUIRE_EQUAL(kecm_study_create(&study, &input), KECM_OK);
    REQUIRE_EQUAL(kecm_study_plan(study, 1, 0, &plan), KECM_OK);
    REQUIRE(plan->cost == RING_SITES + 1 && plan->lower_bound >= 0.9 * RING_SITES);
    kecm_study_destroy(study);
}

static void larger_plans_are_complete_with_no_spare_link(void **state) {
    (void)state;
    rng random = {22};
    for (uint32_t round = 0; round < with_effort(120); round++) {
        task t;
        draw_task(&t, &random, MOST_SITES, round % 2 == 0 ? MOST_LINKS : MOST_SITES);
        (void)judge_plan(&t);
    }
}

/* With k = 1 and few risks the columns are one-way, though the plan has rings. */
static void trees_with_a_few_rings_have_no_spare_link(void **state) {
    (void)state;
    rng random = {24};
    for (uint32_t round = 0; round < with_effort(200); round++) {
        task t;
        draw_task(&t, &random, MOST_SITES, MOST_LINKS);
        t.k = 1;
        t.flags = 0;

        t.input.risk_count = t.input.risk_count < 3 ? t.input.risk_count : 3;
        (void)judge_plan(&t);
    }
}

typedef struct patience {
    uint64_t askings;
    uint64_t stop_at; /* counted from 1; 0 for never */
    double fraction;
} patience;

static bool ask(void *user, double fraction) {
    patience *caller = user;
    REQUIRE(fraction >= caller->fraction && fraction <= 1.0);
    caller->fraction = fraction;
    return ++caller->askings != caller->stop_at;
}

/* Fails each allocation in turn, or stops at each asking. The earlier answer must stay whole. */
static void interrupt_everywhere(task *t, bool by_stopping) {
    test_heap heap = {0};
    patience caller = {0};
    kecm_study *study = NULL;
    const kecm_plan *plan = NULL;
    t->input.alloc = test_heap_alloc;
    t->input.alloc_user = &heap;
    REQUIRE_EQUAL(kecm_study_create(&study, &t->input), KECM_OK);
    const kecm_status wanted = kecm_study_plan(study, t->k, t->flags, &plan);
    REQUIRE(wanted >= 0);
    const uint64_t bought = bits_of(plan);
    const size_t bytes = heap.bytes;
    REQUIRE_EQUAL(kecm_study_set_progress(study, ask, &caller), KECM_OK);
    kecm_status status = KECM_ERR_NOMEM;
    for (uint64_t turn = 1; status < 0; turn++) {
        caller = (patience){.stop_at = by_stopping ? turn : 0};
        heap.fail_at = by_stopping ? 0 : heap.requests + turn;
        status = kecm_study_plan(study, t->k, t->flags, &plan);
        if (by_stopping) {
            REQUIRE_EQUAL(status, caller.askings == turn ? KECM_ERR_STOPPED : wanted);
        } else {
            REQUIRE_EQUAL(status, heap.requests >= heap.fail_at ? KECM_ERR_NOMEM : wanted);
        }
        REQUIRE(bits_of(plan) == bought && heap.bytes == bytes);
    }
    kecm_study_destroy(study);
    REQUIRE_EQUAL(heap.bytes, 0);
}

static void an_interrupted_plan_changes_nothing(void **state) {
    (void)state;
    rng random = {23};
    for (uint32_t round = 0; round < with_effort(16); round++) {
        task t;
        draw_task(&t, &random, 9, round % 2 == 0 ? FEW_OFFERS : 2 * FEW_OFFERS);
        interrupt_everywhere(&t, false);
        interrupt_everywhere(&t, true);
    }
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    const kecm_study_input input = KECM_STUDY_INPUT_INIT;
    kecm_study *study = NULL;
    const kecm_plan *plan = NULL;
    REQUIRE_EQUAL(kecm_study_create(&study, &input), KECM_OK);
    REQUIRE_EQUAL(kecm_study_plan(NULL, 2, 0, &plan), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_study_plan(study, 2, 0, NULL), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_study_plan(study, 0, 0, &plan), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_study_plan(study, 2, 2, &plan), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_study_plan(study, KECM_MAX_K + 1, 0, &plan), KECM_ERR_LIMIT);
    REQUIRE(plan == NULL);
    REQUIRE_EQUAL(kecm_study_plan(study, KECM_MAX_K, KECM_SURVIVE_SITES, &plan), KECM_OK);
    REQUIRE(plan->offer_count == 0 && plan->cost == 0.0 && plan->lower_bound == 0.0);
    kecm_study_destroy(study);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_plans_are_the_cheapest_and_proved_so),
        cmocka_unit_test(a_second_feed_and_a_tie_beat_a_ring),
        cmocka_unit_test(risks_leave_a_tree_its_bound),
        cmocka_unit_test(a_risk_on_a_branch_leaves_the_rest_its_bound),
        cmocka_unit_test(larger_plans_are_complete_with_no_spare_link),
        cmocka_unit_test(trees_with_a_few_rings_have_no_spare_link),
        cmocka_unit_test(an_interrupted_plan_changes_nothing),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
