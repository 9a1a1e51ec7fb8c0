/* kecm repair by a study: with sources, critical sites, risks, --survive-sites or --budget. */
#include "commands/commands.h"

#include "analysis/any_pairs.h"
#include "base/progress.h"
#include "commands/plan_report.h"
#include "model/library.h"

#include <math.h>

static void choose_links(network_plan *plan) {
    job *work = plan->work;
    const options *given = work->given;
    plan->before = (study_input){.net = &work->net, .known = &work->known, .offers = &work->offers};
    if (given->offers == NULL && !given->by_distance && !given->offers_only) {
        const plan_goal goal = {given->k, plan->flags, given->budget};
        plan->before.offers = &plan->any_pairs;
        work->offers_some_pairs =
            !offer_any_pairs(&work->net, &work->known, goal, &plan->any_pairs);
    }
    open_study(&plan->before);
    kecm_study *study = plan->before.study;
    if (isfinite(given->budget)) {
        must(kecm_study_budget(study, given->budget, plan->flags, &plan->budget));
        plan->bought_count = plan->budget->purchase_count;
        work->totals.cost = plan->budget->cost;
        return;
    }
    plan->complete = must(kecm_study_plan(study, given->k, plan->flags, &plan->whole)) == KECM_OK;
    plan->bought_count = plan->whole->offer_count;
    work->totals.cost = plan->whole->cost;
    if (given->has_budget) {
        must(kecm_study_rank(study, plan->whole->offers, plan->bought_count, plan->flags,
                             &plan->budget));
    }
}

/* A new circuit keeps its offer's risks, so that an audit of what is written finds them too. */
static void build_links(const network_plan *plan) {
    network *net = &plan->work->net;
    requirements *known = &plan->work->known;
    const attribute_table *values = &known->offer_values;
    const size_t first_new = net->record_count;
    for (size_t i = 0; i < plan->bought_count; i++) {
        const uint32_t offer = bought_offer(plan, i);
        const kecm_edge ends = plan->before.offers->items[offer].ends;
        link_entry *entry = links_add(&net->links, ends);
        entry->circuits[LINK_ADDED]++;
        if (known->risk_column == NULL || values->count == 0) {
            continue;
        }
        /* A link's first record describes its first circuit. Without records for the kept circuits,
         * the new one's risks would go to one of those. */
        for (uint32_t kept = 0; first_new == 0 && kept < entry->circuits[LINK_KEPT]; kept++) {
            records_add(net, ends, 1, UNDIRECTED);
        }
        const size_t record = records_add(net, ends, 1, UNDIRECTED);
        net->settled_count = net->record_count;
        for (const attribute *item = NULL; attributes_next(values, offer, &item);) {
            const named_value value = attribute_value(values, item);
            if (is_risk_column(known, value.key)) {
                attributes_add(&net->record_attributes, record, value);
            }
        }
    }
}

/* Offers all circuits to an empty network at their prices, and discards those that its plan leaves
 * out. The added ones stay: the first plan bought none that is spare. */
static void prune(network_plan *plan) {
    job *work = plan->work;
    study_input again = {.net = &work->net, .known = &work->known, .prices = &work->offers};
    const kecm_plan *needed = NULL;
    open_study(&again);
    must(kecm_study_plan(again.study, work->given->k, plan->flags, &needed));
    for (size_t i = 0, next = 0; i < again.circuit_count; i++) {
        if (next < needed->offer_count && needed->offers[next] == i) {
            next++;
        } else if (!again.circuits[i].added) {
            job_list_change(work, (change){.circuit = again.circuits[i]});
            retire_circuit(&work->net, &again.circuits[i], LINK_DISCARDED);
        }
    }
    close_study(&again);
}

static void audit_result(network_plan *plan) {
    job *work = plan->work;
    plan->after = (study_input){.net = &work->net, .known = &work->known};
    open_study(&plan->after);
    if (plan->complete) {
        plan->left.spots = find_weak_spots(&plan->after);
    } else {
        plan->left = audit_study(&plan->after, work->given->k);
    }
    if (plan->whole == NULL) {
        plan->complete = !plan->left.degraded && plan->left.spots->risk_count == 0 &&
                         (!work->given->survives_sites || plan->left.spots->site_count == 0);
    }
    work->result = measure_connectivity(&work->net, NULL);
}

exit_code plan_network(job *work) {
    const options *given = work->given;
    network_plan plan = {.work = work, .flags = given->survives_sites ? KECM_SURVIVE_SITES : 0};
    progress_begin("planning");
    choose_links(&plan);
    if (plan.bought_count > 0 || !plan.complete) {
        job_note_ignored_offers(work);
    }
    build_links(&plan);
    if (given->prune) {
        prune(&plan);
    }
    progress_begin("checking");
    audit_result(&plan);
    const bool falls_short = plan.whole != NULL && !plan.complete;
    exit_code code = EXIT_SYSTEM;
    if (save_plan(&plan)) {
        report_plan(&plan);
        code = falls_short ? EXIT_DEGRADED : EXIT_DONE;
    }
    if (given->survives_sites && !plan.complete &&
        find_lone_source(&plan.after) != KECM_NO_VERTEX) {
        warning("cannot meet the goal with one source, which may itself fail; --trust-sources "
                "takes it as safe");
    } else if (falls_short) {
        warning("cannot meet the goal with the links that are allowed");
    } else if (plan.bought_count == 0 && plan.budget != NULL && plan.budget->loss > 0) {
        warning("nothing that the budget can buy lowers the expected loss");
    }
    audit_free(&plan.left);
    close_study(&plan.after);
    close_study(&plan.before);
    links_free(&plan.any_pairs);
    return code;
}
