#include "exchanges/forest_repair.h"

#include "base/progress.h"
#include "exchanges/unused_offers.h"

enum {
    /* For a piece with more than one in so many vertices, reading all offers in order is faster. */
    LARGE_PIECE = 24
};

typedef struct pieces {
    kecm_workspace *workspace;
    kecm_network *network;
    kecm_marks *piece_of;  /* for each vertex that has been scanned */
    kecm_sets *joined;     /* the pieces, and one more node for all that was not scanned */
    kecm_id_list *proxies; /* for each piece: the other end of the search that closed on it */
    kecm_ranking *offers;  /* that leave a piece, by cost */
} pieces;

/* A vertex in a piece that has not been scanned, and came from the same tree as v. */
static kecm_vertex proxy_for(const pieces *p, kecm_vertex v) {
    kecm_vertex last = v;
    while (kecm_marked(p->piece_of, last)) {
        last = p->proxies->items[kecm_mark_value(p->piece_of, last)];
    }
    if (last != v) {
        p->proxies->items[kecm_mark_value(p->piece_of, v)] = last;
    }
    return last;
}

static bool is_in_piece(const pieces *p, kecm_vertex v, uint32_t piece) {
    return kecm_marked(p->piece_of, v) && kecm_mark_value(p->piece_of, v) == piece;
}

/* An offer to a piece that was scanned before has been listed from there. */
static bool list_if_leaving(const pieces *p, uint32_t offer, kecm_vertex far_end) {
    if (kecm_marked(p->piece_of, far_end)) {
        return true;
    }
    return kecm_rank_if_unused(p->network, offer, p->offers);
}

static bool scan_all_offers(const pieces *p, uint32_t piece) {
    const kecm_offers *offers = &p->network->offers;
    bool ok = true;
    for (uint32_t id = 0; ok && id < offers->id_limit; id++) {
        const kecm_edge link = kecm_offer_link(offers, id);
        if (kecm_is_offer(offers, id) &&
            is_in_piece(p, link.u, piece) != is_in_piece(p, link.v, piece)) {
            ok = list_if_leaving(p, id, is_in_piece(p, link.u, piece) ? link.v : link.u);
        }
    }
    return ok;
}

/* The piece is the closed side of the last flow. */
static bool scan_piece(const pieces *p, kecm_vertex proxy) {
    const kecm_flow *flow = &p->network->flow;
    const kecm_offers *offers = &p->network->offers;
    const uint32_t piece = (uint32_t)p->proxies->count;
    const uint32_t size = kecm_closed_count(flow);
    bool ok = kecm_push_id(&p->network->host, p->proxies, proxy) &&
              kecm_count_work(&p->network->host, (uint64_t)KECM_LOOK_UP_STEPS * size);
    for (uint32_t i = 0; ok && i < size; i++) {
        kecm_mark(p->piece_of, kecm_closed_vertex(flow, i), piece);
    }
    if (size > p->network->graph.vertex_count / LARGE_PIECE) {
        return ok && scan_all_offers(p, piece);
    }
    for (uint32_t i = 0; ok && i < size; i++) {
        const kecm_vertex v = kecm_closed_vertex(flow, i);
        for (uint32_t id = kecm_offers_first(offers, v); ok && id != KECM_NONE;
             id = kecm_offers_next(offers, id, v)) {
            ok = list_if_leaving(p, id, kecm_offer_partner(offers, id, v));
        }
    }
    return ok;
}

static bool scan_smaller_piece(const pieces *p, kecm_edge pair) {
    kecm_flow *flow = &p->network->flow;
    const kecm_vertex u = proxy_for(p, pair.u);
    const kecm_vertex v = proxy_for(p, pair.v);
    if (u == v || kecm_count_paths(flow, u, v, 1) == 1) {
        return true;
    }
    return scan_piece(p, flow->phase.closed_side == KECM_SOURCE_SIDE ? v : u);
}

static uint32_t node_of(const pieces *p, kecm_vertex v) {
    return kecm_marked(p->piece_of, v) ? kecm_mark_value(p->piece_of, v)
                                       : (uint32_t)p->proxies->count;
}

/*
 * One round of Kruskal's algorithm, over the offers that the call has changed, or over the rest.
 * The ends of a refused offer were not searched as a pair, so it may lead into another tree.
 */
static bool join_pieces(const pieces *p, bool takes_changed, size_t *joined) {
    kecm_network *network = p->network;
    bool ok = true;
    for (size_t i = 0; ok && i < p->offers->count && *joined < p->proxies->count; i++) {
        const uint32_t offer = p->offers->items[i].id;
        const kecm_link_state state = network->offers.entries[offer].state;
        const kecm_edge link = kecm_offer_link(&network->offers, offer);
        const kecm_edge nodes = {node_of(p, link.u), node_of(p, link.v)};
        if ((state.is_changed && !state.is_in_use) != takes_changed ||
            kecm_sets_together(p->joined, nodes.u, nodes.v) ||
            network->offers.entries[offer].is_refused) {
            continue;
        }
        bool is_taken = true;
        ok = state.is_in_use ? kecm_switch_on(network, link)
                             : kecm_take_needed_offer(p->workspace, offer, &is_taken);
        if (is_taken) {
            kecm_sets_join(p->joined, nodes.u, nodes.v);
            ++*joined;
        }
    }
    return ok;
}

bool kecm_repair_forest(kecm_workspace *workspace, const kecm_backlog *backlog,
                        kecm_local_outcome *outcome) {
    kecm_network *network = workspace->network;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    pieces p = {workspace,          network,          &scratch->marks, &scratch->sets,
                &scratch->vertices, &scratch->ranking};
    bool ok = kecm_marks_fit(p.piece_of, &network->host, network->graph.vertex_count) &&
              kecm_rank_backlog(workspace, backlog, p.offers);
    const size_t new_offers = p.offers->count;
    for (size_t i = 0; ok && i < backlog->lost_pairs.count; i++) {
        ok = scan_smaller_piece(&p, backlog->lost_pairs.items[i]);
    }
    for (size_t i = 0; ok && i < new_offers; i++) {
        ok = scan_smaller_piece(&p, kecm_offer_link(&network->offers, p.offers->items[i].id));
    }
    size_t joined = 0;
    ok = ok && kecm_sort(&network->host, p.offers) &&
         kecm_sets_reset(p.joined, &network->host, (uint32_t)p.proxies->count + 1) &&
         join_pieces(&p, false, &joined) && join_pieces(&p, true, &joined);
    kecm_marks_clear(p.piece_of, (uint32_t)p.proxies->count);
    kecm_unflag_refused(workspace);
    *outcome = (kecm_local_outcome){false, joined == p.proxies->count};
    return kecm_return_scratch(scratch, ok);
}
