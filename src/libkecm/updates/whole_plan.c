#include "updates/whole_plan.h"

#include "base/progress.h"
#include "exchanges/local_search.h"
#include "exchanges/spare_links.h"
#include "planning/repair_plan.h"
#include "updates/unweighted_augmentation.h"

/* How much of the time is usually behind when the solver ends, and when the polish does. */
#define SOLVED 0.75
#define POLISHED 0.9

static bool list_candidates(const kecm_network *network, kecm_ranking *candidates) {
    const kecm_offers *offers = &network->offers;
    /* Twice the room, which sorting will need. */
    bool ok = KECM_RESERVE(&network->host, candidates->items, 2 * (uint64_t)offers->count);
    for (uint32_t offer = 0; ok && offer < offers->id_limit; offer++) {
        const kecm_edge link = kecm_offer_link(offers, offer);
        if (kecm_is_offer(offers, offer) && kecm_may_add(&network->rules, link.u, link.v)) {
            candidates->items[candidates->count++] =
                (kecm_ranked){.key = offers->entries[offer].cost, .edge = link};
            ok = kecm_count_work(&network->host, 1);
        }
    }
    return ok;
}

static bool add_offers(kecm_workspace *workspace, double progress_end, kecm_whole_plan *result) {
    kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    kecm_ranking candidates = {0};
    kecm_repair_plan plan = {0};
    kecm_begin_stage(&network->host, SOLVED * progress_end);
    bool ok = list_candidates(network, &candidates) &&
              kecm_plan_repair(&network->graph, network->k, &candidates, &plan) &&
              kecm_journal_reserve(network, plan.links.count) &&
              kecm_switch_on_all(network, &plan.links);
    kecm_release(&network->host, candidates.items);
    kecm_release(&network->host, plan.links.items);
    *result = (kecm_whole_plan){plan.lower_bound, plan.reaches_k};
    if (network->k == 1) {
        return ok; /* the plan is a minimum spanning forest */
    }
    kecm_begin_stage(&network->host, POLISHED * progress_end);
    ok = ok && kecm_polish_proposals(workspace, savepoint);
    kecm_begin_stage(&network->host, progress_end);
    return ok && kecm_thin_out_proposals(network, savepoint);
}

/* Pairs with no cost leave nothing to bound, unless there are no offers at all. */
static bool add_free_pairs(kecm_workspace *workspace, size_t savepoint, kecm_whole_plan *result) {
    kecm_network *network = workspace->network;
    const size_t offered = network->journal.count;
    size_t fewest = 0;
    if (!kecm_augment_from_pairs(workspace, &fewest)) {
        return false;
    }
    if (workspace->network->journal.count == offered) {
        return true;
    }
    result->lower_bound = network->offers.count == 0 ? (double)fewest : 0.0;
    return offered > savepoint ? kecm_thin_out_proposals(network, savepoint) : true;
}

bool kecm_plan_whole(kecm_workspace *workspace, bool offers_only, double progress_end,
                     kecm_whole_plan *result) {
    const kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    *result = (kecm_whole_plan){0};
    if (network->offers.count > 0 && !add_offers(workspace, progress_end, result)) {
        return false;
    }
    kecm_begin_stage(&network->host, progress_end);
    if (result->reaches_k || offers_only) {
        return true;
    }
    return add_free_pairs(workspace, savepoint, result);
}
