#include "exchanges/unused_offers.h"

#include "base/progress.h"
#include "cuts/cut_tree.h"

/* A repair may come to an offer several times, so a flag keeps it from being listed twice. */
static bool refuse(kecm_workspace *workspace, uint32_t offer) {
    kecm_offer_entry *entry = &workspace->network->offers.entries[offer];
    if (!entry->is_refused) {
        entry->is_refused = kecm_push_id(&workspace->network->host, &workspace->refused, offer);
    }
    return entry->is_refused;
}

void kecm_unflag_refused(kecm_workspace *workspace) {
    for (size_t i = 0; i < workspace->refused.count; i++) {
        workspace->network->offers.entries[workspace->refused.items[i]].is_refused = false;
    }
}

bool kecm_take_needed_offer(kecm_workspace *workspace, uint32_t offer, bool *is_taken) {
    kecm_network *network = workspace->network;
    const kecm_edge link = kecm_offer_link(&network->offers, offer);
    *is_taken = kecm_may_add(&network->rules, link.u, link.v);
    return *is_taken ? kecm_switch_on(network, link) : refuse(workspace, offer);
}

bool kecm_rank_if_unused(const kecm_network *network, uint32_t offer, kecm_ranking *offers) {
    if (!kecm_is_unused(network, offer)) {
        return true;
    }
    const kecm_ranked ranked = {network->offers.entries[offer].cost, {.id = offer}};
    return kecm_push_ranked(&network->host, offers, ranked);
}

bool kecm_rank_backlog(kecm_workspace *workspace, const kecm_backlog *backlog,
                       kecm_ranking *offers) {
    const kecm_network *network = workspace->network;
    workspace->refused.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < backlog->new_offers.count; i++) {
        ok = kecm_rank_if_unused(network, backlog->new_offers.items[i], offers);
    }
    for (size_t i = 0; ok && i < backlog->refused_offers.count; i++) {
        const uint32_t offer = backlog->refused_offers.items[i];
        const kecm_edge link = kecm_offer_link(&network->offers, offer);
        if (kecm_is_unused(network, offer)) {
            ok = kecm_may_add(&network->rules, link.u, link.v)
                     ? kecm_rank_if_unused(network, offer, offers)
                     : refuse(workspace, offer);
        }
    }
    return ok;
}

bool kecm_rank_needed_offers(const kecm_network *network, kecm_ranking *offers) {
    uint32_t *classes = NULL;
    bool ok = kecm_label_classes(&network->graph, network->k, &classes);
    for (uint32_t id = 0; ok && id < network->offers.id_limit; id++) {
        const kecm_edge link = kecm_offer_link(&network->offers, id);
        ok = kecm_count_work(&network->host, kecm_is_offer(&network->offers, id));
        if (ok && kecm_is_offer(&network->offers, id) && classes[link.u] != classes[link.v]) {
            ok = kecm_rank_if_unused(network, id, offers);
        }
    }
    kecm_release(&network->host, classes);
    return ok;
}
