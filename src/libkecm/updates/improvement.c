/*
 * kecm_improve(): a thorough search from each dirty vertex (state/dirty_vertices.h), and
 * then a test of every link that may be spare, since one may lie far from any change, as on a ring.
 * It can stop after any vertex or test, and commits what it has.
 */
#include "base/progress.h"
#include "cuts/thinning.h"
#include "exchanges/cheapest_forest.h"
#include "exchanges/local_search.h"
#include "exchanges/net_cost.h"
#include "exchanges/spare_links.h"
#include "updates/completion.h"
#include "updates/updates.h"

/* The fractions of the time at which a whole plan, if one is due, and the search usually end. */
#define MENDED 0.1
#define SEARCHED 0.99

enum {
    /* A call of more steps has mostly improved other things than an outage's backup links. */
    MOST_NOTED_STEPS = 128
};

/* How far the call has come. The network's lists are cut down to this only at the commit. */
typedef struct improvement {
    kecm_workspace *workspace;
    kecm_network *network;
    size_t dirty_left;
    bool has_suspects;
    kecm_ranking suspects; /* its own list if it has made one, and otherwise the network's */
} improvement;

/* Lists the ends of what the repair has just switched on, and the first time every vertex. */
static void add_dirty(kecm_network *network) {
    kecm_dirty *dirty = &network->dirty;
    for (kecm_vertex v = 0; !dirty->is_recording && v < network->graph.vertex_count; v++) {
        kecm_dirty_add(dirty, v);
    }
    for (size_t i = 0; i < network->journal.count; i++) {
        kecm_dirty_add(dirty, network->journal.steps[i].edge.ends[0]);
        kecm_dirty_add(dirty, network->journal.steps[i].edge.ends[1]);
    }
}

static bool search_dirty(improvement *work) {
    kecm_workspace *workspace = work->workspace;
    const kecm_host *host = &work->network->host;
    const kecm_dirty *dirty = &work->network->dirty;
    const size_t at_first = work->dirty_left;
    work->has_suspects &= at_first == 0;
    bool ok = kecm_search_begin(workspace, KECM_ALL_OFFERS);
    while (ok && work->dirty_left > 0 && !kecm_is_stopped(host)) {
        kecm_advance_stage(host, 1.0 - (double)work->dirty_left / (double)at_first);
        ok = kecm_push_id(host, &workspace->queue, dirty->changed.items[--work->dirty_left]) &&
             kecm_search_run(workspace, KECM_THOROUGH);
    }
    return ok;
}

/* A suspect that an earlier slice listed may have lost its offer since. */
static bool is_worth_dropping(const kecm_network *network, kecm_edge link) {
    const uint32_t offer = kecm_offers_find(&network->offers, link.u, link.v);
    return offer != KECM_NONE && kecm_net_cost(&network->offers, offer, network->switch_cost) > 0.0;
}

/* Dearest first, on a copy of the graph. */
static bool test_suspects(improvement *work) {
    const kecm_host scope = KECM_SCOPE(&work->network->host);
    kecm_network *network = work->network;
    kecm_ranking *suspects = &work->suspects;
    const size_t at_first = suspects->count;
    kecm_thinning thinning;
    bool ok = kecm_thinning_init(&thinning, &scope, &network->graph);
    while (ok && suspects->count > 0 && !kecm_is_stopped(&network->host)) {
        kecm_advance_stage(&network->host, 1.0 - (double)suspects->count / (double)at_first);
        const kecm_edge link = suspects->items[--suspects->count].edge;
        if (kecm_network_has_surplus(network, link) && is_worth_dropping(network, link)) {
            ok = kecm_drop_if_spare(network, &thinning, link);
        }
    }
    return kecm_close_scope(&scope, ok);
}

static bool improve_mesh(improvement *work) {
    const kecm_host *host = &work->network->host;
    bool ok = search_dirty(work);
    kecm_begin_stage(host, 1.0);
    if (ok && !work->has_suspects && !kecm_is_stopped(host)) {
        work->suspects = (kecm_ranking){0};
        work->has_suspects = true;
        ok = kecm_rank_suspects(work->network, &work->suspects);
    }
    return ok && work->suspects.count > 0 && !kecm_is_stopped(host) ? test_suspects(work) : ok;
}

/* Reports each link between two dirty vertices as changed, which it may be. */
static bool list_changed(kecm_network *network, kecm_vertex v, const kecm_host *scope,
                         kecm_changed_offers *changed) {
    const kecm_offers *offers = &network->offers;
    bool ok = true;
    for (uint32_t id = kecm_offers_first(offers, v); ok && id != KECM_NONE;
         id = kecm_offers_next(offers, id, v)) {
        const kecm_offer_entry entry = offers->entries[id];
        if (!entry.state.is_changed &&
            kecm_marked(&network->dirty.listed, kecm_offer_partner(offers, id, v))) {
            ok = kecm_journal_set_entry(network, kecm_offer_link(offers, id), entry.cost,
                                        entry.state) &&
                 kecm_push_id(scope, entry.state.is_in_use ? &changed->dearer : &changed->unused,
                              id);
        }
    }
    return ok;
}

/* No link of a forest is spare, and its exchanges take too little time to be worth slices. */
static bool improve_forest(improvement *work) {
    const kecm_host scope = KECM_SCOPE(&work->network->host);
    kecm_network *network = work->network;
    const kecm_dirty *dirty = &network->dirty;
    kecm_changed_offers changed = {0};
    bool ok = true;
    for (size_t i = 0; ok && dirty->is_recording && i < dirty->changed.count; i++) {
        ok = list_changed(network, dirty->changed.items[i], &scope, &changed);
    }
    ok = ok && kecm_cheapen_forest(work->workspace, &changed, !dirty->is_recording);
    work->dirty_left = 0;
    return kecm_close_scope(&scope, ok);
}

/*
 * A cheaper backup link is still a backup link, and must go when the outage ends. So the working
 * topology hears of a call that touches one of its groups. All other gains are adopted at once.
 */
static bool commit(kecm_workspace *workspace, const kecm_completion *completion) {
    kecm_network *network = workspace->network;
    kecm_working *working = &network->working;
    const size_t steps = network->journal.count;
    const bool is_small = network->k > 1 && steps > 0 && steps <= MOST_NOTED_STEPS;
    if (is_small && !kecm_working_gather(working, &network->offers, &network->journal)) {
        return false;
    }
    kecm_commit_completion(workspace, completion);
    if (is_small && working->gathered.count > 0) {
        kecm_working_note(working, &network->offers, &network->journal, &network->graph, true);
    }
    return true;
}

/* The commit has listed the ends of all that was switched, but those have had their turn. */
static void record_what_is_left(const improvement *work) {
    kecm_dirty *dirty = &work->network->dirty;
    kecm_dirty_keep(dirty, work->dirty_left);
    dirty->is_recording = true;
    if (dirty->suspects.items != work->suspects.items) {
        kecm_release(&work->network->host, dirty->suspects.items);
    }
    dirty->suspects = work->suspects;
    dirty->has_suspects = work->has_suspects;
}

bool kecm_run_improvement(kecm_workspace *workspace) {
    kecm_network *network = workspace->network;
    kecm_dirty *dirty = &network->dirty;
    const kecm_request request = {
        .backlog = kecm_pending_backlog(network), .offers_only = true, .progress_end = MENDED};
    kecm_completion completion;
    if (!kecm_dirty_fit(dirty, &network->host, network->graph.vertex_count) ||
        !kecm_complete(workspace, &request, &completion)) {
        return false;
    }
    const size_t old_dirty = dirty->changed.count;
    add_dirty(network);
    improvement work = {workspace, network, dirty->changed.count, dirty->has_suspects,
                        dirty->suspects};
    kecm_begin_stage(&network->host, SEARCHED);
    if ((network->k == 1 ? improve_forest(&work) : improve_mesh(&work)) &&
        commit(workspace, &completion)) {
        record_what_is_left(&work);
        return true;
    }
    kecm_dirty_keep(dirty, old_dirty);
    if (work.suspects.items != dirty->suspects.items) {
        kecm_release(&network->host, work.suspects.items);
    }
    return false;
}
