#include "exchanges/spare_links.h"

#include <float.h>

#include "base/progress.h"

static bool is_on(const kecm_network *network, kecm_edge link) {
    return kecm_adjacent(&network->graph, link.u, link.v);
}

/*
 * Lists the proposals that are still on, cheapest first; one that went on twice is listed twice.
 * `must_have_surplus` leaves out those with an end of degree k or less, which cannot be spare.
 */
static bool rank_proposals(const kecm_network *network, size_t savepoint, bool must_have_surplus,
                           kecm_ranking *links) {
    bool ok = true;
    for (size_t i = savepoint; ok && i < network->journal.count; i++) {
        const kecm_step *step = &network->journal.steps[i];
        if (step->kind != KECM_SWITCHED_ON) {
            continue;
        }
        const kecm_edge link = kecm_step_link(step);
        if ((!must_have_surplus || kecm_network_has_surplus(network, link)) &&
            is_on(network, link)) {
            const uint32_t offer = kecm_offers_find(&network->offers, link.u, link.v);
            const double cost = offer != KECM_NONE ? network->offers.entries[offer].cost : DBL_MAX;
            ok = kecm_push_ranked(&network->host, links, (kecm_ranked){cost, {.edge = link}}) &&
                 kecm_count_work(&network->host, KECM_LOOK_UP_STEPS);
        }
    }
    return ok && kecm_sort(&network->host, links);
}

bool kecm_drop_spare_proposals(kecm_workspace *workspace, size_t savepoint) {
    kecm_network *network = workspace->network;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    kecm_ranking *links = &scratch->ranking;
    bool ok = rank_proposals(network, savepoint, true, links);
    for (size_t i = links->count; ok && i-- > 0;) {
        const kecm_edge link = links->items[i].edge;
        const size_t before = network->journal.count;
        if (kecm_network_has_surplus(network, link) && is_on(network, link)) {
            ok = kecm_switch_off(network, link) && kecm_count_work(&network->host, 1);
            if (ok && !kecm_is_spare(network, link)) {
                kecm_journal_undo(network, before);
            }
        }
    }
    return kecm_return_scratch(scratch, ok);
}

bool kecm_drop_if_spare(kecm_network *network, kecm_thinning *thinning, kecm_edge link) {
    bool spare = false;
    const bool ok = kecm_thinning_test(thinning, link, &spare);
    return ok && spare ? kecm_switch_off(network, link) : ok;
}

bool kecm_rank_suspects(const kecm_network *network, kecm_ranking *links) {
    const kecm_offers *offers = &network->offers;
    bool ok = true;
    for (uint32_t id = 0; ok && id < offers->id_limit; id++) {
        const kecm_ranked link = {offers->entries[id].cost, {.edge = kecm_offer_link(offers, id)}};
        ok = kecm_count_work(&network->host, 1);
        if (ok && kecm_is_offer(offers, id) && kecm_network_has_surplus(network, link.edge) &&
            is_on(network, link.edge)) {
            ok = kecm_push_ranked(&network->host, links, link);
        }
    }
    return ok && kecm_sort(&network->host, links);
}

bool kecm_drop_each_spare(kecm_network *network, kecm_thinning *thinning,
                          const kecm_ranking *links) {
    bool ok = true;
    for (size_t i = links->count; ok && i-- > 0;) {
        kecm_edge *link = &links->items[i].edge;
        kecm_advance_stage(&network->host, 1.0 - (double)i / (double)links->count);
        ok = kecm_drop_if_spare(network, thinning, *link);
        *link = is_on(network, *link) ? *link : (kecm_edge){0, 0};
    }
    return ok;
}

bool kecm_thin_out_proposals(kecm_network *network, size_t savepoint) {
    const kecm_host scope = KECM_SCOPE(&network->host);
    kecm_ranking links = {0};
    kecm_thinning thinning;
    bool ok = kecm_thinning_init(&thinning, &scope, &network->graph) &&
              rank_proposals(network, savepoint, false, &links) &&
              kecm_drop_each_spare(network, &thinning, &links);
    ok = kecm_close_scope(&scope, ok);
    kecm_journal_undo(network, savepoint);
    for (size_t i = 0; ok && i < links.count; i++) {
        const kecm_edge link = links.items[i].edge;
        ok = kecm_count_work(&network->host, KECM_LOOK_UP_STEPS);
        if (ok && link.u != link.v && !is_on(network, link)) {
            ok = kecm_switch_on(network, link);
        }
    }
    kecm_release(&network->host, links.items);
    return ok;
}
