/* Building a topology from a list of links: by a fresh plan, or by taking over the one given. */
#include "base/progress.h"
#include "base/tuning.h"
#include "spanner/edits.h"
#include "spanner/greedy.h"
#include "spanner/link_lists.h"
#include "spanner/updates.h"

/* The exchanges of a plan get this many steps, and a share of those that the greedy method took. */
enum {
    LEAST_EXCHANGE_STEPS = KECM_THRESHOLD(1 << 20, 4000),
    EXCHANGE_SHARE = 2
};

/* Takes the indexes in turn. Those of removed sites are retired, but not yet free to be taken. */
static void load_sites(kecm_topology *topology, const kecm_spanner_input *input) {
    (void)kecm_goes_on(topology, KECM_RESERVE(topology->host, topology->sites, input->site_count));
    for (kecm_vertex v = 0; v < input->site_count && kecm_take_index(topology, true) == v; v++) {
        const uint32_t flags = input->site_flags != NULL ? input->site_flags[v] : 0;
        topology->refusal.index = v;
        if ((flags & KECM_SPANNER_REMOVED) != 0) {
            kecm_edit_site_flags(topology, v, KECM_SPANNER_REMOVED);
            kecm_retire_index(topology, true, v);
        } else if (kecm_require(topology, (flags & ~(uint32_t)KECM_SPANNER_DOWN) == 0,
                                KECM_ERR_ARGUMENT, "site_flags")) {
            kecm_edit_site_flags(topology, v, flags);
        }
    }
}

/* Checks the links, takes their indexes and lists them. Returns whether any is on at the start. */
static bool list_links(kecm_topology *topology, const kecm_spanner_input *input,
                       kecm_ranking *order) {
    (void)kecm_goes_on(topology, KECM_RESERVE(topology->host, topology->links, input->link_count));
    bool takes_over = false;
    for (uint32_t i = 0; i < input->link_count && kecm_take_index(topology, false) == i; i++) {
        const kecm_link *link = &input->links[i];
        topology->refusal.index = i;
        if ((link->flags & KECM_SPANNER_REMOVED) != 0) {
            kecm_retire_index(topology, false, i);
        } else if (kecm_check_new_link(topology, link, KECM_PUBLIC_FLAGS)) {
            kecm_list_link(topology, order, i);
            takes_over |= (link->flags & KECM_SELECTED) != 0;
        }
    }
    return takes_over;
}

/*
 * The keys by which the links are sorted, the least important first. Only identical links tie in
 * all four, and no later choice looks at an index, so the order of the input does not matter. The
 * ends are scrambled because fabrics are numbered in patterns: in their plain order, most leaves
 * would pick the same few pairs of spines, and more links would be needed to join the other pairs.
 */
static double sort_key(const kecm_link *link, size_t pass) {
    const kecm_edge ends = kecm_ordered(link->ends.u, link->ends.v);
    const double keys[] = {2.0 * ends.v + (link->flags & KECM_SPANNER_ALWAYS_ON),
                           kecm_scramble(ends.u + kecm_scramble(ends.v)), link->length, link->cost};
    return keys[pass];
}

static void order_links(kecm_topology *topology, const kecm_link *links, kecm_ranking *order) {
    for (size_t pass = 0; pass < 4 && !topology->has_failed; pass++) {
        for (size_t i = 0; i < order->count; i++) {
            order->items[i].key = sort_key(&links[order->items[i].id], pass);
        }
        (void)kecm_goes_on(topology, kecm_sort(topology->host, order));
    }
}

/* Makes the listed links that are not yet made: all of them, or only those that are available. */
static void fill_links(kecm_topology *topology, const kecm_link *links, const kecm_ranking *order,
                       bool all) {
    for (size_t i = 0; i < order->count && !topology->has_failed; i++) {
        const uint32_t id = order->items[i].id;
        const uint32_t flags = links[id].flags | topology->sites[links[id].ends.u].flags |
                               topology->sites[links[id].ends.v].flags;
        if (kecm_link_has(topology, id, KECM_SPANNER_REMOVED) &&
            (all || (flags & KECM_SPANNER_DOWN) == 0)) {
            kecm_fill_link(topology, id, &links[id]);
            kecm_commit_edits(topology);
            (void)kecm_goes_on(topology, kecm_count_work(topology->host, KECM_LOOK_UP_STEPS));
        }
    }
}

static void inherit(kecm_topology *topology, const kecm_link *links, const kecm_ranking *order) {
    for (size_t i = 0; i < order->count && !topology->has_failed; i++) {
        const uint32_t link = order->items[i].id;
        const uint32_t kind = links[link].flags & (KECM_SELECTED | KECM_SPANNER_ALWAYS_ON);
        /* With nothing down a backup has no outage to end with, so it joins the plan. */
        if (kind == KECM_SPANNER_BACKUP && topology->outages > 0) {
            kecm_edit_state(topology, link, kind | KECM_INHERITED | KECM_REPORTED, 0);
            topology->inherited_outages = topology->outages;
        } else if ((kind & KECM_SELECTED) != 0) {
            kecm_edit_state(topology, link, KECM_SPANNER_PLANNED | KECM_REPORTED, 0);
        }
    }
}

/*
 * Plans for the links that are made and have no witness: greedily, and then by trying those that
 * joined off again. The progress goes to `middle` in the first step, and to `end` in the second.
 */
static void plan_links(kecm_topology *topology, const kecm_ranking *order, double middle,
                       double end) {
    for (size_t i = 0; i < order->count && !topology->has_failed; i++) {
        const uint32_t link = order->items[i].id;
        if (!kecm_link_has(topology, link, KECM_SPANNER_PLANNED | KECM_SPANNER_REMOVED) &&
            topology->links[link].witness[KECM_IN_PLAN] == KECM_NONE) {
            kecm_list_link(topology, &topology->scratch.pending, link);
        }
    }
    kecm_begin_stage(topology->host, middle);
    kecm_add_greedily(topology, &topology->scratch.pending, KECM_IN_PLAN);
    kecm_begin_stage(topology->host, end);
    const kecm_ranking *added = &topology->scratch.added;
    for (size_t i = 1; i <= added->count && !topology->has_failed; i++) {
        kecm_commit_edits(topology);
        const uint32_t link = added->items[added->count - i].id;
        if (!kecm_link_has(topology, link, KECM_REPORTED)) { /* a takeover switches nothing off */
            (void)kecm_try_off(topology, link, KECM_IN_PLAN);
        }
        kecm_advance_stage(topology->host, (double)i / (double)added->count);
    }
}

/*
 * Tries the links in exchange, round and round, until the budget is spent. After a round with no
 * saving they may take partners, and a second such round ends the search.
 */
static void exchange_links(kecm_topology *topology, const kecm_ranking *order) {
    const uint64_t first_step = topology->work;
    const uint64_t budget = LEAST_EXCHANGE_STEPS + first_step / EXCHANGE_SHARE;
    kecm_begin_stage(topology->host, 0.9);
    for (size_t turn = 0, in_vain = 0; in_vain < 2 * order->count && !topology->has_failed &&
                                       topology->work - first_step < budget;
         turn++) {
        const uint32_t link = order->items[turn % order->count].id;
        in_vain = kecm_try_exchange(topology, link, in_vain >= order->count) ? 0 : in_vain + 1;
        kecm_commit_edits(topology);
        kecm_advance_stage(topology->host, (double)(topology->work - first_step) / (double)budget);
    }
}

bool kecm_plan_spanner(kecm_topology *topology, const kecm_spanner_input *input) {
    kecm_ranking order = {NULL, 0};
    load_sites(topology, input);
    const bool takes_over = list_links(topology, input, &order);
    order_links(topology, input->links, &order);
    if (!takes_over) {
        /* The available links are planned as if there were no others, and so need no backups. */
        fill_links(topology, input->links, &order, false);
        plan_links(topology, &order, 0.3, 0.6);
        exchange_links(topology, &order);
    }
    fill_links(topology, input->links, &order, true);
    inherit(topology, input->links, &order);
    plan_links(topology, &order, 0.92, 0.96);
    for (size_t i = 0; i < order.count && !topology->has_failed; i++) {
        kecm_settle_link(topology, order.items[i].id);
    }
    kecm_add_backups(topology);
    kecm_commit_edits(topology);
    kecm_release(topology->host, order.items);
    kecm_release_spanner_scratch(topology);
    /* Spare cells keep the first outages from paying for a copy of the whole pool. */
    const uint64_t cell_count = (uint64_t)topology->pool.count + topology->pool.count / 16;
    return kecm_goes_on(topology, KECM_RESERVE(topology->host, topology->pool.cells, cell_count));
}

bool kecm_replan_spanner(kecm_topology *topology, const kecm_topology *old) {
    const kecm_host scope = KECM_SCOPE(old->host);
    const uint32_t site_count = old->site_indexes.count;
    const uint32_t link_count = old->link_indexes.count;
    uint32_t *site_flags = NULL;
    kecm_link *links = NULL;
    bool ok =
        KECM_RESERVE(&scope, site_flags, site_count) && KECM_RESERVE(&scope, links, link_count);
    for (kecm_vertex v = 0; ok && v < site_count; v++) {
        site_flags[v] = kecm_read_site(old, v);
    }
    for (uint32_t i = 0; ok && i < link_count; i++) {
        links[i] = kecm_read_link(old, i);
        links[i].flags &= ~(uint32_t)KECM_SELECTED;
    }
    const kecm_spanner_input input = {site_count, site_flags, links, link_count};
    ok = ok && kecm_plan_spanner(topology, &input);
    for (uint32_t i = 0; ok && i < link_count; i++) {
        topology->links[i].state |= old->links[i].state & KECM_REPORTED;
    }
    return kecm_close_scope(&scope, ok);
}
