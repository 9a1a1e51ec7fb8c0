#include "forests/cascade.h"
#include "workbench.h"

/* Each edge is linked with its higher end first, which makes that end the child of a new edge. */
static void plant(kecm_forests *forests, uint32_t n, const char *const *texts, uint32_t count) {
    REQUIRE(kecm_forests_init(forests, &SYSTEM_MEMORY, count, n));
    for (uint32_t forest = 0; forest < count; forest++) {
        edge_set edges = {0};
        family_parse(&edges, texts[forest]);
        for (size_t i = 0; i < edges.count; i++) {
            REQUIRE(kecm_forests_try_link(forests, forest, edges.edges[i].v, edges.edges[i].u));
        }
        edge_set_free(&edges);
    }
}

/* With v1 to v6 as 0 to 5: v4-v6 displaces v1-v4 from F1, and F2 absorbs it. */
static void the_papers_first_figure(void **state) {
    (void)state;
    static const char *const FORESTS[] = {"0-1 1-2 0-4 0-5 0-3", "1-3 2-3 1-4 1-5", "2-4 3-4 4-5"};
    kecm_forests forests;
    plant(&forests, 6, FORESTS, 3);
    const kecm_cascade cascade = kecm_handle_addition(&forests, 6, (kecm_edge){3, 5});
    REQUIRE(cascade.forest == 0 && cascade.displaced);
    REQUIRE(edge_equal(edge_of(cascade.old_edge.u, cascade.old_edge.v), edge_of(0, 3)));
    REQUIRE_EQUAL(cascade.old_edge_forest, 1);
    REQUIRE_EQUAL(forests.edge_counts[2], 3);
}

/* As printed, TryAdd fails at a root, and closes a cycle when v lies below u. */
static void an_edge_from_a_root_or_to_a_descendant_displaces_one_on_its_cycle(void **state) {
    (void)state;
    static const char *const PATH[] = {"0-1 1-2 2-3 3-4"};
    for (kecm_vertex u = 0; u < 2; u++) {
        kecm_forests forests;
        plant(&forests, 5, PATH, 1);
        const kecm_cascade cascade = kecm_handle_addition(&forests, 5, (kecm_edge){u, 3});
        const kecm_edge old = edge_of(cascade.old_edge.u, cascade.old_edge.v);
        REQUIRE(cascade.displaced && cascade.old_edge_forest == KECM_NONE);
        REQUIRE(old.u >= u && old.v <= 3 && old.v == old.u + 1);
        for (kecm_vertex v = 1; v < 5; v++) {
            REQUIRE(!kecm_forests_try_link(&forests, 0, 0, v));
        }
    }
}

/* After 2-4 is cut, F2 connects 4 to others and F1 does not. The paper's cascade then loses 1-4. */
static void forests_that_are_no_longer_nested_lose_no_needed_edge(void **state) {
    (void)state;
    static const char *const FORESTS[] = {"0-2 0-3 1-3 2-4", "1-4 3-4"};
    kecm_forests forests;
    plant(&forests, 5, FORESTS, 2);
    kecm_forests_cut(&forests, 0, 2, 4);
    const kecm_cascade cascade = kecm_handle_addition(&forests, 5, (kecm_edge){1, 2});
    REQUIRE(cascade.forest == 1 && !cascade.displaced);
    REQUIRE_EQUAL(kecm_try_add(&forests, 0, 5, (kecm_edge){0, 4}), 0);
    REQUIRE_EQUAL(kecm_try_add(&forests, 0, 5, (kecm_edge){2, 3}), KECM_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_first_figure),
        cmocka_unit_test(an_edge_from_a_root_or_to_a_descendant_displaces_one_on_its_cycle),
        cmocka_unit_test(forests_that_are_no_longer_nested_lose_no_needed_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
