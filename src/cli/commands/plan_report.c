#include "commands/plan_report.h"

#include "commands/audit_report.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static phrase describe_goal(const job *work) {
    static const char *const losses[2][2] = {{"", "risk"}, {"site", "site or risk"}};
    const char *loss = losses[work->given->survives_sites][has_risks(&work->known)];
    const bool to_source = work->known.supplies != NULL;
    const bool spares_sources = work->given->survives_sites && work->given->trusts_sources;
    return phrase_of(
        "%" PRIu32 " path%s %s %ssite%s%s%s%s%s", work->given->k, plural(work->given->k),
        to_source ? "from each" : "between any two", work->known.weights != NULL ? "critical " : "",
        to_source ? " to a source" : "s", *loss != '\0' ? ", and one after any " : "", loss,
        *loss != '\0' ? " fails" : "", spares_sources ? ", the sources being trusted" : "");
}

/* It says 100 only if no loss is left. */
static double percent_saved(const kecm_budget *budget, double loss) {
    const double percent = budget->loss_before > 0 ? 100 * (1 - loss / budget->loss_before) : 0;
    return loss > 0 ? fmin(percent, 99.9) : percent;
}

static bool costs_are_km(const job *work) {
    return work->costs_are_distances && work->net.units == UNITS_DEGREES;
}

static phrase describe_outcome(const network_plan *plan) {
    const kecm_budget *budget = plan->budget;
    const char *unit = costs_are_km(plan->work) ? " km" : "";
    if (budget == NULL) {
        return phrase_of("Cost %s%s. %s %s", format_amount(plan->work->totals.cost).text, unit,
                         plan->complete ? "It has" : "It falls short of",
                         describe_goal(plan->work).text);
    }
    return phrase_of(
        "%zu new link%s, at a cost of %s%s, lower%s the expected loss by %.1f%%, from %s to %s",
        plan->bought_count, plural(plan->bought_count), format_amount(plan->work->totals.cost).text,
        unit, plan->bought_count == 1 ? "s" : "", percent_saved(budget, budget->loss),
        format_amount(budget->loss_before).text, format_amount(budget->loss).text);
}

static const char *name_money(const job *work) {
    if (work->costs_are_distances) {
        return costs_are_km(work) ? "Length built, in km" : "Length built";
    }
    return work->offers.count > 0 ? "Money spent" : "Links built";
}

static void mark_bridges(const study_input *input, const kecm_audit *spots, exposure mark,
                         exposure *exposures) {
    for (size_t i = 0; i < spots->link_count; i++) {
        exposures[input->circuits[spots->links[i].index].link] = mark;
    }
}

/* The risks that matter to a plan are those that cut sites off before it. */
bool save_plan(const network_plan *plan) {
    job *work = plan->work;
    if (work->given->svg == NULL) {
        return job_write(work, (caption){0});
    }
    const phrase verdict = describe_outcome(plan);
    const kecm_audit *before = find_weak_spots(&plan->before);
    exposure *exposures = allocate(work->net.links.count, sizeof *exposures);
    caption about = {.input = &plan->before,
                     .verdict = verdict.text,
                     .offers = work->given->offers != NULL ? &work->offers : NULL,
                     .standings = plan->budget == NULL ? plan->left.standings : NULL,
                     .budget = plan->budget,
                     .money = name_money(work),
                     .exposures = exposures};
    for (size_t i = 0; i < before->risk_count; i++) {
        show_risk(&about, before->risks[i].index);
    }
    if (plan->budget != NULL) {
        mark_bridges(&plan->before, before, FORMER_BRIDGE, exposures);
        mark_bridges(&plan->after, plan->left.spots, STILL_BRIDGE, exposures);
    }
    const bool saved = job_write(work, about);
    free(exposures);
    return saved;
}

static void put_benefit(report *to, const kecm_budget *budget, size_t turn, double spent) {
    const kecm_purchase *purchase = &budget->purchases[turn];
    report_amount(to, "benefit", purchase->benefit);
    report_amount(to, "loss", purchase->loss);
    report_text(to, ": benefit %s; so far %.1f%% less loss", format_amount(purchase->benefit).text,
                percent_saved(budget, purchase->loss));
    if (!to->as_json && to->work->offers.count > 0) {
        report_text(to, ", at a cost of ");
        report_cost(to, spent);
    }
}

static void put_changes(report *to, const network_plan *plan) {
    const int digits = snprintf(NULL, 0, "%zu", plan->bought_count);
    double spent = 0;
    report_open(to, "added", '[');
    for (size_t turn = 0; turn < plan->bought_count; turn++) {
        const link_entry *offer = &plan->before.offers->items[bought_offer(plan, turn)];
        spent += offer->cost;
        report_open(to, NULL, '{');
        report_text(to, plan->budget != NULL ? "%*zu. add" : "add", digits, turn + 1);
        report_circuit(to,
                       &(listed_circuit){.ends = offer->ends, .record = NO_RECORD, .added = true},
                       to->work->offers.count > 0 ? &offer->cost : NULL);
        if (plan->budget != NULL) {
            put_benefit(to, plan->budget, turn, spent);
        }
        report_text(to, "\n");
        report_close(to, '}');
    }
    report_close(to, ']');
    report_changes_of_kind(to, false, "");
    job_count_changes(plan->work);
    plan->work->totals.additions = plan->bought_count;
}

static void put_losses(report *to, const kecm_budget *budget) {
    static const char *const failures[2][2] = {{"links", "links and risks"},
                                               {"links and sites", "links, sites and risks"}};
    report_amount(to, "loss_before", budget->loss_before);
    report_amount(to, "loss", budget->loss);
    report_text(to, "expected loss: %s before, %s after\n  that is ",
                format_amount(budget->loss_before).text, format_amount(budget->loss).text);
    report_loss_unit(to);
    report_text(to, ", summed over the failures of single %s\n",
                failures[to->work->given->survives_sites][has_risks(&to->work->known)]);
    if (to->work->net.merged_links > 0 && to->work->given->parallel == PARALLEL_UNSTATED) {
        report_text(to, "Parallel circuits fail as one link here. With --parallel count each fails "
                        "alone, as in an audit.\n");
    }
    if (to->work->offers.count == 0 && !to->work->given->offers_only) {
        report_text(to, "Any new pair costs 1 here, however far apart. --offers or --cost distance "
                        "gives real costs.\n");
    }
}

void report_plan(const network_plan *plan) {
    job *work = plan->work;
    report to = report_begin(work);
    put_changes(&to, plan);
    if (plan->whole != NULL) {
        report_bound(&to, plan->whole->lower_bound);
    } else {
        report_totals(&to, 0);
    }
    if (work->offers.count == 0) {
        report_amount(&to, "cost", plan->work->totals.cost);
    }
    if (plan->budget != NULL) {
        put_losses(&to, plan->budget);
    }
    report_dependence(&to, &plan->after, plan->left.spots);
    if (plan->whole != NULL || to.as_json) { /* a sum of money is not expected to reach the goal */
        report_text(&to, "goal: %s\n", describe_goal(work).text);
        report_measures(&to, !plan->complete);
    }
    if (!plan->complete) {
        report_text(&to, plan->whole == NULL ? "\nWhat is still at risk:\n" : "");
        report_shortfall(&to, &plan->left);
    }
    report_end(&to);
}
