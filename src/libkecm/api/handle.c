#include "api/handle.h"

/* Links go on before others go off. What the caller took away is no event. */
static void report(const kecm_graph *graph) {
    const kecm_journal *journal = &graph->network.journal;
    for (size_t i = 0; graph->on_augment != NULL && i < journal->count; i++) {
        if (kecm_attaches(&journal->steps[i])) {
            graph->on_augment(graph->user, kecm_step_link(&journal->steps[i]));
        }
    }
    for (size_t i = 0; graph->on_discard != NULL && i < journal->count; i++) {
        if (journal->steps[i].kind == KECM_SWITCHED_OFF) {
            graph->on_discard(graph->user, kecm_step_link(&journal->steps[i]));
        }
    }
}

kecm_status kecm_end_update(kecm_graph *graph, bool took_effect) {
    kecm_network *network = &graph->network;
    if (took_effect) {
        report(graph);
    } else {
        kecm_workspace_abandon(&graph->workspace);
    }
    kecm_journal_close(network);
    KECM_VALIDATE(network);
    const kecm_status status = kecm_guard_leave(&graph->guard, &network->host, took_effect);
    return took_effect && network->tracker.degraded ? KECM_DEGRADED : status;
}
