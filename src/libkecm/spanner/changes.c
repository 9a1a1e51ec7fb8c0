/*
 * The caller's changes to links and sites, and their checks. They choose no links, and so may leave
 * the promises broken until kecm_repair_spanner() has run.
 */
#include "spanner/edits.h"
#include "spanner/updates.h"

enum {
    FIRST_ARCS = 12 /* a site in a field seldom outgrows them */
};

static bool check_site(kecm_topology *topology, kecm_vertex site, const char *field) {
    const bool exists = kecm_read_site(topology, site) != KECM_SPANNER_REMOVED;
    return kecm_require(topology, exists, KECM_ERR_VERTEX, field);
}

static bool check_link(kecm_topology *topology, uint32_t link) {
    const bool exists = kecm_read_link(topology, link).flags != KECM_SPANNER_REMOVED;
    return kecm_require(topology, exists, KECM_ERR_NOT_FOUND, "index");
}

/* Written so that NaN fails too. */
static bool check_amount(kecm_topology *topology, double amount, const char *field) {
    return kecm_require(topology, amount >= 0.0 && amount <= KECM_MAX_AMOUNT, KECM_ERR_ARGUMENT,
                        field);
}

static bool check_price(kecm_topology *topology, const kecm_link *link) {
    return check_amount(topology, link->cost, "cost") &&
           check_amount(topology, link->length, "length");
}

bool kecm_check_new_link(kecm_topology *topology, const kecm_link *link, uint32_t allowed_flags) {
    return kecm_require(topology, (link->flags & ~allowed_flags) == 0, KECM_ERR_ARGUMENT,
                        "flags") &&
           check_site(topology, link->ends.u, "ends") &&
           check_site(topology, link->ends.v, "ends") &&
           kecm_require(topology, link->ends.u != link->ends.v, KECM_ERR_SELF_LOOP, "ends") &&
           check_price(topology, link);
}

/* Sets or clears the link's own KECM_SPANNER_DOWN, and with it whether it is available. */
static void update_availability(kecm_topology *topology, uint32_t link, bool is_down) {
    const kecm_vertex *ends = topology->links[link].ends;
    const bool ends_are_up = (topology->sites[ends[0]].flags | topology->sites[ends[1]].flags) == 0;
    const uint32_t if_up = ends_are_up ? KECM_AVAILABLE : 0;
    kecm_edit_state(topology, link, is_down ? KECM_SPANNER_DOWN : if_up,
                    KECM_SPANNER_DOWN | KECM_AVAILABLE);
}

static void set_site(kecm_topology *topology, kecm_vertex site, uint32_t flags) {
    kecm_edit_site_flags(topology, site, flags);
    for (uint32_t slot = 0; slot < topology->sites[site].arc_count; slot++) {
        const uint32_t link = topology->sites[site].arcs[slot].link;
        update_availability(topology, link, kecm_link_has(topology, link, KECM_SPANNER_DOWN));
    }
}

void kecm_fill_link(kecm_topology *topology, uint32_t index, const kecm_link *link) {
    kecm_link_record *record = &topology->links[index];
    const kecm_edge ends = kecm_ordered(link->ends.u, link->ends.v);
    record->ends[0] = ends.u;
    record->ends[1] = ends.v;
    record->cost = link->cost;
    record->length = link->length;
    for (size_t end = 0; end < 2; end++) {
        kecm_site_record *site = &topology->sites[record->ends[end]];
        (void)kecm_goes_on(topology, KECM_RESERVE(topology->host, site->arcs,
                                                  kecm_max(site->arc_count + 1, FIRST_ARCS)));
    }
    kecm_edit_state(topology, index, 0, KECM_SPANNER_REMOVED);
    update_availability(topology, index, (link->flags & KECM_SPANNER_DOWN) != 0);
    if ((link->flags & KECM_SPANNER_ALWAYS_ON) != 0) {
        kecm_edit_state(topology, index, KECM_SPANNER_ALWAYS_ON | KECM_SPANNER_PLANNED, 0);
    }
}

static void add_link(kecm_topology *topology, const kecm_link *link) {
    if (kecm_check_new_link(topology, link, KECM_SPANNER_ALWAYS_ON | KECM_SPANNER_DOWN)) {
        const uint32_t index = kecm_take_index(topology, false);
        if (index != KECM_NONE) {
            kecm_fill_link(topology, index, link);
        }
    }
}

/* Drops the witnesses in service that use the link. Those of the plan are mended by the repair. */
static void drop_uses_in_service(kecm_topology *topology, uint32_t link) {
    uint32_t cell = topology->links[link].first_use;
    while (cell != KECM_NONE) {
        const uint32_t witness = kecm_use_at(topology, cell)->witness;
        const uint32_t owner = kecm_witness_at(topology, witness)->owner;
        /* The uses of one link by one witness are adjacent, as they joined its list together. */
        while (cell != KECM_NONE && kecm_use_at(topology, cell)->witness == witness) {
            cell = kecm_use_at(topology, cell)->next;
        }
        if (topology->links[owner].witness[KECM_IN_PLAN] != witness) {
            kecm_drop_witness(topology, witness);
        }
    }
}

/* A longer link may spoil the detours that pass it, and a shorter one is owed shorter detours. */
static void reprice_link(kecm_topology *topology, uint32_t link, double cost, double length) {
    if (length > topology->links[link].length) {
        drop_uses_in_service(topology, link);
    } else if (length < topology->links[link].length) {
        kecm_drop_witnesses(topology, link, KECM_IN_SERVICE, KECM_NONE);
    }
    kecm_edit_price(topology, link, cost, length);
}

static void remove_link(kecm_topology *topology, uint32_t link) {
    drop_uses_in_service(topology, link);
    kecm_drop_witnesses(topology, link, KECM_IN_PLAN, KECM_NONE);
    kecm_drop_witnesses(topology, link, KECM_IN_SERVICE, KECM_NONE);
    kecm_edit_state(topology, link, 0, UINT32_MAX);
    kecm_edit_state(topology, link, KECM_SPANNER_REMOVED, 0);
    kecm_retire_index(topology, false, link);
}

static void remove_site(kecm_topology *topology, kecm_vertex site) {
    while (topology->sites[site].arc_count > 0 && !topology->has_failed) {
        remove_link(topology, topology->sites[site].arcs[0].link);
    }
    kecm_edit_site_flags(topology, site, KECM_SPANNER_REMOVED);
    kecm_retire_index(topology, true, site);
}

void kecm_change_topology(kecm_topology *topology, const kecm_spanner_change *change) {
    const uint32_t index = change->index;
    switch (change->kind) {
    case KECM_SPANNER_LINK_UP:
    case KECM_SPANNER_LINK_DOWN:
        if (check_link(topology, index)) {
            update_availability(topology, index, change->kind == KECM_SPANNER_LINK_DOWN);
        }
        return;
    case KECM_SPANNER_SITE_UP:
    case KECM_SPANNER_SITE_DOWN:
        if (check_site(topology, index, "index")) {
            set_site(topology, index, change->kind == KECM_SPANNER_SITE_UP ? 0 : KECM_SPANNER_DOWN);
        }
        return;
    case KECM_SPANNER_REPRICE_LINK:
        if (check_link(topology, index) && check_price(topology, &change->link)) {
            reprice_link(topology, index, change->link.cost, change->link.length);
        }
        return;
    case KECM_SPANNER_ADD_LINK:
        add_link(topology, &change->link);
        return;
    case KECM_SPANNER_REMOVE_LINK:
        if (check_link(topology, index)) {
            remove_link(topology, index);
        }
        return;
    case KECM_SPANNER_ADD_SITE:
        (void)kecm_take_index(topology, true);
        return;
    case KECM_SPANNER_REMOVE_SITE:
        if (check_site(topology, index, "index")) {
            remove_site(topology, index);
        }
        return;
    }
    (void)kecm_require(topology, false, KECM_ERR_ARGUMENT, "kind");
}
