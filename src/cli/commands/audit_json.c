#include "commands/audit_report.h"

#include "model/wording.h"

static void put_sets(report *to, const char *key, const buckets *sets) {
    report_open(to, key, '[');
    for (uint32_t set = 0; set < sets->count; set++) {
        report_vertices(to, NULL, &sets->items[sets->starts[set]], bucket_size(sets, set));
    }
    report_close(to, ']');
}

static void put_standing(report *to, const char *key, const audit *found, standing least) {
    report_open(to, key, '[');
    for (kecm_vertex v = 0; v < network_size(found->input->net); v++) {
        if (found->standings[v] >= least) {
            report_vertex(to, NULL, v);
        }
    }
    report_close(to, ']');
}

static void open_link(report *to, const study_input *input, uint32_t circuit) {
    report_open(to, NULL, '{');
    report_circuit(to, &input->circuits[circuit], NULL);
}

static void put_links(report *to, const char *key, const study_input *input, const uint32_t *links,
                      size_t count) {
    report_open(to, key, '[');
    for (size_t i = 0; i < count; i++) {
        open_link(to, input, links[i]);
        report_close(to, '}');
    }
    report_close(to, ']');
}

static void put_bridges(report *to, const audit *found) {
    report_open(to, "bridges", '[');
    for (size_t i = 0; i < found->spots->link_count; i++) {
        const kecm_finding *bridge = &found->spots->links[i];
        open_link(to, found->input, bridge->index);
        report_amount(to, "cut_off", bridge->cut_off);
        report_vertex(to, "behind", bridge->behind);
        report_close(to, '}');
    }
    report_close(to, ']');
}

static void put_cut_vertices(report *to, const kecm_audit *spots) {
    report_open(to, "cut_vertices", '[');
    for (size_t i = 0; i < spots->site_count; i++) {
        report_open(to, NULL, '{');
        report_vertex(to, "vertex", spots->sites[i].index);
        report_amount(to, "cut_off", spots->sites[i].cut_off);
        report_close(to, '}');
    }
    report_close(to, ']');
}

void report_dependence(report *to, const kecm_audit *spots) {
    const job *work = to->work;
    if (to->as_json) {
        put_cut_vertices(to, spots);
    }
    if (spots->site_count > 0 && work->given->k > 1 && !work->given->survives_sites) {
        const kecm_finding *worst = &spots->sites[0];
        const char *others = worst->cut_off > 1 ? "others" : "other";
        warning("the network still depends on %zu single site%s: the loss of '%.80s' cuts off %s "
                "%.80s; --survive-sites plans for that",
                spots->site_count, plural(spots->site_count),
                network_label(&work->net, worst->index), format_amount(worst->cut_off).text,
                work->known.measure != NULL ? work->known.measure : others);
    }
}

static void put_risks(report *to, const audit *found) {
    report_open(to, "risks", '[');
    for (size_t i = 0; i < found->spots->risk_count; i++) {
        const kecm_finding *risk = &found->spots->risks[i];
        report_open(to, NULL, '{');
        json_string(&to->document, "risk", names_get(&found->input->risks, risk->index));
        report_amount(to, "cut_off", risk->cut_off);
        report_close(to, '}');
    }
    report_close(to, ']');
}

static void put_pair_groups(report *to, const audit *found) {
    report_open(to, "pair_groups", '[');
    for (size_t i = 0; i < found->group_count; i++) {
        const kecm_link_group *group = &found->spots->groups[i];
        report_open(to, NULL, '{');
        report_amount(to, "cut_off", group->cut_off);
        put_links(to, "worst_pair", found->input, group->worst, 2);
        put_links(to, "links", found->input, group->links, group->link_count);
        report_close(to, '}');
    }
    report_close(to, ']');
}

static void put_weak_links(report *to, const audit *found) {
    const buckets *weak = &found->weak_links;
    report_open(to, "weak_links", '[');
    for (uint32_t i = 0; i < weak->starts[weak->count]; i++) {
        open_link(to, found->input, weak->items[i]);
        report_count(to, "paths", found->paths[weak->items[i]]);
        report_close(to, '}');
    }
    report_close(to, ']');
}

static void put_sources(report *to, const study_input *input) {
    report_open(to, "sources", '[');
    for (kecm_vertex v = 0; v < network_size(input->net); v++) {
        if (is_present(input, v) && is_source(input->known, v)) {
            report_vertex(to, NULL, v);
        }
    }
    report_close(to, ']');
}

void report_shortfall_json(report *to, const audit *found) {
    put_standing(to, "unreached", found, SITE_UNREACHED);
    put_standing(to, "short_of_paths", found, SITE_SHORT);
    put_bridges(to, found);
    put_risks(to, found);
    put_pair_groups(to, found);
}

void report_audit_json(report *to, const audit *found, const outage *lost) {
    const buckets *islands = &found->islands.members;
    if (lost != NULL) {
        report_open(to, "outage", '{');
        report_amount(to, "cut_off", lost->cut_off);
        report_vertices(to, "sites", lost->sites, lost->count);
        report_close(to, '}');
    }
    report_count(to, "vertices", islands->starts[islands->count]);
    report_count(to, "links", found->input->circuit_count);
    report_count(to, "components", islands->count);
    report_count(to, "k", found->k);
    report_flag(to, "degraded", found->degraded);
    if (sites_differ(found->input->known)) {
        report_amount(to, "weight", found->total_weight);
        put_sources(to, found->input);
        put_standing(to, "unreached", found, SITE_UNREACHED);
        put_standing(to, "short_of_paths", found, SITE_SHORT);
    }
    put_sets(to, "islands", islands);
    put_bridges(to, found);
    put_cut_vertices(to, found->spots);
    put_risks(to, found);
    put_pair_groups(to, found);
    put_weak_links(to, found);
    put_sets(to, "classes", &found->classes.members);
}
