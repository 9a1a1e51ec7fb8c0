/*
 * Networks of hundreds of vertices, shaped like real ones and mostly degraded, whose links fail and
 * return. Local updates meet long chains of small cuts here, and large sides.
 */
#include "fixtures.h"
#include "shapes.h"

enum {
    OUTAGE = 12 /* A failed link returns this many steps later. */
};

typedef enum driver {
    BY_LINK_STATE,
    BY_REPAIRS, /* Delete or offer, and then repair. */
    BY_EVERY_CALL,
    DRIVERS
} driver;

typedef struct run {
    referee match;
    const shape *network;
    driver calls;
    rng random;
    kecm_offer down[OUTAGE];
} run;

static bool uses_link_state(run *play) {
    return play->calls == BY_EVERY_CALL ? rng_chance(&play->random, 60)
                                        : play->calls == BY_LINK_STATE;
}

/* The trusted twin asks for no bound, and must see the same events. */
static void repair(run *play) {
    double bound = 0;
    if (play->calls == BY_EVERY_CALL && rng_chance(&play->random, 70))
        return;
    if (play->match.rules.trusts || play->match.updates % 8 > 0)
        referee_repair(&play->match);
    else
        referee_repair_with_bound(&play->match, &bound);
}

static kecm_offer fail_link(run *play) {
    referee *match = &play->match;
    const kecm_edge edge = random_edge(&match->copy.edges, &play->random);
    const double cost = edge_set_cost(&match->copy.offers, edge);
    if (uses_link_state(play)) {
        referee_link_down(match, edge.u, edge.v);
    } else {
        referee_delete_edge(match, edge.u, edge.v);
        repair(play);
    }
    return (kecm_offer){edge, cost > 0 ? cost : 0};
}

static void restore_link(run *play, kecm_offer link) {
    if (uses_link_state(play)) {
        referee_link_up(&play->match, link.edge.u, link.edge.v, link.cost);
    } else {
        referee_offer_edge(&play->match, link.edge.u, link.edge.v, link.cost);
        repair(play);
    }
}

/* A site fails, and comes back with its offers but none of its own edges. */
static void replace_site(run *play) {
    const edge_set *offers = &play->network->offers;
    const kecm_vertex v = rng_below(&play->random, play->network->n);
    referee_remove_vertex(&play->match, v);
    referee_add_vertex(&play->match);
    for (size_t i = 0; i < offers->count; i++)
        if (offers->edges[i].u == v || offers->edges[i].v == v)
            restore_link(play, (kecm_offer){offers->edges[i], offers->costs[i]});
}

/* A duct takes a site and the links of its first neighbour, and the next call brings them back. */
static void cut_duct(run *play) {
    referee *match = &play->match;
    const kecm_edge ends = random_edge(&match->copy.edges, &play->random);
    kecm_change changes[OUTAGE] = {{KECM_SITE_DOWN, ends, 0}};
    size_t count = 1;
    for (size_t i = 0; i < match->copy.offers.count && count < OUTAGE; i++)
        if (match->copy.offers.edges[i].u == ends.v)
            changes[count++] = (kecm_change){KECM_LINK_DOWN, match->copy.offers.edges[i],
                                             match->copy.offers.costs[i]};
    referee_apply_changes(match, changes, count);
    for (size_t i = 0; i < count; i++)
        changes[i].kind = i == 0 ? KECM_SITE_UP : KECM_LINK_UP;
    referee_apply_changes(match, changes, count);
}

static void make_rare_call(run *play, uint32_t turn) {
    referee *match = &play->match;
    const kecm_edge offer = random_edge(&play->network->offers, &play->random);
    if (turn % 3 == 0)
        replace_site(play);
    else if (play->calls == BY_LINK_STATE)
        referee_improve_until(match, turn % 3 == 1 ? 2 : 0);
    else if (turn % 3 == 1)
        referee_insert_edge(match, offer.u, offer.v);
    else
        referee_prune(match);
    if (!match->rules.trusts)
        referee_cut_tree(match);
}

static uint64_t play_outages(referee_rules rules, const shape *network, driver calls) {
    run play = {.network = network, .calls = calls, .random = {rules.seed}};
    referee *match = &play.match;
    REQUIRE_EQUAL(referee_create(match, rules, network->n, &network->edges), KECM_OK);
    offer_all(match, &network->offers);
    referee_set_switch_cost(match, rules.seed % 4 == 3 ? 10 : 0);
    referee_repair(match);
    for (uint32_t step = 0; step < 4 * OUTAGE; step++) {
        if (!rules.trusts)
            match->heap.fail_at = match->heap.requests + 1 + step % 17;
        if (step >= OUTAGE)
            restore_link(&play, play.down[step % OUTAGE]);
        play.down[step % OUTAGE] = fail_link(&play);
        if (step % 4 == 0 && uses_link_state(&play))
            cut_duct(&play);
        if (step % OUTAGE == OUTAGE - 1)
            make_rare_call(&play, step / OUTAGE);
    }
    return referee_close(match);
}

/*
 * The shapes together give each k from 1 to 4 each driver, and so does each alone in a long run.
 * Few offers leave weak places that nothing can mend.
 */
static void exercise(shape_kind kind, uint32_t n) {
    n += is_long_run() ? n / 2 : 0;
    const uint32_t first = DRIVERS * (uint32_t)kind;
    for (uint32_t seed = first; seed < first + with_effort(DRIVERS); seed++) {
        rng random = {(uint64_t)seed * SHAPE_KINDS + kind};
        referee_rules rules = strict_rules(1 + seed % 4, KECM_OFFERS_ONLY);
        rules.flags |= rng_chance(&random, 50) ? KECM_KEEP_STANDBY : 0;
        rules.filter = rng_chance(&random, 20) ? FILTER_SHIFTING : FILTER_NONE;
        rules.filter_level = 90;
        rules.seed = rng_next(&random);
        referee_rules twin = rules;
        twin.trusts = true;
        twin.previews = twin.meddles = false;

        shape network = shape_new(kind, n, 3 + rng_below(&random, 7), &random);
        const driver calls = (driver)(seed % DRIVERS);
        REQUIRE(play_outages(rules, &network, calls) == play_outages(twin, &network, calls));
        shape_free(&network);
    }
}

TEST(rings) {
    exercise(SHAPE_RING, 140);
}

TEST(chains) {
    exercise(SHAPE_CHAIN, 140);
}

TEST(roads) {
    exercise(SHAPE_ROAD, 200);
}

TEST(fields) {
    exercise(SHAPE_FIELD, 200);
}

TEST(corridors) {
    exercise(SHAPE_CORRIDOR, 140);
}

TEST(fabrics) {
    exercise(SHAPE_FABRIC, 120);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rings),  cmocka_unit_test(chains),    cmocka_unit_test(roads),
        cmocka_unit_test(fields), cmocka_unit_test(corridors), cmocka_unit_test(fabrics),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
