#include "planning/search.h"

#include <assert.h>

#include "base/heap.h"
#include "base/tuning.h"

enum {
    /* A side is long with this many nodes for each arc that leaves it: in a mesh, thousands. */
    LONG_SIDE = KECM_THRESHOLD(32, 1)
};

bool kecm_cut_search_open(kecm_cut_search *search, kecm_master *master) {
    const kecm_problem *problem = master->problem;
    *search = (kecm_cut_search){.master = master, .arcs_per_gain = 1};
    const bool ok = KECM_RESERVE(master->cover.host, search->queue, problem->node_count) &&
                    KECM_RESERVE(master->cover.host, search->nodes, problem->node_count);
    for (uint32_t node = 0; ok && node < problem->node_count; node++) {
        search->nodes[node] =
            (kecm_search_node){.rank = problem->requirements[node].rank, .parent = KECM_NONE};
    }
    return ok;
}

static void add_exit(const kecm_cut_search *search, uint32_t from, kecm_link_arc arc) {
    search->exits[search->nodes[from].end_of_exits++] = arc;
}

bool kecm_list_exits(kecm_cut_search *search) {
    const kecm_master *master = search->master;
    const uint32_t *starts = master->arc_starts;
    const uint32_t n = master->problem->node_count;
    bool ok = KECM_RESERVE(master->cover.host, search->exits, starts[n]) &&
              kecm_reserve_filled(master->cover.host, &search->senders,
                                  master->columns.count + master->problem->edges.count, KECM_NONE);
    for (uint32_t node = 0; ok && node < n; node++) {
        search->nodes[node].first_exit = search->nodes[node].end_of_exits = starts[node];
        for (uint32_t i = starts[node]; i < starts[node + 1]; i++) {
            if (kecm_is_present(master, master->arcs[i].link)) {
                add_exit(search, node, master->arcs[i]);
            }
        }
        ok = kecm_count_turn(master->cover.host, node);
    }
    return ok;
}

void kecm_cut_search_rewind(kecm_cut_search *search, uint32_t kept) {
    for (uint32_t i = kept; i < search->reached; i++) {
        search->nodes[search->queue[i]].parent = KECM_NONE;
    }
    search->reached = search->scanned = kept;
    search->sink = KECM_NONE;
    search->has_strayed = false;
    if (kept == 0) {
        kecm_start_nest(search->master);
    }
}

static inline void reach(kecm_cut_search *search, uint32_t from, kecm_link_arc arc) {
    search->nodes[arc.head].parent = from;
    search->nodes[arc.head].link = arc.link;
    search->queue[search->reached++] = arc.head;
    if (kecm_is_sink(search, arc.head)) {
        search->sink = arc.head;
    }
}

static inline bool is_new(const kecm_cut_search *search, kecm_link_arc arc) {
    return search->nodes[arc.head].parent == KECM_NONE &&
           kecm_is_usable(search->master, arc, search->failure);
}

void kecm_cut_search_start(kecm_cut_search *search, uint32_t node) {
    if (search->nodes[node].parent == KECM_NONE) {
        reach(search, node, (kecm_link_arc){node, KECM_NONE});
    }
}

bool kecm_cut_search_take(kecm_cut_search *search, kecm_link_arc arc) {
    if (!is_new(search, arc)) {
        return false;
    }
    const kecm_edge ends = kecm_link_ends(search->master, arc.link);
    reach(search, ends.u ^ ends.v ^ arc.head, arc);
    return true;
}

bool kecm_cut_search_go_on(kecm_cut_search *search) {
    const kecm_host *host = search->master->cover.host;
    bool ok = true;
    while (ok && search->sink == KECM_NONE && search->scanned < search->reached) {
        const uint32_t from = search->queue[search->scanned++];
        const uint32_t first = search->nodes[from].first_exit;
        const uint32_t end = search->nodes[from].end_of_exits;
        for (uint32_t i = first; i < end && search->sink == KECM_NONE; i++) {
            const kecm_link_arc arc = search->exits[i];
            if (is_new(search, arc) && *kecm_sender(search, arc.link) != from) {
                reach(search, from, arc);
            }
        }
        kecm_add_work(host, end - first);
        ok = kecm_count_turn(host, search->scanned);
    }
    return ok && kecm_count_work(host, 1);
}

/* Makes a row of the nodes that have been reached. After a failure, one link must leave them. */
static bool add_row(const kecm_cut_search *search) {
    const uint32_t paths = search->master->problem->requirements[search->terminal].paths;
    return kecm_extend_nest(search->master, search->queue, search->reached) &&
           kecm_add_weak_cut(search->master, search->failure == KECM_NONE ? paths : 1,
                             search->failure);
}

static void buy(const kecm_cut_search *search, uint32_t column) {
    const kecm_edge ends = kecm_link_ends(search->master, column);
    search->master->cover.bought[column] = true;
    add_exit(search, ends.u, (kecm_link_arc){ends.v, column});
    if (search->master->has_back_arcs) {
        add_exit(search, ends.v, (kecm_link_arc){ends.u, column});
    }
}

/* Notes an arc as a way out, if it is one, from a node at this distance. */
static bool note_way_out(kecm_cut_search *search, uint32_t index, double distance) {
    const kecm_master *master = search->master;
    const kecm_link_arc arc = master->arcs[index];
    if (kecm_is_present(master, arc.link) || !is_new(search, arc)) {
        return true;
    }
    const double penalty = kecm_missing_dual(&master->cover, arc.link);
    return kecm_heap_push(master->cover.host, &search->unbought,
                          (kecm_ranked){distance + penalty, {.id = index}});
}

/* Leaves by the nearest way out, without buying it, and notes those of the nodes that it gains. */
static bool grow_side(kecm_cut_search *search) {
    const kecm_master *master = search->master;
    const uint32_t first_gained = search->reached;
    kecm_ranked nearest = kecm_heap_pop(&search->unbought);
    while (!kecm_cut_search_take(search, master->arcs[nearest.id])) {
        nearest = kecm_heap_pop(&search->unbought);
    }
    bool ok = kecm_cut_search_go_on(search);
    for (uint32_t i = first_gained; ok && search->sink == KECM_NONE && i < search->reached; i++) {
        const uint32_t *starts = master->arc_starts + search->queue[i];
        ok = kecm_count_work(master->cover.host, starts[1] - starts[0]);
        for (uint32_t arc = starts[0]; ok && arc < starts[1]; arc++) {
            ok = note_way_out(search, arc, nearest.key);
        }
    }
    return ok;
}

/*
 * Whether a side that has grown through unbought columns should give another row. Nested rows
 * differ little and each costs its whole boundary, so one is due only when the side has gained
 * enough.
 *
 * Such a row also makes the side stray. The search for the next failure (survival.c) starts from
 * the nest's side only if the plan reaches all of it, and must otherwise find it again. In a line
 * of n nodes that would take n^2 steps, so under a failure a long side gives no such rows.
 */
static bool is_row_due(const kecm_cut_search *search) {
    const kecm_master *master = search->master;
    const uint64_t gain = search->reached - master->side_size;
    const bool must_stay_whole = search->failure != KECM_NONE && !search->has_strayed &&
                                 master->side_size > LONG_SIDE * master->boundary.count;
    return search->is_buying_back ||
           (!must_stay_whole && gain * search->arcs_per_gain >= master->boundary.count);
}

/* Grows the nest's last side until it holds a sink. */
static bool grow_to_sink(kecm_cut_search *search, bool gives_rows) {
    const kecm_master *master = search->master;
    bool ok = true;
    search->unbought.count = 0;
    for (size_t i = 0; ok && i < master->boundary.count; i++) {
        ok = note_way_out(search, master->boundary.items[i], 0.0);
    }
    for (ok = ok && grow_side(search); ok && search->sink == KECM_NONE;) {
        if (gives_rows && is_row_due(search)) {
            search->has_strayed = true;
            ok = add_row(search);
        }
        ok = ok && grow_side(search);
    }
    return ok;
}

/*
 * When buying back, a row should prove a column needed, so no other column of the old plan may
 * leave its side. This finds one path to a sink, and raises the penalty of its unbought columns
 * from 0 to 1. When the side grows again, it takes in all else that it can before each step along
 * that path. Buying back sets each step size to 1, so a penalty is 1 less the level.
 */
static bool penalize_one_path(kecm_cut_search *search) {
    if (!grow_to_sink(search, false)) {
        return false;
    }
    for (uint32_t at = search->sink; search->nodes[at].parent != at;
         at = search->nodes[at].parent) {
        if (!kecm_is_present(search->master, search->nodes[at].link)) {
            search->master->cover.lp[search->nodes[at].link].level = 0.0;
        }
    }
    kecm_cut_search_rewind(search, search->master->side_size);
    return true;
}

bool kecm_cut_search_mend(kecm_cut_search *search) {
    assert(search->sink == KECM_NONE && search->scanned == search->reached);
    bool ok = add_row(search);
    if (ok && search->is_buying_back) {
        ok = penalize_one_path(search);
    }
    ok = ok && grow_to_sink(search, true);
    for (uint32_t at = search->sink; ok && search->nodes[at].parent != at;
         at = search->nodes[at].parent) {
        if (!kecm_is_present(search->master, search->nodes[at].link)) {
            buy(search, search->nodes[at].link);
        }
    }
    return ok;
}

bool kecm_find_path(kecm_cut_search *search, uint32_t terminal) {
    kecm_cut_search_rewind(search, 0);
    search->terminal = terminal;
    search->failure = KECM_NONE;
    kecm_cut_search_start(search, terminal);
    bool ok = kecm_cut_search_go_on(search);
    if (ok && search->sink == KECM_NONE) {
        ok = kecm_cut_search_mend(search);
    }
    return ok;
}
