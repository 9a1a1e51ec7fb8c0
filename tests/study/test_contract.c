/* What samples do not reach: bad arguments, the rounding of weights, and a large network. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include <kecm/study.h>

#include "fixtures.h"

static const kecm_edge PATH[] = {{0, 1}, {1, 2}, {2, 3}};

static kecm_study_input path_input(void) {
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = 4;
    input.links = PATH;
    input.link_count = COUNT_OF(PATH);
    return input;
}

static kecm_study *study_of(kecm_study_input input) {
    kecm_study *study = NULL;
    REQUIRE_EQUAL(kecm_study_create(&study, &input), KECM_OK);
    return study;
}

static void require_refusal(kecm_study_input input, kecm_status status, const char *field,
                            size_t index) {
    kecm_study_refusal refusal = {0};
    kecm_study *study = (kecm_study *)(void *)&refusal;
    input.refusal = &refusal;
    REQUIRE_EQUAL(kecm_study_create(&study, &input), status);
    REQUIRE(study == NULL && strcmp(refusal.field, field) == 0 && refusal.index == index);
}

#define REQUIRE_REFUSAL(status, field, index, ...)                                                 \
    do {                                                                                           \
        kecm_study_input in = path_input();                                                        \
        __VA_ARGS__;                                                                               \
        require_refusal(in, (status), (field), (index));                                           \
    } while (false)

TEST(a_refusal_names_the_first_bad_item) {
    const kecm_vertex sources[] = {3, 4, 5};
    const kecm_offer offers[] = {{{0, 3}, 1}, {{4, 0}, 1}};
    const uint32_t links[] = {3, 4};
    const kecm_risk risks[] = {{links, 1}, {links, 2}, {NULL, 1}};
    REQUIRE_REFUSAL(KECM_ERR_VERTEX, "links", 1, in.site_count = 2);
    REQUIRE_REFUSAL(KECM_ERR_VERTEX, "sources", 1, in.sources = sources, in.source_count = 3);
    REQUIRE_REFUSAL(KECM_ERR_VERTEX, "offers", 1, in.offers = offers, in.offer_count = 2);
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "risks", 0, in.risks = risks, in.risk_count = 1);
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "risks", 0, in.risks = &risks[2], in.risk_count = 1);
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "risks", 1, in.risks = risks, in.risk_count = 2,
                    in.offers = offers, in.offer_count = 1);
    const double bad[] = {-1, (double)NAN, (double)INFINITY, 2 * KECM_MAX_AMOUNT};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        const double amounts[] = {0, KECM_MAX_AMOUNT, bad[i], 1};
        const kecm_offer offer = {{0, 1}, bad[i % 3]};
        REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "weights", 2, in.weights = amounts);
        REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "lengths", 2, in.lengths = amounts);
        REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "offers", 0, in.offers = &offer, in.offer_count = 1);
        const double rates[] = {0, KECM_MAX_RATE, i < 3 ? bad[i] : 2 * KECM_MAX_RATE, 1};
        const kecm_risk empty[3] = {{NULL, 0}};
        REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "link_rates", 2, in.link_rates = rates);
        REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "site_rates", 2, in.site_rates = rates);
        REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "risk_rates", 2, in.risk_rates = rates, in.risks = empty,
                        in.risk_count = 3);
    }
    const kecm_risk_sites held[] = {{sources, 1}, {sources, 2}, {NULL, 1}};
    const kecm_risk none[2] = {{NULL, 0}};
    REQUIRE_REFUSAL(KECM_ERR_VERTEX, "risk_sites", 1, in.risks = none, in.risk_count = 2,
                    in.risk_sites = held);
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "risk_sites", 0, in.risks = none, in.risk_count = 1,
                    in.risk_sites = &held[2]);
}

TEST(a_missing_or_overlong_array_is_refused_unread) {
    const kecm_offer offer = {{0, 1}, 1};
    const kecm_risk risks[] = {{&PATH[0].u, 1}, {&PATH[0].u, KECM_MAX_EDGES}};
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "links", SIZE_MAX, in.links = NULL);
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "offers", SIZE_MAX, in.offer_count = 1);
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "sources", SIZE_MAX, in.source_count = 1);
    REQUIRE_REFUSAL(KECM_ERR_ARGUMENT, "risks", SIZE_MAX, in.risk_count = 1);
    REQUIRE_REFUSAL(KECM_ERR_LIMIT, "site_count", SIZE_MAX, in.site_count = KECM_MAX_VERTICES + 1);
    REQUIRE_REFUSAL(KECM_ERR_LIMIT, "links", SIZE_MAX, in.link_count = SIZE_MAX);
    REQUIRE_REFUSAL(KECM_ERR_LIMIT, "offers", SIZE_MAX, in.offers = &offer,
                    in.offer_count = KECM_MAX_EDGES - 2);
    REQUIRE_REFUSAL(KECM_ERR_LIMIT, "risks", 1, in.risks = risks, in.risk_count = 2);
}

TEST(a_later_input_is_accepted_if_its_new_fields_are_zero) {
    struct {
        kecm_study_input known;
        uint64_t later;
    } input = {path_input(), 0};
    kecm_study *study = NULL;
    input.known.size = sizeof input;
    REQUIRE_EQUAL(kecm_study_create(&study, &input.known), KECM_OK);
    kecm_study_destroy(study);
    REQUIRE_EQUAL(kecm_study_create(NULL, &input.known), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_study_create(&study, NULL), KECM_ERR_ARGUMENT);
    input.later = 1;
    const size_t sizes[] = {sizeof input, offsetof(kecm_study_input, risk_sites) - 1, 0, SIZE_MAX};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        input.known.size = sizes[i];
        REQUIRE(kecm_study_create(&study, &input.known) == KECM_ERR_ARGUMENT && study == NULL);
    }
}

TEST(a_bad_question_is_refused_and_leaves_the_last_answer) {
    kecm_study *study = study_of(path_input());
    const kecm_audit *audit = NULL;
    const kecm_outage *outage = NULL;
    const kecm_routes *routes = NULL;
    const kecm_failure failures[] = {{KECM_FAIL_LINK, 2},
                                     {KECM_FAIL_LINK, 3},
                                     {KECM_FAIL_SITE, 4},
                                     {KECM_FAIL_RISK, 0},
                                     {(kecm_failure_kind)3, 0}};
    REQUIRE_EQUAL(kecm_study_outage(study, failures, 1, &outage), KECM_OK);
    REQUIRE_EQUAL(kecm_study_routes(study, 0, 3, 1, 0, &routes), KECM_OK);

    const kecm_status arguments[] = {kecm_study_set_progress(NULL, NULL, NULL),
                                     kecm_study_audit(NULL, &audit),
                                     kecm_study_audit(study, NULL),
                                     kecm_study_outage(NULL, NULL, 0, &outage),
                                     kecm_study_outage(study, NULL, 0, NULL),
                                     kecm_study_outage(study, NULL, 1, &outage),
                                     kecm_study_outage(study, &failures[4], 1, &outage),
                                     kecm_study_routes(NULL, 0, 1, 1, 0, &routes),
                                     kecm_study_routes(study, 0, 1, 1, 0, NULL),
                                     kecm_study_routes(study, 0, 1, 0, 0, &routes),
                                     kecm_study_routes(study, 0, 1, 1, 4, &routes)};
    for (size_t i = 0; i < COUNT_OF(arguments); i++)
        REQUIRE_EQUAL(arguments[i], KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_study_outage(study, failures, 2, &outage), KECM_ERR_NOT_FOUND);
    REQUIRE_EQUAL(kecm_study_outage(study, &failures[2], 1, &outage), KECM_ERR_VERTEX);
    REQUIRE_EQUAL(kecm_study_outage(study, &failures[3], 1, &outage), KECM_ERR_NOT_FOUND);
    REQUIRE_EQUAL(kecm_study_routes(study, 4, 0, 1, 0, &routes), KECM_ERR_VERTEX);
    REQUIRE_EQUAL(kecm_study_routes(study, 0, KECM_NO_VERTEX, 1, 0, &routes), KECM_ERR_VERTEX);
    REQUIRE_EQUAL(kecm_study_routes(study, 2, 2, 1, 0, &routes), KECM_ERR_SELF_LOOP);
    REQUIRE(audit == NULL && outage->fates[3] == KECM_FATE_CUT_OFF &&
            routes->routes->sites[3] == 3);
    kecm_study_destroy(study);
    kecm_study_destroy(NULL);
}

TEST(a_bad_budget_is_refused_and_any_other_is_kept_to) {
    const kecm_offer offers[] = {{{0, 2}, 0.1}, {{2, 3}, 0.2}, {{0, 3}, DBL_MAX}};
    const uint32_t indexes[] = {2, 3};
    kecm_study_input input = path_input();
    input.offers = offers;
    input.offer_count = COUNT_OF(offers);
    kecm_study *study = study_of(input);
    const kecm_budget *budget = NULL;
    const kecm_status arguments[] = {kecm_study_budget(NULL, 1, 0, &budget),
                                     kecm_study_budget(study, 1, 0, NULL),
                                     kecm_study_budget(study, -1, 0, &budget),
                                     kecm_study_budget(study, (double)NAN, 0, &budget),
                                     kecm_study_budget(study, 1, 2, &budget),
                                     kecm_study_rank(study, NULL, 1, 0, &budget),
                                     kecm_study_rank(study, indexes, 1, 2, &budget)};
    for (size_t i = 0; i < COUNT_OF(arguments); i++)
        REQUIRE_EQUAL(arguments[i], KECM_ERR_ARGUMENT);
    REQUIRE(kecm_study_rank(study, indexes, 2, 0, &budget) == KECM_ERR_NOT_FOUND && budget == NULL);
    REQUIRE(kecm_study_budget(study, 0, 0, &budget) == KECM_OK && budget->loss == 4);
    REQUIRE(kecm_study_budget(study, 0.25, 0, &budget) == KECM_OK && budget->loss == 1);
    REQUIRE(kecm_study_budget(study, (double)INFINITY, 0, &budget) == KECM_OK);
    REQUIRE(budget->loss == 0 && budget->purchase_count == 2 && budget->cost == 0.1 + 0.2);
    kecm_study_destroy(study);
}

/* Greed takes the two cheap offers, for 6 of the 9 that the dear one saves, and cannot go on. */
TEST(a_budget_passes_over_a_bargain_that_is_in_the_way) {
    const kecm_edge star[] = {{0, 1}, {0, 2}, {0, 3}};
    const double weights[] = {0, 3, 3, 9};
    const kecm_offer offers[] = {{{0, 1}, 1}, {{0, 2}, 1}, {{0, 3}, 10}};
    kecm_study_input input = path_input();
    input.links = star;
    input.weights = weights;
    input.sources = &star[0].u;
    input.source_count = 1;
    input.offers = offers;
    input.offer_count = COUNT_OF(offers);
    kecm_study *study = study_of(input);
    const kecm_budget *budget = NULL;
    REQUIRE(kecm_study_budget(study, 10, 0, &budget) == KECM_OK && budget->loss == 6);
    kecm_study_destroy(study);
}

TEST(a_network_with_no_site_has_empty_answers) {
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.risks = &(kecm_risk){NULL, 0};
    input.risk_count = 1;
    kecm_study *study = study_of(input);
    const kecm_audit *audit = NULL;
    const kecm_outage *outage = NULL;
    REQUIRE(kecm_study_audit(study, &audit) == KECM_OK && audit->island_count == 0);
    REQUIRE(audit->link_count + audit->site_count + audit->risk_count + audit->group_count == 0);
    REQUIRE(kecm_study_outage(study, NULL, 0, &outage) == KECM_OK && outage->cut_off_count == 0);
    const kecm_cuts *cuts = NULL;
    REQUIRE_EQUAL(kecm_study_cut_tree(study, KECM_LEAST_DEGREE, NULL), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(kecm_study_cut_tree(study, KECM_LEAST_DEGREE, &cuts), KECM_OK);
    REQUIRE(cuts->connectivity + cuts->class_count + cuts->island_count + cuts->side_count == 0);
    const kecm_budget *budget = NULL;
    REQUIRE(kecm_study_budget(study, 1, KECM_SURVIVE_SITES, &budget) == KECM_OK);
    REQUIRE(budget->purchase_count == 0 && budget->loss_before == 0);
    kecm_study_destroy(study);
}

/* What the first link of the path cuts off, which the link, its risk and its outage must agree on.
 */
static double beyond_first_link(double first, double second, double third, double fourth) {
    const double weights[] = {first, second, third, fourth};
    kecm_study_input input = path_input();
    input.weights = weights;
    input.risks = &(kecm_risk){&PATH[0].u, 1};
    input.risk_count = 1;
    kecm_study *study = study_of(input);
    const kecm_audit *audit = NULL;
    const kecm_outage *outage = NULL;
    REQUIRE_EQUAL(kecm_study_audit(study, &audit), KECM_OK);
    REQUIRE_EQUAL(kecm_study_outage(study, &(kecm_failure){KECM_FAIL_LINK, 0}, 1, &outage),
                  KECM_OK);
    double by_link = 0;
    for (size_t i = 0; i < audit->link_count; i++)
        by_link += audit->links[i].index == 0 ? audit->links[i].cut_off : 0;
    REQUIRE(by_link == outage->cut_off);
    REQUIRE(by_link == (audit->risk_count > 0 ? audit->risks[0].cut_off : 0));
    kecm_study_destroy(study);
    return by_link;
}

TEST(weights_are_summed_exactly_and_rounded_once) {
    REQUIRE(beyond_first_link(0, 0.1, 0.2, 0.3) == 0);
    REQUIRE(beyond_first_link(9, 0.1, 0.2, 0.3) == 0.6); /* from the left: 0.6000000000000001 */
    REQUIRE(beyond_first_link(0.1, 1e12, 0.7, 0) == 0.1);
    REQUIRE(beyond_first_link(0x1p54, 0x1p53, 1, 0) == 0x1p53);
    REQUIRE(beyond_first_link(0x1p54, 0x1p53, 1, 0x1p-40) == 0x1p53 + 2);
    REQUIRE(beyond_first_link(0x1p-1070, 0x1p-1074, 0, 0x1p-1074) == 0x1p-1073);
    const double hamlet = beyond_first_link(1e-300, KECM_MAX_AMOUNT, 0, 0);
    REQUIRE(hamlet > 0 && hamlet <= KECM_MAX_AMOUNT * 0x1p-98);
}

static bool stop_at_once(void *askings, double fraction) {
    ++*(uint32_t *)askings;
    return fraction < 0;
}

/*
 * A line of double links, each with a risk of its own. In the middle are three links, of which any
 * two share a risk. The search works inwards, and each stage on the way doubles its choices.
 */
TEST(a_hard_search_for_routes_ends_at_its_limit_and_can_be_stopped) {
    enum {
        N = 100,
        DOUBLES = 2 * (N - 1),
        MIDDLE = N
    };
    const uint32_t middle[] = {MIDDLE, MIDDLE + 1, DOUBLES, MIDDLE};
    kecm_edge links[DOUBLES + 1] = {[DOUBLES] = {MIDDLE / 2, MIDDLE / 2 + 1}};
    kecm_risk risks[DOUBLES + 3] = {[DOUBLES] = {middle, 2}, {&middle[1], 2}, {&middle[2], 2}};
    uint32_t numbers[DOUBLES];
    for (uint32_t link = 0; link < DOUBLES; link++) {
        links[link] = (kecm_edge){link / 2, link / 2 + 1};
        numbers[link] = link;
        risks[link] = (kecm_risk){&numbers[link], 1};
    }
    kecm_study_input input = KECM_STUDY_INPUT_INIT;
    input.site_count = N;
    input.links = links;
    input.link_count = COUNT_OF(links);
    input.risks = risks;
    input.risk_count = COUNT_OF(risks);
    kecm_study *study = study_of(input);
    const kecm_routes *routes = NULL;
    REQUIRE_EQUAL(kecm_study_routes(study, 0, N - 1, 2, KECM_RISK_DISJOINT, &routes),
                  KECM_DEGRADED);
    REQUIRE(!routes->is_proved && routes->route_count == 2 && routes->shared_count > 0);
    uint32_t askings = 0;
    REQUIRE_EQUAL(kecm_study_set_progress(study, stop_at_once, &askings), KECM_OK);
    REQUIRE_EQUAL(kecm_study_routes(study, 0, N - 1, 2, KECM_RISK_DISJOINT, &routes),
                  KECM_ERR_STOPPED);
    REQUIRE(askings == 1 && routes->route_count == 2);
    kecm_study_destroy(study);
}

static bool count_asking(void *askings, double fraction) {
    ++*(uint32_t *)askings;
    return fraction >= 0;
}

/* Progress is asked after a fixed amount of work, so the askings count it. */
TEST(routes_between_two_hubs_take_near_linear_work) {
    enum {
        LEAVES = 10000,
        LINKS = 2 * LEAVES
    };
    kecm_edge *links = require_memory(LINKS, sizeof *links);
    double *lengths = require_memory(LINKS, sizeof *lengths);
    double total = 0;
    for (uint32_t i = 0; i < LINKS; i++) {
        links[i] = (kecm_edge){i / 2, LEAVES + i % 2};
        lengths[i] = 1 + i * i % 10007;
        total += lengths[i];
    }
    kecm_study *study = study_of((kecm_study_input){.size = sizeof(kecm_study_input),
                                                    .site_count = LEAVES + 2,
                                                    .links = links,
                                                    .link_count = LINKS,
                                                    .lengths = lengths});
    uint32_t askings = 0;
    REQUIRE_EQUAL(kecm_study_set_progress(study, count_asking, &askings), KECM_OK);
    for (uint32_t flags = 0; flags <= KECM_SITE_DISJOINT; flags++) {
        const kecm_routes *routes = NULL;
        REQUIRE_EQUAL(kecm_study_routes(study, LEAVES, LEAVES + 1, KECM_ALL_ROUTES, flags, &routes),
                      KECM_DEGRADED);
        REQUIRE(routes->route_count == LEAVES && routes->length == total && askings < 60);
    }
    kecm_study_destroy(study);
    free(links);
    free(lengths);
}

static void *study_long_ring(void *unused) {
    enum {
        N = 200000
    };
    kecm_edge *links = require_memory(N, sizeof *links);
    uint32_t *numbers = require_memory(N, sizeof *numbers);
    kecm_risk *risks = require_memory(N / 8, sizeof *risks);
    for (uint32_t i = 0; i < N; i++) {
        links[i] = (kecm_edge){i, (i + 1) % N};
        numbers[i] = i;
    }
    for (size_t i = 0; i < N / 8; i++)
        risks[i] = (kecm_risk){&numbers[i], 3};
    kecm_study *study = study_of((kecm_study_input){.size = sizeof(kecm_study_input),
                                                    .site_count = N,
                                                    .links = links,
                                                    .link_count = N,
                                                    .risks = risks,
                                                    .risk_count = N / 8});
    free(links);
    free(numbers);
    free(risks);
    const kecm_audit *audit = NULL;
    const kecm_outage *outage = NULL;
    const kecm_routes *routes = NULL;
    REQUIRE(kecm_study_audit(study, &audit) == KECM_OK && audit->link_count == 0);
    REQUIRE(audit->group_count == 1 && audit->groups->link_count == N);
    REQUIRE(2 * audit->groups->cut_off == N && audit->risk_count == N / 8);
    REQUIRE(audit->risks[0].cut_off == 2 && audit->risks[N / 8 - 1].cut_off == 2);
    const kecm_failure two_sites[] = {{KECM_FAIL_SITE, 0}, {KECM_FAIL_SITE, 1001}};
    REQUIRE(kecm_study_outage(study, two_sites, 2, &outage) == KECM_OK && outage->cut_off == 1000);
    REQUIRE_EQUAL(kecm_study_routes(study, 0, N / 3, 3, KECM_SITE_DISJOINT, &routes),
                  KECM_DEGRADED);
    REQUIRE(routes->length == N && routes->cut_count == 2);
    kecm_study_destroy(study);
    return unused;
}

TEST(a_long_ring_needs_only_a_small_stack) {
    const size_t least = (size_t)PTHREAD_STACK_MIN;
    pthread_attr_t attributes;
    pthread_t thread;
    REQUIRE(pthread_attr_init(&attributes) == 0);
    REQUIRE(pthread_attr_setstacksize(&attributes, least > 65536 ? least : 65536) == 0);
    REQUIRE(pthread_create(&thread, &attributes, study_long_ring, NULL) == 0);
    REQUIRE(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_refusal_names_the_first_bad_item),
        cmocka_unit_test(a_missing_or_overlong_array_is_refused_unread),
        cmocka_unit_test(a_later_input_is_accepted_if_its_new_fields_are_zero),
        cmocka_unit_test(a_bad_question_is_refused_and_leaves_the_last_answer),
        cmocka_unit_test(a_bad_budget_is_refused_and_any_other_is_kept_to),
        cmocka_unit_test(a_budget_passes_over_a_bargain_that_is_in_the_way),
        cmocka_unit_test(a_network_with_no_site_has_empty_answers),
        cmocka_unit_test(weights_are_summed_exactly_and_rounded_once),
        cmocka_unit_test(a_hard_search_for_routes_ends_at_its_limit_and_can_be_stopped),
        cmocka_unit_test(routes_between_two_hubs_take_near_linear_work),
        cmocka_unit_test(a_long_ring_needs_only_a_small_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
