/* kecm repair with sources, critical sites, risks or --survive-sites: the study's plan. */
#include "commands/commands.h"

#include "analysis/any_pairs.h"
#include "base/progress.h"
#include "commands/audit_report.h"
#include "draw/svg.h"
#include "model/library.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct purchase {
    job *work;
    uint32_t flags;
    link_set any_pairs; /* the offers, if the user makes none */
    const link_set *offers;
    study_input before;
    const kecm_plan *plan;
    bool complete;

    listed_circuit *discarded;
    size_t discard_count;
    study_input after;
    audit left; /* of the result; a complete plan needs only its `spots` */
} purchase;

static void choose_links(purchase *deal) {
    job *work = deal->work;
    const options *given = work->given;
    deal->offers = &work->offers;
    if (given->files.offers == NULL && !given->by_distance && !given->offers_only) {
        deal->offers = &deal->any_pairs;
        work->offers_some_pairs =
            !offer_any_pairs(&work->net, &work->known, given->k, deal->flags, &deal->any_pairs);
    }
    deal->before = (study_input){.net = &work->net, .known = &work->known, .offers = deal->offers};
    open_study(&deal->before);
    deal->complete =
        must(kecm_study_plan(deal->before.study, given->k, deal->flags, &deal->plan)) == KECM_OK;
}

/* A new circuit keeps its offer's risks, so that an audit of what is written finds them too. */
static void build_links(const purchase *deal) {
    network *net = &deal->work->net;
    const requirements *known = &deal->work->known;
    const attribute_table *values = &known->offer_values;
    const bool lacks_records = net->record_count == 0;
    for (size_t i = 0; i < deal->plan->offer_count; i++) {
        const uint32_t offer = deal->plan->offers[i];
        const kecm_edge ends = deal->offers->items[offer].ends;
        link_entry *entry = entry_of(&net->links, ends);
        entry->circuits[LINK_ADDED]++;
        if (known->risk_column == NULL || values->count == 0) {
            continue;
        }
        /* A link's first record describes its first circuit. Without records for the kept circuits,
         * the new one's risks would go to one of those. */
        for (uint32_t kept = 0; lacks_records && kept < entry->circuits[LINK_KEPT]; kept++) {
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
static void prune(purchase *deal) {
    job *work = deal->work;
    study_input again = {.net = &work->net, .known = &work->known, .prices = &work->offers};
    const kecm_plan *needed = NULL;
    open_study(&again);
    must(kecm_study_plan(again.study, work->given->k, deal->flags, &needed));
    deal->discarded = allocate(again.circuit_count, sizeof *deal->discarded);
    for (size_t i = 0, next = 0; i < again.circuit_count; i++) {
        if (next < needed->offer_count && needed->offers[next] == i) {
            next++;
        } else if (!again.circuits[i].added) {
            deal->discarded[deal->discard_count++] = again.circuits[i];
            retire_circuit(&work->net, &again.circuits[i], LINK_DISCARDED);
        }
    }
    close_study(&again);
}

typedef struct goal_text {
    char text[224];
} goal_text;

static goal_text describe_goal(const job *work, const char *before) {
    static const char *const losses[2][2] = {{"", "risk"}, {"site", "site or risk"}};
    const char *loss = losses[work->given->survives_sites][has_risks(&work->known)];
    const bool to_source = work->known.supplies != NULL;
    goal_text goal;
    snprintf(goal.text, sizeof goal.text, "%s%" PRIu32 " path%s %s %ssite%s%s%s%s", before,
             work->given->k, plural(work->given->k), to_source ? "from each" : "between any two",
             work->known.weights != NULL ? "critical " : "", to_source ? " to a source" : "s",
             *loss != '\0' ? ", and one after any " : "", loss, *loss != '\0' ? " fails" : "");
    return goal;
}

static void paint_plan(FILE *out, const job *work, const char *title, const void *subject) {
    const purchase *deal = subject;
    const options *given = work->given;
    char lead[80];
    snprintf(lead, sizeof lead, "Cost %s. %s ", format_amount(deal->plan->cost).text,
             deal->complete ? "It has" : "It falls short of");
    const goal_text verdict = describe_goal(work, lead);
    const caption about = {.title = title,
                           .verdict = verdict.text,
                           .known = &work->known,
                           .offers = given->files.offers != NULL ? &work->offers : NULL,
                           .standings = deal->left.standings};
    write_svg(out, &work->net, &work->result, &about);
}

static void report_plan(const purchase *deal) {
    const job *work = deal->work;
    const kecm_plan *plan = deal->plan;
    report to = report_begin(work);
    report_open(&to, "added", '[');
    for (size_t i = 0; i < plan->offer_count; i++) {
        const link_entry *offer = &deal->offers->items[plan->offers[i]];
        report_link(&to, "add",
                    &(listed_circuit){.ends = offer->ends, .record = NO_RECORD, .added = true},
                    work->offers.count > 0 ? &offer->cost : NULL);
    }
    report_close(&to, ']');
    report_open(&to, "discarded", '[');
    for (size_t i = 0; i < deal->discard_count; i++) {
        report_link(&to, "discard", &deal->discarded[i], NULL);
    }
    report_close(&to, ']');
    const change_totals totals = {
        .additions = plan->offer_count, .discards = deal->discard_count, .cost = plan->cost};
    report_bound(&to, &totals, plan->lower_bound);
    if (work->offers.count == 0) {
        report_amount(&to, "cost", plan->cost);
    }
    report_dependence(&to, &deal->after, deal->left.spots);
    report_text(&to, "%s\n", describe_goal(work, "goal: ").text);
    report_measures(&to, !deal->complete);
    if (!deal->complete) {
        report_shortfall(&to, &deal->left);
    }
    report_end(&to);
}

exit_code plan_network(job *work) {
    purchase deal = {.work = work, .flags = work->given->survives_sites ? KECM_SURVIVE_SITES : 0};
    progress_begin("planning");
    choose_links(&deal);
    if (deal.plan->offer_count > 0 || !deal.complete) {
        job_note_ignored_offers(work);
    }
    build_links(&deal);
    if (work->given->prune) {
        prune(&deal);
    }
    progress_begin("checking");
    deal.after = (study_input){.net = &work->net, .known = &work->known};
    open_study(&deal.after);
    if (deal.complete) {
        deal.left.spots = find_weak_spots(&deal.after);
    } else {
        deal.left = audit_study(&deal.after, work->given->k);
    }
    work->result = measure_connectivity(&work->net, NULL);
    exit_code code = EXIT_SYSTEM;
    if (job_write(work, paint_plan, &deal)) {
        report_plan(&deal);
        code = deal.complete ? EXIT_DONE : EXIT_DEGRADED;
    }
    if (!deal.complete) {
        const bool lone = count_sources(&work->known, network_size(&work->net)) == 1;
        warning("cannot meet the goal %s", lone && work->given->survives_sites
                                               ? "with one source, which may itself fail"
                                               : "with the links that are allowed");
    }
    audit_free(&deal.left);
    close_study(&deal.after);
    close_study(&deal.before);
    links_free(&deal.any_pairs);
    free(deal.discarded);
    return code;
}
