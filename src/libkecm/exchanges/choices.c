#include "exchanges/choices.h"

#include "exchanges/hubs.h"
#include "exchanges/net_cost.h"

enum {
    /* Unused offers for each vertex. A good plan seldom uses one that is further down the list. */
    CHEAPEST_OFFERS = 8
};

bool kecm_choices_reset(kecm_choices *choices, kecm_scope scope) {
    const kecm_network *network = choices->network;
    choices->scope = scope;
    choices->switch_cost = scope == KECM_ALL_OFFERS ? network->switch_cost : 0.0;
    if (!kecm_marks_fit(&choices->starts, &network->host, network->graph.vertex_count)) {
        return false;
    }
    kecm_marks_clear(&choices->starts, choices->count);
    choices->count = 0;
    return true;
}

static bool is_better(const kecm_adjacency *graph, kecm_vertex v, kecm_choice a, kecm_choice b) {
    return a.net_cost < b.net_cost ||
           (a.net_cost <= b.net_cost && kecm_load(graph, (kecm_edge){v, a.partner}) <
                                            kecm_load(graph, (kecm_edge){v, b.partner}));
}

/* Inserts the offer into the sorted `cheapest`, which has room for one more. Gives the count. */
static uint32_t keep_if_cheap(const kecm_rules *rules, kecm_vertex v, kecm_choice offer,
                              kecm_choice *cheapest, uint32_t count) {
    if ((count == CHEAPEST_OFFERS && !is_better(rules->graph, v, offer, cheapest[count - 1])) ||
        !kecm_filter_allows(rules, v, offer.partner)) {
        return count;
    }
    uint32_t at = count;
    for (; at > 0 && is_better(rules->graph, v, offer, cheapest[at - 1]); at--) {
        cheapest[at] = cheapest[at - 1];
    }
    cheapest[at] = offer;
    return kecm_min(count + 1, CHEAPEST_OFFERS);
}

static bool list_choices(kecm_choices *choices, kecm_vertex v) {
    const kecm_network *network = choices->network;
    const kecm_offers *offers = &network->offers;
    const uint64_t most =
        (uint64_t)choices->count + kecm_degree_of(&network->graph, v) + CHEAPEST_OFFERS + 1;
    if (most >= KECM_MARK_VALUES || !KECM_RESERVE(&network->host, choices->items, most)) {
        return false;
    }
    kecm_mark(&choices->starts, v, choices->count);
    kecm_choice cheapest[CHEAPEST_OFFERS + 1];
    uint32_t count = 0;
    for (uint32_t id = kecm_offers_first(offers, v); id != KECM_NONE;
         id = kecm_offers_next(offers, id, v)) {
        const kecm_choice choice = {kecm_net_cost(offers, id, choices->switch_cost),
                                    kecm_offer_partner(offers, id, v)};
        if (!kecm_adjacent(&network->graph, v, choice.partner)) {
            count = keep_if_cheap(&network->rules, v, choice, cheapest, count);
        } else if (choices->scope == KECM_ALL_OFFERS || !offers->entries[id].state.is_in_use) {
            choices->items[choices->count++] = choice;
        }
    }
    cheapest[count] = (kecm_choice){.partner = KECM_NO_VERTEX};
    for (uint32_t i = 0; i <= count; i++) {
        choices->items[choices->count++] = cheapest[i];
    }
    return true;
}

bool kecm_choices_at(kecm_choices *choices, kecm_vertex v, uint32_t *first) {
    if (!kecm_marked(&choices->starts, v) && !list_choices(choices, v)) {
        return false;
    }
    *first = kecm_mark_value(&choices->starts, v);
    return true;
}
