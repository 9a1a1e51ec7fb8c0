/* The calls that make, withdraw and read offers. */
#include "api/handle.h"

kecm_status kecm_offer_edge(kecm_graph *graph, kecm_vertex u, kecm_vertex v, double cost) {
    const kecm_status status = kecm_also_require(kecm_check_pair(graph, u, v), kecm_is_cost(cost));
    if (status != KECM_OK) {
        return status;
    }
    if (!kecm_has_room_for_offers(graph, 1) && !kecm_has_offer(graph, u, v, NULL)) {
        return KECM_ERR_LIMIT;
    }
    const bool ok = kecm_network_offer(&graph->network, (kecm_edge){u, v}, cost);
    KECM_VALIDATE(&graph->network);
    return ok ? KECM_OK : KECM_ERR_NOMEM;
}

kecm_status kecm_withdraw_offer(kecm_graph *graph, kecm_vertex u, kecm_vertex v) {
    const kecm_status status = kecm_check_pair(graph, u, v);
    if (status != KECM_OK) {
        return status;
    }
    const uint32_t offer = kecm_offers_find(&graph->network.offers, u, v);
    if (offer == KECM_NONE) {
        return KECM_ERR_NOT_FOUND;
    }
    kecm_offers_withdraw(&graph->network.offers, offer);
    KECM_VALIDATE(&graph->network);
    return KECM_OK;
}

bool kecm_has_offer(const kecm_graph *graph, kecm_vertex u, kecm_vertex v, double *cost) {
    const uint32_t offer =
        graph != NULL ? kecm_offers_find(&graph->network.offers, u, v) : KECM_NONE;
    if (offer != KECM_NONE && cost != NULL) {
        *cost = graph->network.offers.entries[offer].cost;
    }
    return offer != KECM_NONE;
}

size_t kecm_offer_count(const kecm_graph *graph) {
    return graph != NULL ? graph->network.offers.count : 0;
}

size_t kecm_copy_offers(const kecm_graph *graph, kecm_offer *out, size_t capacity) {
    if (graph != NULL && out != NULL) {
        const kecm_offers *offers = &graph->network.offers;
        size_t written = 0;
        for (uint32_t id = 0; id < offers->id_limit && written < capacity; id++) {
            if (kecm_is_offer(offers, id)) {
                out[written++] =
                    (kecm_offer){kecm_offer_link(offers, id), offers->entries[id].cost};
            }
        }
    }
    return kecm_offer_count(graph);
}
