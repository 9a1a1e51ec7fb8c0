/*
 * One walk through the findings writes either form. JSON lists everything. The text lists the worst
 * few of each kind, unless --all is given.
 */
#include "commands/audit_report.h"

#include "model/wording.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    WORST_SHOWN = 4, /* of each kind, so that the usual kinds fit a screen together */
    SETS_SHOWN = 3,
    NAMES_SHOWN = 4,
    AFFECTED_SHOWN = 8 /* of the sites that are cut off or short of paths */
};

typedef struct listing {
    report *to;
    const audit *found;
    const study_input *input;
    const requirements *known;
    const char *verb; /* and its object: what weak spots do */
    const char *object;
    bool all;
    bool shortened;
} listing;

static listing begin_listing(report *to, const audit *found) {
    const requirements *known = found->input->known;
    const char *object = known->weights != NULL ? "off critical sites" : "it";
    return (listing){.to = to,
                     .found = found,
                     .input = found->input,
                     .known = known,
                     .verb = sites_differ(known) ? "cut" : "split",
                     .object = known->supplies != NULL ? "off supply" : object,
                     .all = to->as_json || to->work->given->lists_all};
}

static size_t how_many(listing *list, size_t count, size_t usual) {
    list->shortened |= !list->all && count > usual;
    return list->all || count < usual ? count : usual;
}

/* As " A - B [P7]", with the ends in this order, or as members of the object that is open. */
static void put_link(const listing *list, uint32_t circuit, kecm_edge ends) {
    if (list->to->as_json) {
        report_circuit(list->to, &list->input->circuits[circuit], NULL);
        return;
    }
    report_vertex(list->to, NULL, ends.u);
    report_text(list->to, " -");
    report_vertex(list->to, NULL, ends.v);
    report_link_words(list->to, list->input->circuits[circuit].record);
}

static void put_circuit(const listing *list, const char *before, uint32_t circuit) {
    report_text(list->to, "%s", before);
    put_link(list, circuit, circuit_ends(list->input, circuit));
}

/* The largest of a list sets the width of the column. */
static void put_size(const report *to, const char *before, double size, double largest) {
    report_text(to, "  %s%*.0f site%s%s", before, snprintf(NULL, 0, "%.0f", largest), size,
                plural((size_t)size), size < 2 && largest > 1 ? ": " : ":");
}

static void put_cut_off(const listing *list, double weight, double largest) {
    if (list->known->measure == NULL) {
        put_size(list->to, "cuts off ", weight, largest);
        return;
    }
    const double percent = 100 * weight / list->found->total_weight;
    report_measure(list->to, "  cuts off ", weight);
    report_text(list->to, percent < 10 ? " (%.2g%%):" : " (%.0f%%):", percent);
}

/* The text does not list a lone set, which is the whole network. */
static void put_sets(listing *list, const char *key, const buckets *sets) {
    report *to = list->to;
    const uint32_t count = to->as_json || sets->count > 1 ? sets->count : 0;
    report_open(to, key, '[');
    for (uint32_t set = 0; set < how_many(list, count, SETS_SHOWN); set++) {
        const uint32_t size = bucket_size(sets, set);
        const size_t shown = how_many(list, size, NAMES_SHOWN);
        put_size(to, "", size, bucket_size(sets, 0));
        report_vertices(to, NULL, &sets->items[sets->starts[set]], shown);
        report_text(to, shown < size ? " ...\n" : "\n");
    }
    report_close(to, ']');
}

static void put_spot(const listing *list, kecm_failure_kind kind, const kecm_finding *spot) {
    report *to = list->to;
    if (kind == KECM_FAIL_LINK) {
        put_link(list, spot->index, bridge_ends(list->input, spot));
    } else if (kind == KECM_FAIL_SITE) {
        report_vertex(to, "vertex", spot->index);
        report_text(to, is_source(list->known, spot->index) ? " (a source)" : "");
    } else {
        report_name(to, "risk", names_get(&list->input->risks, spot->index));
    }
    report_amount(to, "cut_off", spot->cut_off);
    if (has_rates(list->known)) {
        const double rate = rate_of(list->input, kind, spot->index);
        report_amount(to, "rate", rate);
        report_amount(to, "loss", rate * spot->cut_off);
        report_text(to, ", at rate %s: loss %s", format_amount(rate).text,
                    format_amount(rate * spot->cut_off).text);
    }
    if (kind == KECM_FAIL_LINK && to->as_json) {
        report_vertex(to, "behind", spot->behind);
    }
}

static void put_spots(listing *list, kecm_failure_kind kind, bool even_if_none) {
    static const char *const keys[] = {"bridges", "cut_vertices", "risks"};
    static const char *const nouns[] = {"Links", "Sites", "Risks"};
    static const char *const terms[] = {" (bridges)", " (cut vertices)", ""};
    report *to = list->to;
    size_t count = 0;
    const kecm_finding *spots = spots_of(list->found->spots, kind, &count);
    if (count > 0 || even_if_none) {
        report_text(to, "%s whose loss %ss %s%s: %zu\n", nouns[kind], list->verb, list->object,
                    terms[kind], count);
    }
    report_open(to, keys[kind], '[');
    size_t shown = 0;
    for (size_t i = 0; i < count && (list->all || shown < WORST_SHOWN); i++) {
        const uint32_t length = list->all ? 1 : chain_length(list->found, kind, &spots[i]);
        if (length > 0) {
            report_open(to, NULL, '{');
            put_cut_off(list, spots[i].cut_off, fmax(spots[i].cut_off, spots[0].cut_off));
            put_spot(list, kind, &spots[i]);
            report_text(to, length > 1 ? " (first of %" PRIu32 " in a chain)\n" : "\n", length);
            report_close(to, '}');
            shown++;
        }
    }
    report_close(to, ']');
    list->shortened |= shown < count;
}

static void put_group_text(listing *list, const kecm_link_group *group) {
    const listed_circuit *first = &list->input->circuits[group->worst[0]];
    const listed_circuit *second = &list->input->circuits[group->worst[1]];
    put_cut_off(list, group->cut_off, list->found->spots->groups[0].cut_off);
    put_circuit(list, first->link == second->link ? " both circuits of" : "", group->worst[0]);
    if (first->link != second->link) {
        put_circuit(list, " and", group->worst[1]);
    } else if (first->record != second->record) {
        report_link_words(list->to, second->record);
    }
    report_text(list->to, group->link_count > 2 ? " (group of %zu)\n" : "\n", group->link_count);
    for (size_t i = 0; group->link_count > 2 && i < how_many(list, group->link_count, 0); i++) {
        put_circuit(list, "    link", group->links[i]);
        report_text(list->to, "\n");
    }
}

static void put_pair_groups(listing *list, bool even_if_none) {
    report *to = list->to;
    const size_t count = list->found->group_count;
    if (count > 0 || even_if_none) {
        report_text(to, "Groups of links of which any two %s %s: %zu\n", list->verb, list->object,
                    count);
    }
    report_open(to, "pair_groups", '[');
    for (size_t i = 0; i < how_many(list, count, WORST_SHOWN); i++) {
        const kecm_link_group *group = &list->found->spots->groups[i];
        if (to->as_json) {
            report_open(to, NULL, '{');
            report_amount(to, "cut_off", group->cut_off);
            report_links(to, "worst_pair", list->input->circuits, group->worst, 2);
            report_links(to, "links", list->input->circuits, group->links, group->link_count);
            report_close(to, '}');
        } else {
            put_group_text(list, group);
        }
    }
    report_close(to, ']');
}

/*
 * The text has listed the links with one or two paths as bridges and groups. It also names a link
 * once for all its circuits, which have the same paths and so stand together in the list.
 */
static void put_weak_links(listing *list) {
    report *to = list->to;
    const buckets *weak = &list->found->weak_links;
    const uint32_t end = weak->starts[weak->count];
    uint32_t next = to->as_json ? 0 : weak->starts[3];
    report_text(to, "Other links whose ends have fewer than %" PRIu32 " paths: %" PRIu32 "\n",
                weak->count, end - next);
    report_open(to, "weak_links", '[');
    for (size_t shown = 0; next < end && shown < how_many(list, shown + 1, WORST_SHOWN); shown++) {
        const uint32_t first = weak->items[next];
        const link_entry *link = &list->input->net->links.items[list->input->circuits[first].link];
        const uint32_t circuits = to->as_json ? 1 : link_in_use(link);
        report_open(to, NULL, '{');
        report_text(to, "  %" PRIu32 " paths:", list->found->paths[first]);
        put_circuit(list, "", first);
        report_amount(to, "paths", list->found->paths[first]);
        report_text(to, circuits > 1 ? " (%" PRIu32 " circuits)\n" : "\n", circuits);
        report_close(to, '}');
        next += circuits;
    }
    report_close(to, ']');
}

static int by_weight(const void *first, const void *second) {
    const kecm_finding *a = first;
    const kecm_finding *b = second;
    const int order = (a->cut_off < b->cut_off) - (a->cut_off > b->cut_off);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

/* The text ends a heading with the sites' number and weight, and names the heaviest first. */
static void put_affected(listing *list, const char *key, const kecm_vertex *sites, size_t count) {
    report *to = list->to;
    if (to->as_json) {
        report_vertices(to, key, sites, count);
        return;
    }
    kecm_finding *ranked = allocate(count, sizeof *ranked);
    double weight = 0;
    for (size_t i = 0; i < count; i++) {
        ranked[i] = (kecm_finding){sites[i], 0, weight_of(list->known, sites[i])};
        weight += ranked[i].cut_off;
    }
    qsort(ranked, count, sizeof *ranked, by_weight);
    report_text(to, ": %zu", count);
    if (count > 0) {
        report_measure(to, ", with ", weight);
        report_text(to, "\n ");
    }
    const size_t shown = how_many(list, count, AFFECTED_SHOWN);
    for (size_t i = 0; i < shown; i++) {
        report_vertex(to, NULL, ranked[i].index);
    }
    report_text(to, shown < count ? " ...\n" : "\n");
    free(ranked);
}

/* With k = 1 the sites that are short of paths are the unreached, and the text names them once. */
static void put_standings(listing *list, bool even_if_none) {
    const uint32_t k = list->found->k;
    kecm_vertex *sites = allocate(network_size(list->input->net), sizeof *sites);
    for (standing least = SITE_UNREACHED; least >= SITE_SHORT; least--) {
        size_t count = 0;
        for (kecm_vertex v = 0; v < network_size(list->input->net); v++) {
            sites[count] = v;
            count += list->found->standings[v] >= least;
        }
        const bool is_goal = least == (k > 1 ? SITE_SHORT : SITE_UNREACHED);
        if (list->to->as_json || (is_goal && even_if_none) || (count > 0 && (is_goal || k > 1))) {
            report_text(list->to, list->known->weights != NULL ? "Critical sites" : "Sites");
            report_text(
                list->to,
                least == SITE_SHORT ? " with fewer than %" PRIu32 " paths" : " with no path", k);
            report_text(list->to, list->known->supplies != NULL ? " to a source" : " to the core");
            put_affected(list, least == SITE_SHORT ? "short_of_paths" : "unreached", sites, count);
        }
    }
    free(sites);
}

static void put_requirements(const listing *list) {
    report *to = list->to;
    size_t sources = 0;
    size_t critical = 0;
    report_amount(to, "weight", list->found->total_weight);
    report_open(to, "sources", '[');
    for (kecm_vertex v = 0; v < network_size(list->input->net); v++) {
        const bool supplies = is_present(list->input, v) && is_source(list->known, v);
        sources += supplies;
        critical += is_present(list->input, v) && weight_of(list->known, v) > 0;
        if (supplies && to->as_json) {
            report_vertex(to, NULL, v);
        }
    }
    report_close(to, ']');
    if (list->known->supplies != NULL) {
        report_text(to, "; %zu source%s", sources, plural(sources));
    }
    if (list->known->weights != NULL) {
        report_text(to, "; %zu critical site%s", critical, plural(critical));
    }
    report_measure(to, ", with ", list->found->total_weight);
    report_text(to, "\n");
}

static void put_totals(listing *list) {
    report *to = list->to;
    const audit *found = list->found;
    const buckets *islands = &found->islands.members;
    const uint32_t sites = islands->starts[islands->count];
    const uint32_t links = list->input->circuit_count;
    report_text(to, "%" PRIu32 " site%s and %" PRIu32 " link%s in %" PRIu32 " island%s", sites,
                plural(sites), links, plural(links), islands->count, plural(islands->count));
    if (to->as_json) {
        report_count(to, "vertices", sites);
        report_count(to, "links", links);
        report_count(to, "components", islands->count);
        report_goal(to, found->k, found->degraded);
    }
    if (sites_differ(list->known)) {
        put_requirements(list);
        put_standings(list, true);
        return;
    }
    report_text(to, ": %s%" PRIu32 "-edge-connected\n", found->degraded ? "not " : "", found->k);
    if (found->k > 1) {
        report_text(to, "Links whose ends have fewer than %" PRIu32 " paths: %" PRIu32 "\n",
                    found->k, found->weak_links.starts[found->k]);
    }
    if (islands->count > 1) {
        report_text(to, "Islands, which no link joins: %" PRIu32 "\n", islands->count);
    }
}

static void put_outage(listing *list, const outage *lost) {
    report *to = list->to;
    report_open(to, "outage", '{');
    report_amount(to, "cut_off", lost->cut_off);
    report_text(to, list->known->weights != NULL ? "Critical sites" : "Sites");
    report_words(to, " cut off without ", lost->cause.data);
    put_affected(list, "sites", lost->sites, lost->count);
    report_text(to, "\nWhat is left: ");
    report_close(to, '}');
}

void report_loss_unit(const report *to) {
    const requirements *known = &to->work->known;
    report_words(to, "", known->rate_column);
    report_words(to, has_rates(known) ? " times the " : "the ",
                 known->measure != NULL ? known->measure : "number of sites");
    report_text(to, " cut off");
}

static void put_expected_loss(const listing *list) {
    report *to = list->to;
    const kecm_audit *spots = list->found->spots;
    report_amount(to, "link_loss", spots->link_loss);
    report_amount(to, "site_loss", spots->site_loss);
    report_amount(to, "risk_loss", spots->risk_loss);
    if (has_rates(list->known)) {
        report_text(to, "Expected loss, as ");
        report_loss_unit(to);
        report_text(to, ": %s from links, %s from sites", format_amount(spots->link_loss).text,
                    format_amount(spots->site_loss).text);
        report_text(to, has_risks(list->known) ? ", %s from risks\n" : "\n",
                    format_amount(spots->risk_loss).text);
    }
}

void report_audit(report *to, const audit *found, const outage *lost) {
    listing list = begin_listing(to, found);
    const bool sites_alike = !sites_differ(list.known);
    if (lost != NULL) {
        put_outage(&list, lost);
    }
    put_totals(&list);
    if (to->as_json || sites_alike) {
        put_sets(&list, "islands", &found->islands.members);
    }
    put_expected_loss(&list);
    put_spots(&list, KECM_FAIL_LINK, true);
    put_spots(&list, KECM_FAIL_SITE, true);
    put_spots(&list, KECM_FAIL_RISK, has_risks(list.known));
    put_pair_groups(&list, found->k >= 3);
    if (to->as_json || found->k > 3) {
        put_weak_links(&list);
    }
    if (to->as_json || (found->k > 1 && sites_alike)) { /* for k = 1 they are the islands */
        report_text(to, "Classes of sites with %" PRIu32 " paths between each two: %" PRIu32 "\n",
                    found->k, found->classes.members.count);
        put_sets(&list, "classes", &found->classes.members);
    }
    report_text(to, list.shortened ? "--all lists the rest.\n" : "");
}

void report_shortfall(report *to, const audit *found) {
    listing list = begin_listing(to, found);
    put_standings(&list, false);
    if (to->as_json || found->k > 1) {
        put_spots(&list, KECM_FAIL_LINK, false);
    }
    if (!to->as_json && to->work->given->survives_sites) { /* report_dependence() has the JSON */
        put_spots(&list, KECM_FAIL_SITE, false);
    }
    put_spots(&list, KECM_FAIL_RISK, false);
    put_pair_groups(&list, false);
    report_text(to, list.shortened ? "--json lists the rest.\n" : "");
}

void report_dependence(report *to, const study_input *result, const kecm_audit *spots) {
    const job *work = to->work;
    if (to->as_json) {
        const audit found = {.input = result, .spots = spots};
        listing list = begin_listing(to, &found);
        put_spots(&list, KECM_FAIL_SITE, false);
    }
    /* No link can help a network survive its only source, so the advice is to trust that. */
    const kecm_vertex lone = find_lone_source(result);
    const kecm_finding *worst = NULL;
    size_t count = 0;
    for (size_t i = spots->site_count; i-- > 0;) {
        if (spots->sites[i].index != lone) {
            worst = &spots->sites[i];
            count++;
        }
    }
    const options *given = work->given;
    if (worst != NULL && given->k > 1 && !given->survives_sites && !isfinite(given->budget)) {
        const char *others = worst->cut_off > 1 ? "others" : "other";
        warning("the network still depends on %zu single site%s%s: the loss of '%.80s' cuts off %s "
                "%.80s; --survive-sites%s plans for that",
                count, plural(count), lone != KECM_NO_VERTEX ? " beside its source" : "",
                network_label(&work->net, worst->index), format_amount(worst->cut_off).text,
                work->known.measure != NULL ? work->known.measure : others,
                lone != KECM_NO_VERTEX ? " --trust-sources" : "");
    }
}
