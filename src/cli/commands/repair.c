/* kecm repair: the input with links added, and with --prune its spare links taken away. */
#include "commands/commands.h"

#include "base/progress.h"
#include "commands/audit_report.h"
#include "commands/maintained_graph.h"

#include <inttypes.h>

/*
 * A handle made from the links would drop some without regard to cost. So where they have costs,
 * they are offered to an empty handle, whose repair picks a cheap set with none to spare.
 */
static void choose_needed_links(const maintained_graph *live, site_graph *needed) {
    const job *work = live->work;
    const bool priced = work->offers.count > 0;
    kecm_options settings = KECM_OPTIONS_INIT;
    settings.k = work->given->k;
    settings.flags = KECM_OFFERS_ONLY;
    site_graph_create(needed, &work->net, NULL, !priced, settings);
    for (const link_entry *entry = NULL; priced && network_next_link(&work->net, &entry);) {
        offer_lanes(needed, entry->ends, link_in_use(entry), maintained_price(live, entry->ends));
    }
    must(priced ? kecm_repair(needed->handle) : kecm_prune(needed->handle));
}

/* A repair adds no spare link, so all that pruning discards are the user's own. */
static void prune(maintained_graph *live) {
    const network *net = &live->work->net;
    site_graph needed;
    choose_needed_links(live, &needed);
    for (const link_entry *entry = NULL; network_next_link(net, &entry);) {
        for (uint32_t i = count_lanes(&needed, entry->ends, LANE_IN_USE); i < link_in_use(entry);
             i++) {
            maintained_note(live, entry->ends, false);
        }
    }
    site_graph_free(&needed);
    maintained_apply(live);
}

exit_code repair_network(job *work) {
    if (work->given->plans) {
        return plan_network(work);
    }
    maintained_graph live;
    double bound = 0;
    progress_begin("repairing");
    maintained_start(&live, work);
    must(kecm_repair_with_bound(live.graph.handle, &bound));
    maintained_apply(&live);
    if (work->change_count > 0 || kecm_is_degraded(live.graph.handle)) {
        job_note_ignored_offers(work);
    }
    if (work->given->prune) {
        prune(&live);
    }
    progress_end();

    const bool saved = job_save(work);
    const uint32_t k = work->given->k;
    const bool holds = connectivity_reaches(&work->result, k);
    if (saved) {
        report to = report_begin(work);
        report_changes(&to, "");
        report_bound(&to, bound);
        if (to.as_json || k > 1) { /* otherwise nothing of the audit is shown */
            study_input result = {.net = &work->net, .known = &work->known};
            open_study(&result);
            report_dependence(&to, &result, find_weak_spots(&result));
            close_study(&result);
        }
        report_result(&to);
    }
    if (!holds) {
        warning("cannot reach k = %" PRIu32 " %s", k,
                network_size(&work->net) <= k && !counts_circuits(&live)
                    ? "with so few vertices"
                    : "with the links that are allowed");
    }
    maintained_stop(&live);
    if (!saved) {
        return EXIT_SYSTEM;
    }
    return holds ? EXIT_DONE : EXIT_DEGRADED;
}
