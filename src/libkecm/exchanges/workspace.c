#include "exchanges/workspace.h"

#include <string.h>

#include "base/tuning.h"
#include "flows/circulation.h"

enum {
    /* A cut with fewer vertices on one side is found again in a few microseconds. */
    LARGE_SIDE = KECM_THRESHOLD(256, 1)
};

void kecm_workspace_init(kecm_workspace *workspace, kecm_network *network) {
    *workspace = (kecm_workspace){.network = network, .choices = {.network = network}};
}

static bool reserve_large_side(kecm_workspace *workspace, size_t count) {
    kecm_network *network = workspace->network;
    return kecm_bottleneck_reserve(&network->tracker.bottleneck, &network->graph) &&
           KECM_RESERVE(&network->host, workspace->large_side.items, count);
}

bool kecm_workspace_note_flow(kecm_workspace *workspace, kecm_edge pair, uint32_t paths,
                              uint32_t limit) {
    const kecm_flow *flow = &workspace->network->flow;
    if (flow->went_far && workspace->network->k > 1) {
        workspace->far_pair = pair;
    }
    if (paths == limit || kecm_closed_count(flow) <= LARGE_SIDE) {
        return true;
    }
    return reserve_large_side(workspace, kecm_closed_count(flow)) &&
           kecm_flow_list_closed(flow, &workspace->large_side);
}

bool kecm_workspace_note_cut_side(kecm_workspace *workspace) {
    const kecm_id_list *side = &workspace->plan.cut_side;
    if (workspace->plan.links.count > 0 || side->count <= LARGE_SIDE) {
        return true;
    }
    if (!reserve_large_side(workspace, side->count)) {
        return false;
    }
    memcpy(workspace->large_side.items, side->items, side->count * sizeof *side->items);
    workspace->large_side.count = side->count;
    return true;
}

static void forget_notes(kecm_workspace *workspace) {
    assert(!workspace->scratch.is_borrowed);
    workspace->far_pair = (kecm_edge){0, 0};
    workspace->large_side.count = 0;
}

void kecm_workspace_commit(kecm_workspace *workspace, bool losses_are_mended) {
    kecm_network *network = workspace->network;
    kecm_journal_commit(network, losses_are_mended);
    if (workspace->far_pair.u != workspace->far_pair.v) {
        kecm_circulation_wind(&network->flow, workspace->far_pair, network->k);
    }
    if (workspace->large_side.count > 0) {
        kecm_bottleneck_take(&network->tracker.bottleneck, &network->graph, &network->offers,
                             &workspace->large_side);
    }
    forget_notes(workspace);
}

void kecm_workspace_abandon(kecm_workspace *workspace) {
    kecm_journal_undo(workspace->network, 0);
    forget_notes(workspace);
}
