"""Deliberate faults in the live graph."""

from fault import Fault

FAULTS: list[Fault] = [
    Fault(
        "no last check before a discard",
        "forests/cascade.c",
        "link_from(forests, 1, live_count, old_edge)",
        "KECM_NONE",
        test="api_churn",
    ),
    Fault(
        "a forest one edge short counts as spanning",
        "forests/cascade.c",
        "edge_counts[forest] + 1 == live_count",
        "edge_counts[forest] + 2 >= live_count",
        test="unit_cascade",
    ),
    Fault(
        "a deleted edge stays in its forest",
        "state/commit.c",
        "kecm_forests_cut(&network->forests, step->edge.label, link.u, link.v);",
        "",
        test="small_thresholds_model",
    ),
    Fault(
        "a repair may add the deleted edge",
        "updates/deletion.c",
        "rules.barred_edge = edge;",
        "",
        test="api_model",
    ),
    Fault(
        "one deficient end is taken for two",
        "updates/deletion.c",
        "deficient_count == 2",
        "deficient_count >= 1",
        test="api_model",
    ),
    Fault(
        "an unrepaired deletion is not checked later",
        "updates/deletion.c",
        "kecm_workspace_commit(workspace, is_mended);",
        "kecm_workspace_commit(workspace, true);",
        test="api_model",
    ),
    Fault(
        "a mended cut still counts as weak",
        "state/known_cut.h",
        "cut->edges < k;",
        "cut->edges <= k;",
        test="api_model",
    ),
    Fault(
        "a repair keeps spare edges",
        "exchanges/spare_links.c",
        "ok && spare ? kecm_switch_off(network, link) : ok",
        "ok",
        test="api_model",
    ),
    Fault(
        "prune takes the cheapest offer first",
        "updates/prune.c",
        "-network->offers.entries[offer].cost",
        "network->offers.entries[offer].cost",
        test="api_prune",
    ),
    Fault(
        "a removal gives up after one level",
        "updates/vertex_removal.c",
        "level > 0; level = strongest_left(r))",
        "level > 0; level = 0)",
        test="api_vertices",
    ),
    Fault(
        "the cheapest repair stops at the first meeting",
        "exchanges/cheapest_links.c",
        "met && !shorter(sum(bounds[0], bounds[1]), q->shortest)",
        "met",
        test="api_offers",
    ),
    Fault(
        "stored flow through a lost edge is rerouted in one direction only",
        "flows/dinic.h",
        "if (carried != 0) {",
        "if (carried > 0) {",
        test="unit_dinic",
    ),
    Fault(
        "a lost edge is left out of the next repair",
        "state/network.c",
        "if (keeps_losses(network)) {",
        "if (false) {",
        test="api_model",
    ),
    Fault(
        "a new offer is left out of the next repair",
        "state/network.c",
        "if (needs_test) {",
        "if (false) {",
        test="api_model",
    ),
    Fault(
        "offers that the filter refused are forgotten",
        "updates/completion.c",
        "kecm_backlog_clear(&network->backlog, false);",
        "kecm_backlog_clear(&network->backlog, false); workspace->refused.count = 0;",
        test="api_link_state",
    ),
    Fault(
        "link state switches on pairs that are not on offer",
        "updates/link_state.c",
        ".offers_only = true,",
        ".offers_only = network->rules.offers_only,",
        test="api_link_state",
    ),
    Fault(
        "a link that fails to come up keeps its new cost",
        "state/journal.c",
        "step->entry.id, step->entry.cost,",
        "step->entry.id, network->offers.entries[step->entry.id].cost,",
        test="api_memory",
    ),
    Fault(
        "switching a link off is free",
        "exchanges/net_cost.c",
        "? -switch_cost : switch_cost",
        "? (goes_off ? 0.0 : -switch_cost) : switch_cost",
        test="api_link_state",
    ),
    Fault(
        "an exchange that saves nothing is made",
        "exchanges/net_cost.c",
        "kecm_sum_excess(&saved) > 0.0",
        "kecm_sum_excess(&saved) >= 0.0",
        test="api_link_state",
    ),
    Fault(
        "an edge that the caller took away is reported as a discard",
        "api/handle.c",
        "if (journal->steps[i].kind == KECM_SWITCHED_OFF) {",
        "if (kecm_detaches(&journal->steps[i])) {",
        test="api_model",
    ),
    Fault(
        "links go off before others go on",
        "api/handle.c",
        "const kecm_journal *journal = &graph->network.journal;",
        "const kecm_journal *journal = &graph->network.journal; "
        "if (graph->on_augment != NULL && graph->on_discard != NULL) { "
        "kecm_graph first = *graph, second = *graph; "
        "first.on_augment = NULL; second.on_discard = NULL; "
        "report(&first); report(&second); return; }",
        test="api_link_state",
    ),
    Fault(
        "an outage that ends does not go back",
        "updates/link_state.c",
        "kecm_revert(workspace, summary->losses > 0, all_is_up, &reversion)",
        "true",
        test="api_outages",
    ),
]
