#include "commands/job.h"

#include "analysis/near_pairs.h"
#include "base/limits.h"
#include "base/progress.h"
#include "commands/files.h"
#include "model/geometry.h"
#include "model/kd_tree.h"
#include "model/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Links that exist are offered too, even beyond --radius, since pruning goes by their prices. */
static bool offer_by_distance(job *work) {
    const double radius = work->given->radius;
    const network *net = &work->net;
    work->offers_some_pairs = !(radius > 0) && net->placed_count > MAX_ALL_PAIRS;
    progress_begin("measuring");
    const bool listed =
        work->offers_some_pairs
            ? find_near_pairs(net, &work->known, work->given->k, work->given->survives_sites,
                              MAX_PAIRS_IN_RANGE, &work->offers)
            : find_pairs_within(net, radius > 0 ? radius : HUGE_VAL, MAX_PAIRS_IN_RANGE,
                                &work->offers);
    progress_end();
    if (listed && work->offers.count == 0) {
        warning("no two vertices are within reach of each other");
    }
    for (const link_entry *entry = NULL; network_next_link(net, &entry);) {
        double length = 0;
        if (link_length(net, entry->ends, &length)) {
            links_add(&work->offers, entry->ends)->cost = length;
        }
    }
    if (work->offers_some_pairs && !listed) {
        return fail("this k needs more pairs on offer than the limit of %d", MAX_PAIRS_IN_RANGE);
    }
    if (work->offers_some_pairs) {
        note_at(graph_file(work->given),
                "above %d vertices only near pairs are offered, and further ones across weak cuts: "
                "%zu in all",
                MAX_ALL_PAIRS, work->offers.count);
    }
    return listed || fail("more pairs than the limit of %d are within --radius; give a smaller one",
                          MAX_PAIRS_IN_RANGE);
}

bool job_load(job *work, const options *given) {
    *work = (job){.given = given,
                  .net.parallel = given->reading.parallel,
                  .costs_are_distances = given->by_distance && given->offers == NULL};
    if (given->events != NULL && !source_open(&work->events, given->events, given->encoding)) {
        return false;
    }
    if (!load_network(given, &work->net)) {
        return false;
    }
    /* An event's new site might have a label as its name. */
    if (!given->action->is_live && given->events == NULL) {
        network_adopt_labels(&work->net);
    }
    bool good = load_requirements(given, &work->net, &work->known);
    if (good && given->by_distance) {
        good = offer_by_distance(work);
    }
    return good && load_offers_and_risks(given, &work->net, &work->offers, &work->known) &&
           check_conditions_used(given, &work->net) && !is_assumption_refused();
}

void job_note_ignored_offers(job *work) {
    const options *given = work->given;
    const bool twin_may_help = given->k > 1 || has_risks(&work->known);
    if (given->offers == NULL || work->net.parallel == PARALLEL_COUNT || !twin_may_help) {
        return;
    }
    kecm_edge first = {0, 0};
    for (size_t i = 0; i < work->offers.count; i++) {
        const link_entry *offer = &work->offers.items[i];
        const link_entry *built = links_find(&work->net.links, offer->ends);
        double length = 0;
        const bool is_no_row = given->by_distance &&
                               link_length(&work->net, offer->ends, &length) &&
                               length == offer->cost;
        if (built != NULL && built->circuits[LINK_KEPT] > 0 && !is_no_row &&
            work->ignored_offers++ == 0) {
            first = offer->ends;
        }
    }
    /* With --prune those rows have a use: they price the links that it chooses among. */
    if (work->ignored_offers > 0 && given->parallel == PARALLEL_UNSTATED && !given->prune) {
        assume_at((place){given->offers, 0},
                  "ignored %zu offer%s for a pair that is already linked, such as '%.80s' - "
                  "'%.80s'; give "
                  "--parallel count to allow a second circuit, or --parallel merge to forbid it",
                  work->ignored_offers, plural(work->ignored_offers),
                  network_label(&work->net, first.u), network_label(&work->net, first.v));
    }
}

void job_list_change(job *work, change next) {
    APPEND(work->changes, work->change_count, next);
}

void job_count_changes(job *work) {
    change_totals *totals = &work->totals;
    for (size_t i = 0; i < work->change_count; i++) {
        const change *next = &work->changes[i];
        totals->additions += next->circuit.added;
        totals->discards += !next->circuit.added;
        if (next->circuit.added && work->offers.count > 0 && !work->given->link_state) {
            totals->unoffered += !next->offered;
            totals->cost += next->priced ? next->cost : 0;
        }
    }
    work->change_count = 0;
    work->applied_count = 0;
}

bool job_write(job *work, caption about) {
    if (is_assumption_refused()) {
        return false;
    }
    const options *given = work->given;
    progress_begin("writing");
    output files[2];
    size_t count = 0;
    if (given->svg != NULL) {
        const char *name = graph_file(given).file;
        const char *slash = strrchr(name, '/');
        about.title = slash != NULL ? slash + 1 : name;
        about.known = &work->known;
        about.k = given->k;
        about.standby = given->standby;
        about.absent = work->absent;
        FILE *out = output_begin(&files[count++], given->svg);
        if (about.findings != NULL) {
            write_audit_map(out, about.findings, about.title);
        } else {
            write_svg(out, &work->net, &work->result, &about);
        }
    }
    if (given->output != NULL) {
        /* An audit measures no result, but marks sites as absent only for --without. */
        const bool any_down =
            work->absent != NULL && work->result.vertices < network_size(&work->net);
        network present = any_down ? network_without(&work->net, work->absent) : (network){0};
        export_network(output_begin(&files[count++], given->output),
                       is_standard_output(given->output) ? "<stdout>" : given->output,
                       given->writer, any_down ? &present : &work->net);
        network_free(&present);
    }
    progress_end();
    return outputs_commit(files, count);
}

bool job_save(job *work) {
    progress_begin("checking");
    work->result = measure_connectivity(&work->net, work->absent);
    return job_write(work, (caption){0});
}

void job_free(job *work) {
    if (work->given->events != NULL) {
        source_close(&work->events);
    }
    network_free(&work->net);
    links_free(&work->offers);
    requirements_free(&work->known);
    free(work->result.side);
    free(work->absent);
    free(work->changes);
}
