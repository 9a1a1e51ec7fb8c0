/* kecm audit: every weak spot of the network, the worst first. */
#include "commands/commands.h"

#include "base/number.h"
#include "base/progress.h"
#include "commands/audit_report.h"
#include "commands/files.h"

#include <stdlib.h>

enum {
    USUAL_K = 3 /* all single and double failures */
};

static void annotate(attribute_table *table, size_t owner, const char *key, double value,
                     bool is_count) {
    const phrase number = is_count ? phrase_of("%.0f", value) : format_real(value);
    attributes_add(table, owner,
                   (named_value){key, number.text, is_count ? VALUE_INTEGER : VALUE_REAL, false});
}

static void annotate_findings(network *net, const audit *found) {
    const study_input *input = found->input;
    const bool counts_sites = input->known->measure == NULL;
    double *cut_off = allocate(network_size(net), sizeof *cut_off);
    for (size_t i = 0; i < found->spots->site_count; i++) {
        cut_off[found->spots->sites[i].index] = found->spots->sites[i].cut_off;
    }
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        annotate(&net->site_attributes, v, "audit_island", found->islands.set_of[v] + 1.0, true);
        annotate(&net->site_attributes, v, "audit_class", found->classes.set_of[v] + 1.0, true);
        annotate(&net->site_attributes, v, "audit_cut_off", cut_off[v], counts_sites);
    }
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const size_t link = input->circuits[i].link;
        if (i == 0 || link != input->circuits[i - 1].link) {
            const link_rating rating = found->ratings[i];
            annotate(&net->link_attributes, link, "audit_paths", found->paths[i], true);
            annotate(&net->link_attributes, link, "audit_group", rating.group, true);
            annotate(&net->link_attributes, link, "audit_cut_off", rating.cut_off, counts_sites);
            const bool in_pair = rating.group > 0;
            annotate(&net->link_attributes, link, "audit_cut_off_alone",
                     in_pair ? 0 : rating.cut_off, counts_sites);
            if (found->k >= 3) { /* or else pairs were not looked at */
                annotate(&net->link_attributes, link, "audit_cut_off_in_pair",
                         in_pair ? rating.cut_off : 0, counts_sites);
            }
        }
    }
    free(cut_off);
}

exit_code audit_network(job *work) {
    const options *given = work->given;
    const size_t declared = work->net.declared_sources.count;
    if (declared > 0 && work->known.supplies == NULL) {
        note_at(graph_file(given),
                "it has %zu source%s; --sources declared ranks by who loses supply", declared,
                plural(declared));
    }
    progress_begin("auditing");
    outage lost = {0};
    if (given->without.count > 0 && !take_out(work, &lost)) {
        progress_end();
        outage_free(&lost);
        return EXIT_BAD_INPUT;
    }
    study_input input = {.net = &work->net, .known = &work->known, .absent = work->absent};
    open_study(&input);
    audit found = audit_study(&input, given->k > 0 ? given->k : USUAL_K);
    if (given->output != NULL) {
        annotate_findings(&work->net, &found);
    }
    exit_code code = EXIT_SYSTEM;
    if (job_write(work, (caption){.findings = &found})) {
        report to = report_begin(work);
        report_audit(&to, &found, given->without.count > 0 ? &lost : NULL);
        report_end(&to);
        code = given->k > 0 && found.degraded ? EXIT_DEGRADED : EXIT_DONE;
    }
    audit_free(&found);
    close_study(&input);
    outage_free(&lost);
    return code;
}
