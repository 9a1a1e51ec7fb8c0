#include "state/working_topology.h"

#include "base/tuning.h"

enum {
    /*
     * A return costs a flow for each link of its group. So a group is given up once it has more
     * links than this, unless the call itself has taken as many steps and links are still down.
     */
    LARGEST_GROUP = KECM_THRESHOLD(256, 32),
    /* A group that is stranded for more calls most likely backs up a link that has failed for good.
     */
    MOST_STRANDED_CALLS = 8,
    /* So many failed links are remembered, and one more for every so many vertices. */
    FEW_LINKS_DOWN = 64,
    VERTICES_PER_LINK_DOWN = 8
};

static bool gather_group(kecm_working *working, const kecm_offers *offers, uint32_t id) {
    kecm_offer_entry *entries = offers->entries;
    bool ok = true;
    while (ok && id != KECM_NONE && entries[id].next_in_group != KECM_NONE &&
           !entries[id].is_gathered) {
        ok = kecm_push_id(offers->host, &working->gathered, id);
        entries[id].is_gathered = ok;
        id = entries[id].next_in_group;
    }
    return ok;
}

/* Whether the step makes a working link that was down available again. */
static bool is_back(const kecm_offer_entry *entry, const kecm_step *step) {
    return entry->next_in_group != KECM_NONE && entry->is_working &&
           (step->kind == KECM_RETURNED || (kecm_changes_entry(step) && entry->state.is_available &&
                                            !step->entry.state.is_available));
}

bool kecm_working_gather(kecm_working *working, kecm_offers *offers, const kecm_journal *journal) {
    working->gathered.count = 0;
    working->has_return = false;
    bool ok = true;
    for (size_t i = 0; ok && i < journal->count; i++) {
        const kecm_step *step = &journal->steps[i];
        if (step->kind != KECM_SITE_TOGGLED) {
            const uint32_t id = kecm_changes_entry(step)
                                    ? step->entry.id
                                    : kecm_entry_find(offers, kecm_step_link(step));
            assert(id != KECM_NONE);
            working->has_return |= is_back(&offers->entries[id], step);
            ok = gather_group(working, offers, id);
        }
    }
    ok = ok && gather_group(working, offers, working->stranded);
    for (size_t i = 0; i < working->gathered.count; i++) {
        offers->entries[working->gathered.items[i]].is_gathered = false;
    }
    kecm_difference *last = &working->before_last_call;
    return ok &&
           KECM_RESERVE(offers->host, working->gathered.items,
                        working->gathered.count + journal->count) &&
           KECM_RESERVE(offers->host, working->baseline.items,
                        working->baseline.count + journal->count) &&
           KECM_RESERVE(offers->host, last->wanted.items, journal->count) &&
           KECM_RESERVE(offers->host, last->unwanted.items, journal->count);
}

/*
 * Records the call's switches, and gathers the links among them that were in no group. Such a link
 * was as the working topology has it, so it is a working link exactly if it went off.
 */
static void note_switches(kecm_working *working, const kecm_offers *offers,
                          const kecm_journal *journal) {
    kecm_difference *last = &working->before_last_call;
    last->wanted.count = last->unwanted.count = 0;

    for (size_t i = 0; i < journal->count; i++) {
        const kecm_step *step = &journal->steps[i];
        if (!kecm_switches(step)) {
            continue;
        }

        kecm_edge_list *list = kecm_detaches(step) ? &last->wanted : &last->unwanted;
        list->items[list->count++] = kecm_step_link(step);
        const uint32_t id = kecm_entry_find(offers, kecm_step_link(step));
        assert(id != KECM_NONE);
        kecm_offer_entry *entry = &offers->entries[id];
        if (entry->next_in_group == KECM_NONE) {
            entry->next_in_group = id;
            entry->is_working = kecm_detaches(step);
            working->gathered.items[working->gathered.count++] = id;
        }
        /* An own edge comes back with its site, and then must not keep its entry. */
        if (!entry->is_in_baseline && !entry->state.is_own && step->kind != KECM_RETURNED) {
            entry->is_in_baseline = true;
            entry->was_on = kecm_detaches(step);
            working->baseline.items[working->baseline.count++] = id;
        }
    }
}

void kecm_working_clear_baseline(kecm_working *working, kecm_offers *offers) {
    while (working->baseline.count > 0) {
        const uint32_t id = working->baseline.items[--working->baseline.count];
        offers->entries[id].is_in_baseline = false;
        kecm_entry_release_if_idle(offers, id);
    }
}

/* Takes the link out of its group. From now on the working topology has it if it is on. */
static void adopt(kecm_offers *offers, uint32_t id) {
    offers->entries[id].next_in_group = KECM_NONE;
    kecm_entry_release_if_idle(offers, id);
}

static bool differs_from_working(const kecm_offer_entry *entry, const kecm_adjacency *graph) {
    return entry->is_working ? !kecm_adjacent(graph, entry->ends[0], entry->ends[1])
                             : entry->state.is_in_use;
}

/* Keeps the gathered entries that differ from the working topology. Says whether one is down. */
static bool keep_differences(kecm_working *working, kecm_offers *offers,
                             const kecm_adjacency *graph) {
    bool has_link_down = false;
    size_t kept = 0;
    for (size_t i = 0; i < working->gathered.count; i++) {
        const uint32_t id = working->gathered.items[i];
        kecm_offer_entry *entry = &offers->entries[id];
        if (differs_from_working(entry, graph)) {
            has_link_down |= !entry->state.is_available;
            working->gathered.items[kept++] = id;
        } else {
            adopt(offers, id);
        }
    }
    working->gathered.count = kept;
    return has_link_down;
}

/* Links that fail for good would fill the memory. Starting afresh loses only some advice. */
static void limit_links_down(kecm_working *working, kecm_offers *offers,
                             const kecm_adjacency *graph) {
    if (offers->entry_count - offers->up_count >
        FEW_LINKS_DOWN + graph->vertex_count / VERTICES_PER_LINK_DOWN) {
        working->stranded = KECM_NONE;
        kecm_working_clear_baseline(working, offers);
        for (uint32_t id = 0; id < offers->id_limit; id++) {
            adopt(offers, id);
        }
    }
}

void kecm_working_note(kecm_working *working, kecm_offers *offers, const kecm_journal *journal,
                       const kecm_adjacency *graph, bool may_strand) {
    const kecm_id_list *group = &working->gathered;
    note_switches(working, offers, journal);
    const bool is_stranded = !keep_differences(working, offers, graph);
    /* An entry that is no offer is down, or waits for a site. */
    const bool has_outages = offers->entry_count > offers->count;
    working->calls_stranded = working->stranded != KECM_NONE ? working->calls_stranded + 1 : 0;
    const bool may_wait =
        may_strand && has_outages && working->calls_stranded <= MOST_STRANDED_CALLS;
    const bool stays = is_stranded ? may_wait && group->count <= LARGEST_GROUP
                                   : group->count <= LARGEST_GROUP + journal->count;
    for (size_t i = 0; i < group->count; i++) {
        offers->entries[group->items[i]].next_in_group = group->items[(i + 1) % group->count];
        if (!stays) {
            adopt(offers, group->items[i]);
        }
    }
    working->stranded = stays && is_stranded && group->count > 0 ? group->items[0] : KECM_NONE;
    limit_links_down(working, offers, graph);
}
