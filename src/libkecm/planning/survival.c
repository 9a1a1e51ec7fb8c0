#include "planning/survival.h"

#include <assert.h>

/* What is known of one failure. */
typedef struct kecm_suspect {
    uint32_t met_at;    /* the position that its first link leads to; 0 if it is no suspect */
    uint32_t safe_from; /* the first position that is past it */
    uint32_t first_hit; /* no node below this one loses its breadth-first path from the sources */
    uint64_t detour;    /* the last detour that it would break */
    uint64_t side;      /* the last kept side that it would break */
} kecm_suspect;

bool kecm_survival_open(kecm_survival *survival, kecm_cut_search *search) {
    const kecm_master *master = search->master;
    const uint32_t n = master->problem->node_count;
    const uint32_t failure_count = n + master->problem->failures.risk_count;
    *survival = (kecm_survival){.search = search};
    bool ok = KECM_RESERVE(master->cover.host, survival->suspects, failure_count) &&
              KECM_RESERVE(master->cover.host, survival->path, n);
    for (uint32_t failure = 0; ok && failure < failure_count; failure++) {
        survival->suspects[failure] = (kecm_suspect){.first_hit = failure};
    }
    /* Nodes are numbered breadth first, so a link is on no path to a node below its higher end. */
    for (uint32_t node = 0; ok && failure_count > n && node < n; node++) {
        for (uint32_t i = master->arc_starts[node]; ok && i < master->arc_starts[node + 1]; i++) {
            const kecm_threats threats = kecm_threats_to_link(master, master->arcs[i].link);
            for (uint32_t j = threats.end_count; j < threats.count; j++) {
                uint32_t *first_hit = &survival->suspects[kecm_threat(&threats, j)].first_hit;
                *first_hit = kecm_min(*first_hit, kecm_max(node, master->arcs[i].head));
            }
            ok = kecm_count_turn(master->cover.host, i);
        }
    }
    return ok;
}

/*
 * Takes the search along an arc, bought or not, and returns whether that shows that the terminal
 * can be saved. With sources a sink does not, since the failure may cut it off too. Searching on to
 * a source would be slow, so any node will do that keeps its breadth-first path to one.
 */
static bool leads_to_safety(const kecm_survival *survival, kecm_link_arc arc) {
    kecm_cut_search *search = survival->search;
    const uint32_t source_count = search->master->problem->source_count;
    const uint32_t first_hit = survival->suspects[search->failure].first_hit;
    return kecm_cut_search_take(search, arc) &&
           (source_count > 0 ? arc.head < kecm_max(source_count, first_hit)
                             : search->sink != KECM_NONE);
}

/* Writes whether all columns together would save the nest's side from the failure. */
static bool look_beyond(const kecm_survival *survival, bool *can_help) {
    kecm_cut_search *search = survival->search;
    const kecm_master *master = search->master;
    bool ok = true;
    *can_help = false;
    for (size_t i = 0; !*can_help && i < master->boundary.count; i++) {
        *can_help = leads_to_safety(survival, master->arcs[master->boundary.items[i]]);
    }
    for (uint32_t i = master->side_size; ok && !*can_help && i < search->reached; i++) {
        const uint32_t *starts = master->arc_starts + search->queue[i];
        for (uint32_t arc = starts[0]; !*can_help && arc < starts[1]; arc++) {
            *can_help = leads_to_safety(survival, master->arcs[arc]);
        }
        ok = kecm_count_work(master->cover.host, starts[1] - starts[0]);
    }
    kecm_cut_search_rewind(search, master->side_size);
    return ok;
}

static bool holds_node(const kecm_problem *problem, uint32_t failure, uint32_t node) {
    const kecm_id_table risks = problem->failures.risks_of_site;
    const kecm_vertex site = problem->requirements[node].site;
    bool holds = failure == node;
    for (uint32_t i = risks.first[site]; !holds && i < risks.first[site + 1]; i++) {
        holds = failure == problem->node_count + risks.items[i];
    }
    return holds;
}

/*
 * A terminal that cannot be saved means that the goal is out of reach, unless it needs no path. It
 * needs none if it has failed itself or, with no sources, if all higher ranks have.
 */
static void note_shortfall(const kecm_cut_search *search) {
    kecm_problem *problem = search->master->problem;
    if (problem->falls_short || holds_node(problem, search->failure, search->terminal)) {
        return;
    }
    size_t rank = problem->tested.count;
    uint32_t highest_alive = problem->requirements[problem->tested.items[rank - 1]].leader;
    while (holds_node(problem, search->failure, highest_alive)) {
        highest_alive = problem->tested.items[--rank];
    }
    problem->falls_short = problem->source_count > 0 || highest_alive != search->terminal;
}

/* Stamps the failures that would destroy the link by which the search came to the node. */
static void stamp_threats(const kecm_survival *survival, uint32_t node, bool is_detour) {
    const kecm_threats threats =
        kecm_threats_to_link(survival->search->master, survival->search->nodes[node].link);
    for (uint32_t i = 0; i < threats.count; i++) {
        kecm_suspect *suspect = &survival->suspects[kecm_threat(&threats, i)];
        if (is_detour) {
            suspect->detour = survival->detour;
        } else {
            suspect->side = survival->side;
        }
    }
}

/* Stamps the threats to the new part of the side, from `kept` on, and those to the new detour. */
static void stamp_dependencies(kecm_survival *survival, uint32_t kept) {
    const kecm_cut_search *search = survival->search;
    for (uint32_t i = kept; !search->has_strayed && i < search->master->side_size; i++) {
        if (search->nodes[search->queue[i]].parent != search->queue[i]) {
            stamp_threats(survival, search->queue[i], false);
        }
    }
    if (search->sink == KECM_NONE) {
        return;
    }
    const kecm_search_node *sink = &search->nodes[search->sink];
    survival->detour++;
    survival->detour_end =
        sink->rank > search->nodes[search->terminal].rank ? UINT32_MAX : sink->position;
    for (uint32_t at = search->sink; search->nodes[at].parent != at;
         at = search->nodes[at].parent) {
        stamp_threats(survival, at, true);
    }
}

/*
 * The kept side counts as scanned. But links that the last failure blocked may survive this one, so
 * the search goes on by those that leave the side.
 */
static bool leave_side(kecm_cut_search *search) {
    const kecm_master *master = search->master;
    for (size_t i = 0; search->sink == KECM_NONE && i < master->boundary.count; i++) {
        const kecm_link_arc arc = master->arcs[master->boundary.items[i]];
        if (kecm_is_present(master, arc.link)) {
            (void)kecm_cut_search_take(search, arc);
        }
    }
    return kecm_cut_search_go_on(search);
}

/* Finds or buys a detour. `start` is the last node of the path before the failure. */
static bool find_detour(kecm_survival *survival, uint32_t failure, uint32_t start) {
    kecm_cut_search *search = survival->search;
    const kecm_suspect *suspect = &survival->suspects[failure];
    const uint32_t kept = search->has_strayed ? 0 : search->master->side_size;
    survival->side += search->has_strayed;
    kecm_cut_search_rewind(search, kept);
    search->failure = failure;
    search->first_sink_position = suspect->safe_from;
    kecm_cut_search_start(search, start);
    bool ok = kecm_cut_search_go_on(search);
    if (ok && kept > 0) {
        ok = leave_side(search);
    }
    if (ok && search->sink == KECM_NONE) {
        bool can_help = false;
        ok = kecm_extend_nest(search->master, search->queue, search->reached) &&
             look_beyond(survival, &can_help);
        if (can_help) {
            ok = ok && kecm_cut_search_mend(search);
        } else {
            note_shortfall(search);
        }
    }
    if (ok) {
        stamp_dependencies(survival, kept);
    }
    return ok;
}

static kecm_threats threats_at(const kecm_survival *survival, uint32_t position) {
    assert(position > 0 && position <= survival->last_position);
    return kecm_threats_to_link(survival->search->master, survival->path[position].link);
}

/* Copies the path that the search has found, and notes where each suspect lies. */
static void lay_path(kecm_survival *survival) {
    const kecm_cut_search *search = survival->search;
    survival->last_position = 0;
    for (uint32_t at = search->sink; at != search->terminal; at = search->nodes[at].parent) {
        survival->last_position++;
    }
    uint32_t node = search->sink;
    for (uint32_t position = survival->last_position + 1; position-- > 0;) {
        survival->path[position] = (kecm_link_arc){node, search->nodes[node].link};
        search->nodes[node].position = position;
        node = search->nodes[node].parent;
    }
    for (uint32_t position = 1; position <= survival->last_position; position++) {
        const kecm_threats threats = threats_at(survival, position);
        for (uint32_t i = 0; i < threats.count; i++) {
            kecm_suspect *suspect = &survival->suspects[kecm_threat(&threats, i)];
            suspect->met_at = suspect->met_at == 0 ? position : suspect->met_at;
            suspect->safe_from = position;
        }
    }
    /* The terminal need not survive its own failure, nor that of a trusted site. */
    const kecm_problem *problem = search->master->problem;
    const double *rates = problem->failures.site_rates;
    for (uint32_t position = 0; position <= survival->last_position; position++) {
        node = survival->path[position].head;
        if (position == 0 || (rates != NULL && rates[problem->requirements[node].site] == 0.0)) {
            survival->suspects[node].met_at = 0;
        }
    }
}

/* Goes along the path once. A suspect that would break the kept side waits for the next sweep. */
static bool sweep(kecm_survival *survival, bool *is_done) {
    kecm_cut_search_rewind(survival->search, 0);
    survival->side++;
    survival->detour_end = 0;
    *is_done = true;
    bool ok = kecm_count_work(survival->search->master->cover.host, survival->last_position);
    for (uint32_t position = 1; ok && position <= survival->last_position; position++) {
        const kecm_threats threats = threats_at(survival, position);
        for (uint32_t i = 0; ok && i < threats.count; i++) {
            const uint32_t failure = kecm_threat(&threats, i);
            kecm_suspect *suspect = &survival->suspects[failure];
            const bool is_cleared =
                suspect->safe_from <= survival->detour_end && suspect->detour != survival->detour;
            if (suspect->met_at == position && (is_cleared || suspect->side != survival->side)) {
                suspect->met_at = 0;
                if (!is_cleared) {
                    ok = find_detour(survival, failure, survival->path[position - 1].head);
                }
            }
            *is_done = *is_done && suspect->met_at == 0;
        }
    }
    return ok;
}

bool kecm_survive_failures(kecm_survival *survival, uint32_t terminal) {
    if (!kecm_find_path(survival->search, terminal)) {
        return false;
    }
    lay_path(survival);
    bool is_done = false;
    bool ok = true;
    while (ok && !is_done) {
        ok = sweep(survival, &is_done);
    }
    for (uint32_t position = 1; position <= survival->last_position; position++) {
        survival->search->nodes[survival->path[position].head].position = 0;
    }
    return ok;
}
