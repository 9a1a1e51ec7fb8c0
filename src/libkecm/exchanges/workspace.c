#include "exchanges/workspace.h"

#include "base/tuning.h"
#include "flows/circulation.h"

enum {
    /* A cut with fewer vertices on one side is found again in a few microseconds. */
    LARGE_SIDE = KECM_THRESHOLD(256, 1)
};

bool kecm_workspace_note_flow(kecm_workspace *workspace, kecm_edge pair, uint32_t paths,
                              uint32_t limit) {
    kecm_network *network = workspace->network;
    const kecm_flow *flow = &network->flow;
    if (flow->went_far && network->k > 1) {
        workspace->far_pair = pair;
    }
    if (paths == limit || kecm_closed_count(flow) <= LARGE_SIDE) {
        return true;
    }
    return kecm_bottleneck_reserve(&network->tracker.bottleneck, &network->graph) &&
           kecm_flow_list_closed(flow, &workspace->large_side);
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
