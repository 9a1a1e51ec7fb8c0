#include "state/journal.h"

enum {
    /* Steps. A longer journal is freed after its call, as only a whole plan needs so much room. */
    LONG_JOURNAL = 1024
};

static inline kecm_step *add_step(kecm_network *network, kecm_step_kind kind) {
    kecm_step *step = &network->journal.steps[network->journal.count++];
    step->kind = kind;
    return step;
}

bool kecm_journal_attach(kecm_network *network, kecm_edge link, kecm_step_kind kind) {
    if (!kecm_journal_reserve(network, 1) ||
        !kecm_adjacency_reserve_edge(&network->graph, link.u, link.v)) {
        return false;
    }
    kecm_adjacency_attach(&network->graph, link.u, link.v, KECM_UNCOMMITTED);
    add_step(network, kind)->edge = (kecm_detached){.ends = {link.u, link.v}};
    return true;
}

bool kecm_journal_detach(kecm_network *network, kecm_edge link, kecm_step_kind kind) {
    kecm_flow *flow = &network->flow;
    assert(!kecm_residual_has_flow(&flow->residual)); /* its undo log names arcs by their slots */
    if (!kecm_journal_reserve(network, 1) ||
        (flow->gaps.count > 0 && !kecm_flow_reserve_gaps(flow, 1))) {
        return false;
    }
    kecm_step *step = add_step(network, kind);
    step->edge = kecm_adjacency_detach(&network->graph, link.u, link.v);
    kecm_flow_open_gap(flow, &step->edge);
    return true;
}

bool kecm_journal_attach_all(kecm_network *network, const kecm_edge_list *links,
                             kecm_step_kind kind) {
    bool ok = true;
    for (size_t i = 0; ok && i < links->count; i++) {
        ok = kecm_journal_attach(network, links->items[i], kind);
    }
    return ok;
}

bool kecm_journal_set_entry(kecm_network *network, kecm_edge link, double cost,
                            kecm_link_state state) {
    kecm_offers *offers = &network->offers;
    uint32_t id = kecm_entry_find(offers, link);
    const bool is_new = id == KECM_NONE;
    if (!kecm_journal_reserve(network, 1) ||
        (is_new && !kecm_offers_reserve(offers, network->graph.vertex_count, 1))) {
        return false;
    }
    id = is_new ? kecm_entry_add(offers, link) : id;
    const kecm_offer_entry *entry = &offers->entries[id];
    if (!entry->state.is_changed) {
        add_step(network, KECM_ENTRY_CHANGED)->entry =
            (kecm_old_entry){entry->cost, id, entry->state};
    }
    state.is_changed = true;
    kecm_entry_set(offers, id, cost, state);
    return true;
}

bool kecm_journal_toggle_site(kecm_network *network, kecm_vertex v) {
    if (!kecm_journal_reserve(network, 1) ||
        !kecm_marks_fit(&network->proxies, &network->host, network->graph.vertex_count)) {
        return false;
    }
    kecm_adjacency_toggle_vertex(&network->graph, v);
    add_step(network, KECM_SITE_TOGGLED)->site = v;
    return true;
}

void kecm_journal_undo(kecm_network *network, size_t savepoint) {
    assert(savepoint <= network->journal.count && !kecm_residual_has_flow(&network->flow.residual));
    while (network->journal.count > savepoint) {
        const kecm_step *step = &network->journal.steps[--network->journal.count];
        if (kecm_attaches(step)) {
            (void)kecm_adjacency_detach(&network->graph, step->edge.ends[0], step->edge.ends[1]);
        } else if (kecm_detaches(step)) {
            kecm_flow_reattach(&network->flow, &step->edge);
        } else if (kecm_changes_entry(step)) {
            kecm_entry_set(&network->offers, step->entry.id, step->entry.cost, step->entry.state);
            kecm_entry_release_if_idle(&network->offers, step->entry.id);
        } else {
            kecm_adjacency_toggle_vertex(&network->graph, step->site);
        }
    }
}

void kecm_journal_close(kecm_network *network) {
    kecm_journal *journal = &network->journal;
    for (size_t i = 0; i < journal->count; i++) {
        if (kecm_changes_entry(&journal->steps[i])) {
            kecm_entry_release_if_idle(&network->offers, journal->steps[i].entry.id);
        }
    }
    if (KECM_HAS_ROOM(journal->steps, LONG_JOURNAL)) {
        kecm_release(&network->host, journal->steps);
        *journal = (kecm_journal){0};
    }
    journal->count = 0;
}
