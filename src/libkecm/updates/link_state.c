#include "updates/link_state.h"

#include "exchanges/hubs.h"
#include "exchanges/local_search.h"
#include "exchanges/reversion.h"
#include "state/proxies.h"
#include "updates/availability.h"
#include "updates/completion.h"

/* Puts a changed entry on the list that it belongs to, if any. */
static bool read_entry(const kecm_network *network, const kecm_old_entry *old,
                       kecm_change_summary *summary) {
    const kecm_host *host = &network->host;
    const kecm_offer_entry *now = &network->offers.entries[old->id];
    if (kecm_is_returning(network, old->id)) {
        return kecm_push_edge(host, &summary->changed.returned,
                              kecm_offer_link(&network->offers, old->id));
    }
    const double old_cost = old->state.is_available ? old->cost : 0.0; /* an own edge is free */
    if (now->state.is_in_use && now->cost > old_cost) {
        return kecm_push_id(host, &summary->changed.dearer, old->id);
    }
    if (now->state.is_in_use || !now->state.is_available) {
        return true;
    }
    /* An unused offer may be needed too, unless it was one already and only its cost is new. */
    const bool was_unused = old->state.is_available && !old->state.is_in_use;
    if (!was_unused && !kecm_push_id(host, &summary->backlog.new_offers, old->id)) {
        return false;
    }
    return kecm_push_id(host, &summary->changed.unused, old->id);
}

/* The journal must hold the changes, and nothing else. */
static bool summarise(kecm_change_summary *summary, kecm_network *network) {
    kecm_backlog *backlog = &summary->backlog;
    kecm_changed_offers *changed = &summary->changed;
    changed->dearer.count = changed->unused.count = changed->returned.count = 0;
    bool ok = kecm_backlog_copy(backlog, &network->backlog, &network->host);
    summary->steps = network->journal.count;
    summary->losses = 0;
    summary->has_sites = false;
    const bool was_complete =
        !backlog->is_everything && kecm_backlog_size(backlog) + backlog->refused_offers.count == 0;
    for (size_t i = 0; ok && i < network->journal.count; i++) {
        const kecm_step *step = &network->journal.steps[i];
        if (step->kind == KECM_LOST) {
            summary->losses++;
            ok = kecm_push_edge(&network->host, &backlog->lost_pairs, kecm_step_link(step));
        } else if (kecm_changes_entry(step)) {
            ok = read_entry(network, &step->entry, summary);
        }
        summary->has_sites |= step->kind == KECM_SITE_TOGGLED;
    }
    if (ok && summary->has_sites) {
        kecm_use_proxies(&backlog->lost_pairs, &network->graph, &network->proxies);
    }
    backlog->is_everything |= kecm_backlog_size(backlog) > kecm_network_few_changes(network);
    summary->only_takes_down = was_complete && changed->unused.count + changed->returned.count == 0;
    return ok;
}

/* Whether a changed entry is an offer that is worth a search, given how the reversion has gone. */
static bool may_pay(const kecm_network *network, const kecm_old_entry *old,
                    kecm_reversion reversion) {
    const kecm_offers *offers = &network->offers;
    const kecm_offer_entry *now = &offers->entries[old->id];
    if (!now->state.is_available || now->state.is_in_use) {
        return false;
    }
    /*
     * A link that is back at its old cost has had its chance in the restored topology. But that
     * stands only if it saves, and a hub that returns should take its share at equal cost too.
     */
    const bool was_known = old->state.is_up || now->next_in_group != KECM_NONE;
    const bool had_its_chance = reversion == KECM_NO_DEARER && was_known && now->cost >= old->cost;
    return !had_its_chance || kecm_is_hub(&network->graph, offers, now->ends[0]) ||
           kecm_is_hub(&network->graph, offers, now->ends[1]);
}

/* Tries each link that has changed, and then trails from there and from what has been switched. */
static bool search_briefly(kecm_workspace *workspace, const kecm_change_summary *summary,
                           kecm_reversion reversion) {
    const kecm_network *network = workspace->network;
    const kecm_offers *offers = &network->offers;
    bool ok = kecm_search_begin(workspace, KECM_ALL_OFFERS);
    if (ok && reversion != KECM_NO_DEARER) {
        ok = kecm_search_queue_steps(workspace, summary->steps);
    }
    for (size_t i = 0; ok && i < summary->changed.dearer.count; i++) {
        const kecm_edge link = kecm_offer_link(offers, summary->changed.dearer.items[i]);
        if (kecm_adjacent(&network->graph, link.u, link.v)) {
            ok = kecm_search_dearer_link(workspace, link);
        }
    }
    for (size_t i = 0; ok && i < summary->steps; i++) {
        const kecm_step step = network->journal.steps[i];
        if (step.kind == KECM_LOST) {
            ok = kecm_search_queue(workspace, kecm_step_link(&step));
        } else if (kecm_changes_entry(&step) && may_pay(network, &step.entry, reversion)) {
            ok = kecm_search_new_link(workspace, kecm_offer_link(offers, step.entry.id));
        }
    }
    return ok && kecm_search_run(workspace, KECM_BRIEF);
}

/* For k = 1. A forest needs no working topology, as its exchanges are exact. */
static bool settle_forest(kecm_workspace *workspace, const kecm_request *request,
                          const kecm_change_summary *summary) {
    kecm_completion completion;
    if (!kecm_complete(workspace, request, &completion) ||
        !kecm_cheapen_forest(workspace, &summary->changed, completion.planned_whole)) {
        return false;
    }
    kecm_commit_completion(workspace, &completion);
    return true;
}

/* For k > 1. Own edges that return go on first, so that nothing is bought in their place. */
static bool settle_mesh(kecm_workspace *workspace, const kecm_request *request,
                        const kecm_change_summary *summary) {
    kecm_network *network = workspace->network;
    kecm_working *working = &network->working;
    kecm_completion completion;
    kecm_reversion reversion = KECM_REVERSION_BLOCKED;
    /* An entry that is no offer is down, waits for a site, or is an own edge that has returned. */
    const bool none_awaited =
        network->offers.entry_count == network->offers.count + summary->changed.returned.count;
    if (!kecm_journal_attach_all(network, &summary->changed.returned, KECM_RETURNED) ||
        !kecm_complete(workspace, request, &completion) ||
        !kecm_revert(workspace, summary->losses > 0, none_awaited, &reversion) ||
        !search_briefly(workspace, summary, reversion) ||
        !kecm_working_gather(working, &network->offers, &network->journal)) {
        return false;
    }
    kecm_commit_completion(workspace, &completion);
    kecm_working_note(working, &network->offers, &network->journal, &network->graph,
                      reversion != KECM_REVERSION_DECLINED);
    working->backups_were_spare = summary->only_takes_down;
    if (none_awaited) {
        kecm_working_clear_baseline(working, &network->offers);
    }
    return true;
}

bool kecm_run_changes(kecm_workspace *workspace, kecm_change_summary *summary,
                      const kecm_change *changes, size_t count) {
    kecm_network *network = workspace->network;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = kecm_make_change(network, &changes[i]);
    }
    if (!ok || !summarise(summary, network) ||
        !kecm_network_reserve_losses(network, summary->losses)) {
        return false;
    }
    const bool may_be_degraded =
        network->tracker.degraded || summary->losses > 0 || summary->has_sites;
    const kecm_request request = {.backlog = may_be_degraded ? &summary->backlog : NULL,
                                  .offers_only = true,
                                  .is_urgent = !summary->backlog.is_everything,
                                  .progress_end = 1.0};
    return network->k == 1 ? settle_forest(workspace, &request, summary)
                           : settle_mesh(workspace, &request, summary);
}
