#include "updates/completion.h"

#include "exchanges/attachment.h"
#include "exchanges/forest_repair.h"
#include "exchanges/local_search.h"
#include "exchanges/spare_links.h"
#include "exchanges/unused_offers.h"
#include "flows/circulation.h"

/* Any unused offer that a complete repair still needs is one that the filter refused. */
static bool list_refused(kecm_workspace *workspace) {
    const kecm_network *network = workspace->network;
    workspace->refused.count = 0;
    if (network->rules.filter == NULL || network->offers.count == 0) {
        return true;
    }
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    bool ok = kecm_rank_needed_offers(network, &scratch->ranking);
    for (size_t i = 0; ok && i < scratch->ranking.count; i++) {
        ok = kecm_push_id(&network->host, &workspace->refused, scratch->ranking.items[i].id);
    }
    return kecm_return_scratch(scratch, ok);
}

/* Writes whether the repair is complete. If it is not, nothing is left of the attempt. */
static bool complete_locally(kecm_workspace *workspace, const kecm_request *request,
                             kecm_completion *result, bool *is_complete) {
    kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    kecm_local_outcome outcome = {.gave_up =
                                      request->backlog->is_everything ||
                                      !(request->offers_only || kecm_few_are_unverified(network))};
    bool ok = true;
    if (!outcome.gave_up && network->offers.count > 0) {
        ok = network->k == 1 ? kecm_repair_forest(workspace, request->backlog, &outcome)
                             : kecm_repair_locally(workspace, request->backlog, &outcome);
    }
    result->losses_are_mended = outcome.losses_are_mended;
    *is_complete = !outcome.gave_up;
    if (ok && *is_complete && !request->offers_only) {
        ok = kecm_attach_unverified(workspace, is_complete);
    }
    if (!*is_complete) {
        kecm_journal_undo(network, savepoint);
        return ok;
    }
    /* A single link was needed when it was taken. For k = 1, the commit leaves out spare ones. */
    if (ok && network->journal.count > savepoint + 1 && network->k > 1) {
        ok = kecm_drop_spare_proposals(workspace, savepoint);
    }
    return ok;
}

bool kecm_complete(kecm_workspace *workspace, const kecm_request *request,
                   kecm_completion *result) {
    *result = (kecm_completion){.losses_are_mended = true};
    workspace->refused.count = 0;
    bool is_complete = request->backlog == NULL;
    if (!is_complete && !complete_locally(workspace, request, result, &is_complete)) {
        return false;
    }
    return is_complete ? true
                       : kecm_plan_whole(workspace, request, result) && list_refused(workspace);
}

void kecm_commit_completion(kecm_workspace *workspace, const kecm_completion *completion) {
    kecm_network *network = workspace->network;
    kecm_workspace_commit(workspace, completion->losses_are_mended);

    kecm_backlog_clear(&network->backlog, false);
    const kecm_id_list emptied = network->backlog.refused_offers;
    network->backlog.refused_offers = workspace->refused;
    workspace->refused = emptied;

    if (completion->reaches_k) {
        kecm_tracker_verify_all(&network->tracker, &network->graph);
    }
    if (completion->planned_whole) {
        kecm_circulation_prime(&network->flow, network->k);
    }
    kecm_network_update_status(network);
}

/* A local repair buys greedily, which the local search makes up for. */
static bool polish_local_repair(kecm_workspace *workspace) {
    kecm_network *network = workspace->network;
    const size_t bought = network->journal.count;
    if (bought == 0 || network->offers.count == 0 || network->k == 1) {
        return true;
    }
    if (!kecm_polish_proposals(workspace, 0)) {
        return false;
    }
    return workspace->network->journal.count > bought ? kecm_drop_spare_proposals(workspace, 0)
                                                      : true;
}

bool kecm_run_repair(kecm_workspace *workspace, double *lower_bound) {
    const kecm_network *network = workspace->network;
    const kecm_request request = {.backlog = kecm_pending_backlog(network),
                                  .offers_only = network->rules.offers_only,
                                  .progress_end = 1.0};
    const bool may_be_local = request.backlog != NULL && !request.backlog->is_everything;
    kecm_completion completion;
    kecm_completion whole = {0};
    /* The bound comes from a plan of the whole, which a local repair has to make just for that. */
    if (lower_bound != NULL && may_be_local) {
        if (!kecm_plan_whole(workspace, &request, &whole)) {
            return false;
        }
        kecm_workspace_abandon(workspace);
    }
    if (!kecm_complete(workspace, &request, &completion) ||
        (!completion.planned_whole && !polish_local_repair(workspace))) {
        return false;
    }
    kecm_commit_completion(workspace, &completion);
    if (lower_bound != NULL) {
        *lower_bound = completion.planned_whole ? completion.lower_bound : whole.lower_bound;
    }
    return true;
}
