#include "state/offers.h"
#include "workbench.h"

enum {
    N = 40
};

static void require_offers_at(const kecm_offers *offers, const edge_set *model, kecm_vertex u) {
    uint32_t listed = 0;
    for (uint32_t id = kecm_offers_first(offers, u); id != KECM_NONE;
         id = kecm_offers_next(offers, id, u)) {
        const kecm_edge link = edge_of(u, kecm_offer_partner(offers, id, u));
        REQUIRE_EQUAL(offers->entries[id].cost, edge_set_cost(model, link));
        listed++;
    }
    for (kecm_vertex v = 0; v < N; v++) {
        listed -= edge_set_has(model, edge_of(u, v));
    }
    REQUIRE_EQUAL(listed, 0);
}

static void offers_follow_a_model_and_reuse_their_ids(void **state) {
    (void)state;
    rng random = {3};
    edge_set model = {0};
    kecm_offers offers = {.host = &SYSTEM_MEMORY, .first_free = KECM_NONE};
    for (uint32_t step = 0; step < 20000; step++) {
        const kecm_edge link = rng_pair(&random, N);
        const uint32_t id = kecm_offers_find(&offers, link.u, link.v);
        REQUIRE_EQUAL(id != KECM_NONE, edge_set_remove(&model, link));
        if (id != KECM_NONE) {
            kecm_offers_withdraw(&offers, id);
        } else {
            REQUIRE(kecm_offers_reserve(&offers, N, 1));
            kecm_entry_set(&offers, kecm_entry_add(&offers, link), step,
                           (kecm_link_state){.is_up = true, .is_available = true});
            edge_set_put(&model, link, step);
        }
        require_offers_at(&offers, &model, link.u);
        REQUIRE_EQUAL(offers.count, model.count);
    }
    REQUIRE(offers.id_limit <= N * (N - 1) / 2);
    edge_set_free(&model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offers_follow_a_model_and_reuse_their_ids),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
