/* Bad arguments to each call on a handle, outputs that are absent or short, and the constants. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "fixtures.h"

static void count_path(void *user, const kecm_vertex *vertices, size_t count) {
    REQUIRE(vertices != NULL && count >= 2);
    ++*(uint32_t *)user;
}

static void require_all(kecm_status error, const kecm_status *statuses, size_t count) {
    for (size_t i = 0; i < count; i++)
        REQUIRE_EQUAL(statuses[i], error);
}

static void require_pair_calls_give(kecm_status error, kecm_graph *graph, kecm_vertex u,
                                    kecm_vertex v) {
    uint32_t number = 0;
    size_t count = 0;
    bool repairable = false;
    const kecm_status statuses[] = {
        kecm_insert_edge(graph, u, v),
        kecm_delete_edge(graph, u, v),
        kecm_offer_edge(graph, u, v, 1),
        kecm_withdraw_offer(graph, u, v),
        kecm_link_up(graph, u, v, 1),
        kecm_link_down(graph, u, v),
        kecm_pair_connectivity(graph, u, v, &number),
        kecm_disjoint_paths(graph, u, v, count_path, &number),
        kecm_preview_delete(graph, u, v, NULL, 0, &count, &repairable),
    };
    require_all(error, statuses, COUNT_OF(statuses));
    REQUIRE(number == 0 && !kecm_has_edge(graph, u, v) && !kecm_has_offer(graph, u, v, NULL));
}

TEST(a_null_handle_is_an_argument_error) {
    uint32_t number = 0;
    size_t count = 0;
    double bound = 0;
    const kecm_status statuses[] = {
        kecm_repair(NULL),
        kecm_repair_with_bound(NULL, &bound),
        kecm_site_down(NULL, 0),
        kecm_site_up(NULL, 0),
        kecm_apply_changes(NULL, NULL, 0),
        kecm_improve(NULL),
        kecm_set_progress(NULL, NULL, NULL),
        kecm_set_switch_cost(NULL, 1),
        kecm_cut_tree(NULL, &number, &number, 1),
        kecm_prune(NULL),
        kecm_add_vertex(NULL, &number),
        kecm_remove_vertex(NULL, 0),
        kecm_remove_vertices(NULL, &number, 1),
        kecm_connectivity(NULL, &number),
        kecm_weakest_cut(NULL, NULL, 0, NULL, 0, &count),
        kecm_classes(NULL, NULL, 0, &number),
    };
    require_all(KECM_ERR_ARGUMENT, statuses, COUNT_OF(statuses));
    require_pair_calls_give(KECM_ERR_ARGUMENT, NULL, 0, 1);
    kecm_destroy(NULL);
}

TEST(a_null_const_handle_is_an_empty_graph) {
    mirror empty;
    mirror_init(&empty, 0, NULL);
    mirror_require_same(&empty, NULL);
    REQUIRE(!kecm_is_degraded(NULL) && kecm_k(NULL) == 0);
    mirror_free(&empty);
}

TEST(a_vertex_that_does_not_exist_is_refused) {
    static const kecm_vertex missing[] = {2, 6, 7, KECM_MAX_VERTICES, 0x80000000U, KECM_NO_VERTEX};
    referee match;
    open_cycle(&match, strict_rules(2, 0), 6);
    offer_text(&match, "0-2 0-3", 1);
    referee_remove_vertex(&match, 2);
    for (size_t i = 0; i < COUNT_OF(missing); i++) {
        kecm_vertex neighbor = 99;
        require_pair_calls_give(KECM_ERR_VERTEX, match.graph, 0, missing[i]);
        require_pair_calls_give(KECM_ERR_VERTEX, match.graph, missing[i], 0);
        REQUIRE_EQUAL(referee_remove_vertex(&match, missing[i]), KECM_ERR_VERTEX);
        REQUIRE_EQUAL(referee_site_down(&match, missing[i]), KECM_ERR_VERTEX);
        REQUIRE_EQUAL(referee_site_up(&match, missing[i]), KECM_ERR_VERTEX);
        REQUIRE(!kecm_has_vertex(match.graph, missing[i]));
        REQUIRE_EQUAL(kecm_degree(match.graph, missing[i]), 0);
        REQUIRE(kecm_copy_neighbors(match.graph, missing[i], &neighbor, 1) == 0 && neighbor == 99);
    }
    require_pair_calls_give(KECM_ERR_SELF_LOOP, match.graph, 3, 3);
    referee_close(&match);
}

TEST(an_edge_or_offer_must_be_there_or_not_as_the_call_needs) {
    referee match;
    open_cycle(&match, strict_rules(2, 0), 5);
    REQUIRE_EQUAL(referee_insert_edge(&match, 1, 0), KECM_ERR_EXISTS);
    REQUIRE_EQUAL(referee_withdraw_offer(&match, 0, 1), KECM_ERR_NOT_FOUND);
    offer_text(&match, "0-2", 1);
    REQUIRE_EQUAL(referee_delete_edge(&match, 0, 2), KECM_ERR_NOT_FOUND);
    REQUIRE(kecm_has_offer(match.graph, 0, 2, NULL));
    REQUIRE_EQUAL(referee_withdraw_offer(&match, 0, 3), KECM_ERR_NOT_FOUND);
    REQUIRE_EQUAL(referee_link_down(&match, 0, 3), KECM_ERR_NOT_FOUND);
    REQUIRE_EQUAL(referee_link_down(&match, 2, 0), KECM_OK);
    REQUIRE_EQUAL(referee_link_down(&match, 0, 2), KECM_ERR_NOT_FOUND);
    referee_close(&match);
}

TEST(a_cost_is_finite_and_not_negative) {
    static const double bad[] = {-1, -DBL_TRUE_MIN, HUGE_VAL, -HUGE_VAL, (double)NAN};
    static const double good[] = {0, -0.0, DBL_TRUE_MIN, DBL_MAX};
    referee match;
    open_cycle(&match, strict_rules(2, 0), 5);
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        for (size_t j = 0; j < COUNT_OF(bad); j++) {
            REQUIRE_EQUAL(referee_offer_edge(&match, 0, 2, bad[j]), KECM_ERR_ARGUMENT);
            REQUIRE_EQUAL(referee_link_up(&match, 0, 3, bad[j]), KECM_ERR_ARGUMENT);
            REQUIRE_EQUAL(referee_set_switch_cost(&match, bad[j]), KECM_ERR_ARGUMENT);
        }
        REQUIRE_EQUAL(referee_link_up(&match, 0, 3, good[i]), KECM_OK);
        REQUIRE_EQUAL(referee_set_switch_cost(&match, good[i]), KECM_OK);
        REQUIRE_EQUAL(referee_offer_edge(&match, 0, 2, good[i]), KECM_OK);
    }
    referee_close(&match);
}

TEST(a_missing_or_short_output_is_refused) {
    referee match;
    open_cycle(&match, strict_rules(2, 0), 6);
    /* The arrays must have room for the removed number too. */
    referee_remove_vertex(&match, 5);
    kecm_graph *graph = match.graph;
    uint32_t numbers[6];
    kecm_vertex parents[6];
    bool flags[6];
    size_t count = 0;
    const kecm_status statuses[] = {
        kecm_add_vertex(graph, NULL),
        kecm_repair_with_bound(graph, NULL),
        kecm_cut_tree(graph, NULL, numbers, 6),
        kecm_cut_tree(graph, parents, NULL, 6),
        kecm_cut_tree(graph, parents, numbers, 5),
        kecm_connectivity(graph, NULL),
        kecm_pair_connectivity(graph, 0, 1, NULL),
        kecm_disjoint_paths(graph, 0, 1, NULL, NULL),
        kecm_weakest_cut(graph, flags, 6, NULL, 0, NULL),
        kecm_weakest_cut(graph, flags, 5, NULL, 0, &count),
        kecm_classes(graph, numbers, 6, NULL),
        kecm_classes(graph, numbers, 5, &numbers[5]),
        kecm_preview_delete(graph, 1, 2, NULL, 0, NULL, flags),
        kecm_preview_delete(graph, 1, 2, NULL, 0, &count, NULL),
    };
    require_all(KECM_ERR_ARGUMENT, statuses, COUNT_OF(statuses));
    referee_close(&match);
}

/* Each of these lists has two or more entries on the graph below. */
static size_t list_edges(kecm_graph *graph, void *out, size_t capacity) {
    return kecm_copy_edges(graph, out, capacity);
}

static size_t list_offers(kecm_graph *graph, void *out, size_t capacity) {
    return kecm_copy_offers(graph, out, capacity);
}

static size_t list_neighbors(kecm_graph *graph, void *out, size_t capacity) {
    return kecm_copy_neighbors(graph, 0, out, capacity);
}

static size_t list_cut(kecm_graph *graph, void *out, size_t capacity) {
    size_t count = 0;
    REQUIRE_EQUAL(kecm_weakest_cut(graph, NULL, 0, out, capacity, &count), KECM_OK);
    return count;
}

static size_t list_preview(kecm_graph *graph, void *out, size_t capacity) {
    size_t count = 0;
    bool repairable = false;
    REQUIRE_EQUAL(kecm_preview_delete(graph, 0, 1, out, capacity, &count, &repairable), KECM_OK);
    return count;
}

TEST(a_list_fills_its_capacity_and_no_more) {
    static const struct {
        size_t (*list)(kecm_graph *graph, void *out, size_t capacity);
        size_t entry_size, length;
    } lists[] = {{list_edges, sizeof(kecm_edge), 6},
                 {list_offers, sizeof(kecm_offer), 3},
                 {list_neighbors, sizeof(kecm_vertex), 2},
                 {list_cut, sizeof(kecm_edge), 2},
                 {list_preview, sizeof(kecm_edge), 2}};
    referee match;
    open_cycle(&match, strict_rules(2, 0), 6);
    offer_text(&match, "0-3 1-4 2-3", 1);
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const size_t length = lists[i].length;
        _Alignas(kecm_offer) unsigned char whole[8 * sizeof(kecm_offer)];
        _Alignas(kecm_offer) unsigned char part[sizeof whole];
        REQUIRE_EQUAL(lists[i].list(match.graph, NULL, 8), length);
        REQUIRE_EQUAL(lists[i].list(match.graph, whole, 8), length);
        for (size_t capacity = 0; capacity <= 8; capacity++) {
            const size_t written = (capacity < length ? capacity : length) * lists[i].entry_size;
            memset(part, 0xEE, sizeof part);
            REQUIRE_EQUAL(lists[i].list(match.graph, part, capacity), length);
            REQUIRE(memcmp(part, whole, written) == 0);
            for (size_t byte = written; byte < sizeof part; byte++)
                REQUIRE_EQUAL(part[byte], 0xEE);
        }
    }
    referee_close(&match);
}

TEST(each_status_has_a_phrase_of_its_own) {
    for (int a = KECM_ERR_STOPPED - 1; a <= KECM_DEGRADED; a++) {
        const char *phrase = kecm_status_string((kecm_status)a);
        REQUIRE(phrase != NULL && phrase[0] != '\0');
        for (int b = a + 1; b <= KECM_DEGRADED; b++)
            REQUIRE(strcmp(phrase, kecm_status_string((kecm_status)b)) != 0);
    }
    REQUIRE(kecm_status_string((kecm_status)(KECM_DEGRADED + 1)) != NULL);
}

TEST(the_versions_agree) {
    char text[32];
    snprintf(text, sizeof text, "%d.%d.%d", KECM_VERSION_MAJOR, KECM_VERSION_MINOR,
             KECM_VERSION_PATCH);
    REQUIRE(strcmp(text, KECM_VERSION_STRING) == 0 && strcmp(text, kecm_version_string()) == 0);
    REQUIRE_EQUAL(kecm_version(), KECM_VERSION);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_null_handle_is_an_argument_error),
        cmocka_unit_test(a_null_const_handle_is_an_empty_graph),
        cmocka_unit_test(a_vertex_that_does_not_exist_is_refused),
        cmocka_unit_test(an_edge_or_offer_must_be_there_or_not_as_the_call_needs),
        cmocka_unit_test(a_cost_is_finite_and_not_negative),
        cmocka_unit_test(a_missing_or_short_output_is_refused),
        cmocka_unit_test(a_list_fills_its_capacity_and_no_more),
        cmocka_unit_test(each_status_has_a_phrase_of_its_own),
        cmocka_unit_test(the_versions_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
