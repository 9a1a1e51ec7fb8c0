/*
 * Restoring the promises after the changes that the journal holds.
 *
 * Lasting changes first mend the plan and look for savings near them, as if everything were up.
 * Then the service follows whatever has happened, to the plan or to what is available. An outage
 * needs only the second step, and a lasting change with nothing down only the first.
 */
#include "base/tuning.h"
#include "spanner/edits.h"
#include "spanner/greedy.h"
#include "spanner/link_lists.h"
#include "spanner/updates.h"

enum {
    STEPS_FOR_A_CHANGE = KECM_THRESHOLD(800, 300) /* to spend on savings */
};

/* Whether the edit adds, removes or reprices a link. */
static bool is_lasting(const kecm_edit *edit) {
    const bool is_index =
        edit->kind == KECM_EDIT_INDEX_TAKEN || edit->kind == KECM_EDIT_INDEX_RETIRED;
    return edit->kind == KECM_EDIT_PRICE || (is_index && !edit->index.is_site);
}

/* Lists the links whose witness in the plan a lasting change may have spoilt, or that have none. */
static void list_doubted(kecm_topology *topology, const kecm_edit *edit) {
    kecm_ranking *doubted = &topology->scratch.pending;
    const kecm_link_record *link = &topology->links[edit->subject];
    const bool is_price = edit->kind == KECM_EDIT_PRICE;
    if (!is_price || link->length > edit->old_price.length) {
        kecm_list_users(topology, doubted, edit->subject, KECM_IN_PLAN);
    }
    if ((link->state & (KECM_SPANNER_PLANNED | KECM_SPANNER_REMOVED)) == 0 &&
        (!is_price || link->length < edit->old_price.length)) {
        kecm_list_link(topology, doubted, edit->subject);
    }
}

/* Tries the links near a changed one off, and then in exchange, until the budget is spent. */
static void save_near(kecm_topology *topology, uint32_t link) {
    const uint64_t last_step = topology->work + STEPS_FOR_A_CHANGE;
    kecm_ranking *near = &topology->scratch.pending;
    kecm_list_neighbours(topology, near, link, true);
    kecm_list_detours(topology, near, topology->links[link].witness[KECM_IN_PLAN]);
    kecm_sort_links(topology, near);
    (void)kecm_try_off(topology, link, KECM_IN_PLAN);
    (void)kecm_try_exchange(topology, link, false);
    for (size_t i = near->count; i-- > 0 && topology->work < last_step;) {
        (void)kecm_try_off(topology, near->items[i].id, KECM_IN_PLAN);
    }
    near->count = 0;
    kecm_list_neighbours(topology, near, link, false);
    kecm_sort_links(topology, near);
    for (size_t i = 0; i < near->count && topology->work < last_step; i++) {
        (void)kecm_try_exchange(topology, near->items[i].id, false);
    }
    near->count = 0;
}

static void repair_plan(kecm_topology *topology) {
    const size_t change_count = topology->edit_count;
    for (size_t i = 0; i < change_count; i++) {
        if (is_lasting(&topology->journal[i])) {
            list_doubted(topology, &topology->journal[i]);
        }
    }
    kecm_add_greedily(topology, &topology->scratch.pending, KECM_IN_PLAN);
    /* Savings may lie near the links that have just joined the plan, and near the changed ones. */
    kecm_ranking *changed = &topology->scratch.added;
    for (size_t i = 0; i < change_count; i++) {
        if (is_lasting(&topology->journal[i])) {
            kecm_list_link(topology, changed, topology->journal[i].subject);
        }
    }
    kecm_sort_links(topology, changed);
    for (size_t i = changed->count; i-- > 0 && !topology->has_failed;) {
        save_near(topology, changed->items[i].id);
    }
}

void kecm_settle_link(kecm_topology *topology, uint32_t id) {
    const kecm_link_record *link = &topology->links[id];
    if ((link->state & (KECM_SPANNER_PLANNED | KECM_SPANNER_REMOVED)) != 0 ||
        topology->has_failed) {
        return;
    }
    uint32_t kept = KECM_NONE;
    const bool plan_is_whole = kecm_witness_at(topology, link->witness[KECM_IN_PLAN])->broken == 0;
    for (uint32_t cell = link->witness[KECM_IN_SERVICE]; !plan_is_whole && cell != KECM_NONE;) {
        const kecm_witness *witness = kecm_witness_at(topology, cell);
        kept = witness->broken == 0 ? cell : kept;
        cell = witness->older;
    }
    if (plan_is_whole || kept != KECM_NONE) {
        kecm_drop_witnesses(topology, id, KECM_IN_SERVICE, kept);
        kecm_edit_state(topology, id, 0, KECM_NEEDED);
    } else if ((link->state & (KECM_AVAILABLE | KECM_NEEDED)) == KECM_AVAILABLE) {
        kecm_list_link(topology, &topology->scratch.pending, id);
    }
}

/* Settles the links that an edit concerns. */
static void settle_after(kecm_topology *topology, kecm_edit edit) {
    if (edit.kind == KECM_EDIT_WITNESS_ADDED || edit.kind == KECM_EDIT_WITNESS_DROPPED) {
        kecm_settle_link(topology, kecm_witness_at(topology, edit.subject)->owner);
    } else if (edit.kind == KECM_EDIT_STATE) {
        kecm_ranking *users = &topology->scratch.users;
        users->count = 0;
        if (((edit.old.state ^ topology->links[edit.subject].state) & KECM_AVAILABLE) != 0) {
            kecm_list_users(topology, users, edit.subject, KECM_IN_SERVICE);
        }
        kecm_settle_link(topology, edit.subject);
        for (size_t i = 0; i < users->count; i++) {
            kecm_settle_link(topology, users->items[i].id);
        }
    }
}

static void release_if_idle(kecm_topology *topology, uint32_t id) {
    const kecm_link_record *link = &topology->links[id];
    const uint32_t reasons = link->state & (KECM_SPANNER_BACKUP | KECM_NEEDED | KECM_INHERITED);
    if (reasons == KECM_SPANNER_BACKUP && link->first_use == KECM_NONE) {
        kecm_edit_state(topology, id, 0, KECM_SPANNER_BACKUP);
    }
}

/* Switches off the backups that an edit has left with no reason to be on. */
static void release_after(kecm_topology *topology, kecm_edit edit) {
    if (edit.kind == KECM_EDIT_STATE) {
        release_if_idle(topology, edit.subject);
    } else if (edit.kind == KECM_EDIT_WITNESS_DROPPED) {
        for (uint32_t i = kecm_witness_at(topology, edit.subject)->use_count; i > 0; i--) {
            release_if_idle(topology, kecm_use_at(topology, edit.subject + i)->link);
        }
    }
}

void kecm_add_backups(kecm_topology *topology) {
    kecm_add_greedily(topology, &topology->scratch.pending, KECM_IN_SERVICE);
    const kecm_ranking *added = &topology->scratch.added;
    /* The last to join is skipped, as it failed its test with all the others on. */
    for (size_t i = added->count; i > 1; i--) {
        (void)kecm_try_off(topology, added->items[i - 2].id, KECM_IN_SERVICE);
    }
}

static void repair_service(kecm_topology *topology) {
    /* The backups of a takeover are kept until there are fewer outages than there were then. */
    if (topology->outages < topology->inherited_outages) {
        for (uint32_t link = 0; link < topology->link_indexes.count; link++) {
            kecm_edit_state(topology, link, 0, KECM_INHERITED);
        }
    }
    for (size_t i = 0, count = topology->edit_count; i < count; i++) {
        settle_after(topology, topology->journal[i]);
    }
    for (size_t i = 0, count = topology->edit_count; i < count; i++) {
        release_after(topology, topology->journal[i]);
    }
    kecm_add_backups(topology);
}

void kecm_repair_spanner(kecm_topology *topology) {
    topology->scratch.pending.count = 0;
    repair_plan(topology);
    repair_service(topology);
}
