#include "updates/change_summary.h"

#include "state/proxies.h"
#include "updates/availability.h"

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

bool kecm_summary_read(kecm_change_summary *summary, kecm_network *network) {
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
