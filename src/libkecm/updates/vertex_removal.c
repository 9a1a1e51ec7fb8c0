#include "updates/vertex_removal.h"

#include "base/union_find.h"
#include "cuts/gusfield.h"
#include "exchanges/spare_links.h"

/* Neighbours are named by their places in the sorted list. */
typedef struct removal {
    kecm_workspace *workspace;
    kecm_network *network;
    kecm_ranking neighbors;
    uint32_t count;

    /* A flow tree from before: two neighbours had as many paths as the least key between them. */
    kecm_ranking tree;
    kecm_sets owed;       /* neighbours that had at least the present level of paths */
    uint32_t *is_settled; /* has its paths to another neighbour, which now stands for it */
    kecm_groups groups;
    uint32_t settled_at_k;
} removal;

static kecm_vertex vertex_at(const removal *r, uint32_t place) {
    return r->neighbors.items[place].id;
}

/* Scrambles the numbers one to one. Linking a hub's neighbours in order would make long paths. */
static double key_of(kecm_vertex v) {
    const uint32_t spread = v * 0x9E3779B1U;
    return (spread ^ spread >> 15U) * 0x9E3779B1U;
}

static void move_if_neighbor(removal *r, uint32_t label, kecm_vertex v) {
    uint32_t low = 0;
    for (uint32_t high = r->count - 1; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (r->neighbors.items[middle].key < key_of(v)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (vertex_at(r, low) == v) {
        kecm_groups_move(&r->groups, label, low);
    }
}

static bool list_neighbors(removal *r, kecm_vertex v) {
    const kecm_host *host = &r->network->host;
    const kecm_arcs arcs = kecm_arcs_of(&r->network->graph, v);
    r->count = arcs.count;
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        const kecm_vertex neighbor = kecm_arc_head(arcs.at[slot]);
        if (!kecm_push_ranked(host, &r->neighbors,
                              (kecm_ranked){key_of(neighbor), {.id = neighbor}})) {
            return false;
        }
    }
    return kecm_sort(host, &r->neighbors) && kecm_sets_reset(&r->owed, host, r->count) &&
           kecm_reserve_filled(host, &r->is_settled, r->count, 0) &&
           kecm_groups_reset(&r->groups, host, r->count) &&
           kecm_network_reserve_losses(r->network, r->count);
}

static bool build_flow_tree(removal *r) {
    kecm_network *network = r->network;
    for (uint32_t place = 0; place < r->count; place++) {
        const uint32_t leader = kecm_groups_leader(&r->groups, place);
        if (leader == place) {
            continue;
        }
        const uint32_t paths = network->tracker.degraded
                                   ? kecm_count_paths(&network->flow, vertex_at(r, place),
                                                      vertex_at(r, leader), network->k)
                                   : network->k;
        if (paths < network->k) {
            const uint32_t label = r->groups.labels[place];
            for (uint32_t i = 0; i < kecm_closed_count(&network->flow); i++) {
                move_if_neighbor(r, label, kecm_closed_vertex(&network->flow, i));
            }
            kecm_groups_split(&r->groups, place, leader);
        }
        if (!kecm_push_ranked(&network->host, &r->tree,
                              (kecm_ranked){paths, {.edge = {place, leader}}})) {
            return false;
        }
    }
    return kecm_sort(&network->host, &r->tree);
}

/* One link can serve two neighbours that both lack an edge, so those are tried as couples first. */
static bool connect_couples(removal *r, uint32_t level) {
    uint32_t waiting = KECM_NONE;
    for (uint32_t place = 0; place < r->count; place++) {
        if (kecm_degree_of(&r->network->graph, vertex_at(r, place)) >= level) {
            continue;
        }
        if (waiting == KECM_NONE || !kecm_sets_together(&r->owed, waiting, place)) {
            waiting = place;
            continue;
        }
        const kecm_edge couple = {vertex_at(r, waiting), vertex_at(r, place)};
        uint32_t paths = 0;
        if (!kecm_connect_pair(r->workspace, &r->network->rules, couple, level, &paths)) {
            return false;
        }
        waiting = KECM_NONE;
    }
    return true;
}

/*
 * Gives `level` paths wherever they are owed, or as many as are possible. The pairs tried form a
 * flow tree of the graph with every allowed link, so serving them serves all.
 */
static bool connect_at_level(removal *r, uint32_t level) {
    for (uint32_t place = 0; place < r->count; place++) {
        const uint32_t leader =
            r->is_settled[place] ? place : kecm_groups_leader(&r->groups, place);
        if (leader == place) {
            continue;
        }
        uint32_t paths = 0;
        const kecm_edge pair = {vertex_at(r, place), vertex_at(r, leader)};
        if (!kecm_connect_pair(r->workspace, &r->network->rules, pair, level, &paths)) {
            return false;
        }
        const uint32_t label = r->groups.labels[place];
        if (paths == level) {
            /* The latest becomes the leader, so that new links do not gather round one vertex. */
            r->is_settled[leader] = 1;
            r->groups.leaders[label] = place;
            r->settled_at_k += level == r->network->k;
            continue;
        }
        const kecm_id_list *cut_side = &r->workspace->plan.cut_side;
        for (size_t i = 0; i < cut_side->count; i++) {
            move_if_neighbor(r, label, cut_side->items[i]);
        }
        kecm_groups_split(&r->groups, place, leader);
    }
    return true;
}

static uint32_t strongest_left(const removal *r) {
    return r->tree.count > 0 ? (uint32_t)r->tree.items[r->tree.count - 1].key : 0;
}

/* Goes down through the levels at which more neighbours are owed paths. */
static bool connect_neighbors(removal *r) {
    const uint32_t top = strongest_left(r);
    for (uint32_t level = top; level > 0; level = strongest_left(r)) {
        while (strongest_left(r) == level) {
            const kecm_edge places = r->tree.items[--r->tree.count].edge;
            kecm_sets_join(&r->owed, places.u, places.v);
        }
        /* The groups already have their size, so this cannot fail. */
        (void)kecm_groups_reset(&r->groups, &r->network->host, r->count);
        for (uint32_t place = 0; place < r->count; place++) {
            r->groups.labels[place] = kecm_sets_find(&r->owed, place);
        }
        if ((level == top && !connect_couples(r, level)) || !connect_at_level(r, level)) {
            return false;
        }
    }
    /* In a forest, the commit finds the spare ones. */
    return r->network->k == 1 || kecm_drop_spare_proposals(r->network, 0, &r->workspace->ranking);
}

/* Unlike a site that goes down, it leaves no link waiting. */
static bool take_down(const removal *r, kecm_vertex v) {
    kecm_network *network = r->network;
    const kecm_offers *offers = &network->offers;
    bool ok = true;
    for (uint32_t place = 0; ok && place < r->count; place++) {
        ok = kecm_journal_detach(network, (kecm_edge){v, vertex_at(r, place)}, KECM_LOST);
    }
    for (uint32_t id = kecm_entry_first(offers, v); ok && id != KECM_NONE;
         id = kecm_entry_next(offers, id, v)) {
        ok = kecm_journal_set_entry(network, kecm_offer_link(offers, id), offers->entries[id].cost,
                                    (kecm_link_state){0});
    }
    return ok && kecm_journal_toggle_site(network, v);
}

static void commit(const removal *r, kecm_vertex v) {
    kecm_workspace_commit(r->workspace, r->settled_at_k + 1 >= r->count);
    kecm_adjacency_remove_vertex(&r->network->graph, v);
    kecm_network_update_status(r->network);
}

bool kecm_run_removal(kecm_workspace *workspace, kecm_vertex v) {
    removal r = {.workspace = workspace, .network = workspace->network};
    const bool removed =
        list_neighbors(&r, v) && build_flow_tree(&r) && take_down(&r, v) && connect_neighbors(&r);
    if (removed) {
        commit(&r, v);
    }
    const kecm_host *host = &r.network->host;
    kecm_release(host, r.neighbors.items);
    kecm_release(host, r.tree.items);
    kecm_release(host, r.owed.parent);
    kecm_release(host, r.is_settled);
    kecm_groups_free(&r.groups, host);
    return removed;
}
