#include "commands/audit_report.h"

#include "analysis/chains.h"
#include "base/text.h"
#include "model/wording.h"
#include "write/escape.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    WORST_SHOWN = 4, /* of each kind, so that the usual kinds fit a screen together */
    SETS_SHOWN = 3,
    NAMES_SHOWN = 4,
    AFFECTED_SHOWN = 8 /* of the sites that are cut off or short of paths */
};

typedef struct page {
    const report *to;
    FILE *out;
    const audit *found;
    const study_input *input;
    chains lines;
    const char *verb; /* and its object: what weak spots do */
    const char *object;
    bool all;
    bool shortened;
} page;

static page open_page(const report *to, const audit *found) {
    const requirements *known = found->input->known;
    const char *object = known->weights != NULL ? "off critical sites" : "it";
    return (page){.to = to,
                  .out = to->out,
                  .found = found,
                  .input = found->input,
                  .lines = find_chains(found->input, found->spots),
                  .verb = sites_differ(known) ? "cut" : "split",
                  .object = known->supplies != NULL ? "off supply" : object,
                  .all = to->work->given->lists_all};
}

static void close_page(const page *text, const char *option) {
    if (text->shortened) {
        fprintf(text->out, "%s lists the rest.\n", option);
    }
    free(text->lines.joints);
}

static size_t how_many(page *text, size_t count, size_t usual) {
    text->shortened |= !text->all && count > usual;
    return text->all || count < usual ? count : usual;
}

static void put_site(const page *text, const char *before, kecm_vertex v) {
    fputs(before, text->out);
    put_shown_name(text->out, network_label(text->input->net, v));
}

static void put_ends(const page *text, const char *before, kecm_edge ends) {
    put_site(text, before, ends.u);
    put_site(text, " - ", ends.v);
}

static void put_link(const page *text, const char *before, uint32_t circuit) {
    put_ends(text, before, circuit_ends(text->input, circuit));
    report_link_words(text->to, text->input->circuits[circuit].record);
}

/* The largest of a list sets the width of the column. */
static void put_size(const page *text, const char *before, double size, double largest) {
    fprintf(text->out, "  %s%*.0f site%s%s", before, snprintf(NULL, 0, "%.0f", largest), size,
            plural((size_t)size), size < 2 && largest > 1 ? ": " : ":");
}

static void put_measure(const page *text, double weight) {
    put_visible(text->out, text->input->known->measure);
    fprintf(text->out, " %s", format_amount(weight).text);
}

static void put_cut_off(const page *text, double weight, double largest) {
    if (text->input->known->measure == NULL) {
        put_size(text, "cuts off ", weight, largest);
        return;
    }
    fputs("  cuts off ", text->out);
    put_measure(text, weight);
    const double percent = 100 * weight / text->found->total_weight;
    fprintf(text->out, percent < 10 ? " (%.2g%%):" : " (%.0f%%):", percent);
}

static void put_sets(page *text, const buckets *sets) {
    for (uint32_t set = 0; set < how_many(text, sets->count, SETS_SHOWN); set++) {
        const uint32_t size = bucket_size(sets, set);
        put_size(text, "", size, bucket_size(sets, 0));
        const size_t shown = how_many(text, size, NAMES_SHOWN);
        for (size_t i = 0; i < shown; i++) {
            put_site(text, " ", sets->items[sets->starts[set] + i]);
        }
        fputs(shown < size ? " ...\n" : "\n", text->out);
    }
}

static void put_spot(const page *text, kecm_failure_kind kind, const kecm_finding *spot) {
    const study_input *input = text->input;
    if (kind == KECM_FAIL_LINK) {
        put_ends(text, " ", bridge_ends(input, spot));
        report_link_words(text->to, input->circuits[spot->index].record);
    } else if (kind == KECM_FAIL_SITE) {
        put_site(text, " ", spot->index);
        fputs(is_source(input->known, spot->index) ? " (a source)" : "", text->out);
    } else {
        fputc(' ', text->out);
        put_shown_name(text->out, names_get(&input->risks, spot->index));
    }
}

static void put_spots(page *text, kecm_failure_kind kind, bool even_if_none) {
    static const char *const nouns[] = {"Links", "Sites", "Risks"};
    static const char *const terms[] = {" (bridges)", " (cut vertices)", ""};
    size_t count = 0;
    const kecm_finding *spots = spots_of(text->found->spots, kind, &count);
    if (count > 0 || even_if_none) {
        fprintf(text->out, "%s whose loss %ss %s%s: %zu\n", nouns[kind], text->verb, text->object,
                terms[kind], count);
    }
    size_t shown = 0;
    for (size_t i = 0; i < count && (text->all || shown < WORST_SHOWN); i++) {
        const uint32_t length = text->all ? 1 : chain_length(&text->lines, kind, &spots[i]);
        if (length > 0) {
            put_cut_off(text, spots[i].cut_off, spots[0].cut_off);
            put_spot(text, kind, &spots[i]);
            fprintf(text->out, length > 1 ? " (first of %" PRIu32 " in a chain)\n" : "\n", length);
            shown++;
        }
    }
    text->shortened |= shown < count;
}

static void put_group(page *text, const kecm_link_group *group) {
    const listed_circuit *first = &text->input->circuits[group->worst[0]];
    const listed_circuit *second = &text->input->circuits[group->worst[1]];
    put_link(text, first->link == second->link ? " both circuits of " : " ", group->worst[0]);
    if (first->link != second->link) {
        put_link(text, " and ", group->worst[1]);
    } else if (first->record != second->record) {
        report_link_words(text->to, second->record);
    }
    if (group->link_count > 2) {
        fprintf(text->out, " (group of %zu)", group->link_count);
    }
    fputc('\n', text->out);
    for (size_t i = 0; group->link_count > 2 && i < how_many(text, group->link_count, 0); i++) {
        put_link(text, "    link ", group->links[i]);
        fputc('\n', text->out);
    }
}

static void put_pair_groups(page *text) {
    const kecm_link_group *groups = text->found->spots->groups;
    fprintf(text->out, "Groups of links of which any two %s %s: %zu\n", text->verb, text->object,
            text->found->group_count);
    for (size_t i = 0; i < how_many(text, text->found->group_count, WORST_SHOWN); i++) {
        put_cut_off(text, groups[i].cut_off, groups[0].cut_off);
        put_group(text, &groups[i]);
    }
}

/* A link's circuits have the same paths, so they stand together in the list. */
static void put_other_links(page *text) {
    const buckets *weak = &text->found->weak_links;
    const uint32_t end = weak->starts[weak->count];
    fprintf(text->out, "Other links whose ends have fewer than %" PRIu32 " paths: %" PRIu32 "\n",
            weak->count, end - weak->starts[3]);
    for (uint32_t i = weak->starts[3], shown = 0;
         i < end && shown < how_many(text, shown + 1U, WORST_SHOWN); shown++) {
        const uint32_t first = weak->items[i];
        const uint32_t circuits =
            link_in_use(&text->input->net->links.items[text->input->circuits[first].link]);
        fprintf(text->out, "  %" PRIu32 " paths:", text->found->paths[first]);
        put_link(text, " ", first);
        fprintf(text->out, circuits > 1 ? " (%" PRIu32 " circuits)\n" : "\n", circuits);
        i += circuits;
    }
}

static int by_weight(const void *first, const void *second) {
    const kecm_finding *a = first;
    const kecm_finding *b = second;
    const int order = (a->cut_off < b->cut_off) - (a->cut_off > b->cut_off);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

/* Ends a heading with the number of the sites and their weight. Names them, the heaviest first. */
static void put_affected(page *text, const kecm_vertex *sites, size_t count) {
    kecm_finding *ranked = allocate(count, sizeof *ranked);
    double weight = 0;
    for (size_t i = 0; i < count; i++) {
        ranked[i] = (kecm_finding){sites[i], 0, weight_of(text->input->known, sites[i])};
        weight += ranked[i].cut_off;
    }
    qsort(ranked, count, sizeof *ranked, by_weight);
    fprintf(text->out, ": %zu", count);
    if (count > 0 && text->input->known->measure != NULL) {
        fputs(", with ", text->out);
        put_measure(text, weight);
    }
    const size_t shown = how_many(text, count, AFFECTED_SHOWN);
    for (size_t i = 0; i < shown; i++) {
        put_site(text, i == 0 ? "\n  " : " ", ranked[i].index);
    }
    fputs(shown < count ? " ...\n" : "\n", text->out);
    free(ranked);
}

static void put_standing(page *text, standing least, bool even_if_none) {
    const requirements *known = text->input->known;
    kecm_vertex *sites = allocate(network_size(text->input->net), sizeof *sites);
    size_t count = 0;
    for (kecm_vertex v = 0; v < network_size(text->input->net); v++) {
        sites[count] = v;
        count += text->found->standings[v] >= least;
    }
    if (count > 0 || even_if_none) {
        fputs(known->weights != NULL ? "Critical sites with " : "Sites with ", text->out);
        fprintf(text->out, least == SITE_SHORT ? "fewer than %" PRIu32 " paths" : "no path",
                text->found->k);
        fputs(known->supplies != NULL ? " to a source" : " to the core", text->out);
        put_affected(text, sites, count);
    }
    free(sites);
}

static void put_requirements(const page *text) {
    const requirements *known = text->input->known;
    size_t sources = 0;
    size_t critical = 0;
    for (kecm_vertex v = 0; v < network_size(text->input->net); v++) {
        sources += is_present(text->input, v) && is_source(known, v);
        critical += is_present(text->input, v) && weight_of(known, v) > 0;
    }
    if (known->supplies != NULL) {
        fprintf(text->out, "; %zu source%s", sources, plural(sources));
    }
    if (known->weights != NULL) {
        fprintf(text->out, "; %zu critical site%s", critical, plural(critical));
    }
    if (known->measure != NULL) {
        fputs(", with ", text->out);
        put_measure(text, text->found->total_weight);
    }
    fputc('\n', text->out);
}

static void put_totals(page *text) {
    const audit *found = text->found;
    const buckets *islands = &found->islands.members;
    const uint32_t n = islands->starts[islands->count];
    fprintf(text->out, "%" PRIu32 " site%s and %" PRIu32 " link%s in %" PRIu32 " island%s", n,
            plural(n), text->input->circuit_count, plural(text->input->circuit_count),
            islands->count, plural(islands->count));
    if (sites_differ(text->input->known)) {
        put_requirements(text);
        put_standing(text, SITE_UNREACHED, found->k == 1);
        if (found->k > 1) {
            put_standing(text, SITE_SHORT, true);
        }
        return;
    }
    fprintf(text->out, ": %s%" PRIu32 "-edge-connected\n", found->degraded ? "not " : "", found->k);
    if (found->k > 1) {
        fprintf(text->out, "Links whose ends have fewer than %" PRIu32 " paths: %" PRIu32 "\n",
                found->k, found->weak_links.starts[found->k]);
    }
    if (islands->count > 1) {
        fprintf(text->out, "Islands, which no link joins: %" PRIu32 "\n", islands->count);
        put_sets(text, islands);
    }
}

static void put_outage(page *text, const outage *lost) {
    fputs(text->input->known->weights != NULL ? "Critical sites" : "Sites", text->out);
    fputs(" cut off without ", text->out);
    put_visible(text->out, lost->cause.data);
    put_affected(text, lost->sites, lost->count);
    fputs("\nWhat is left: ", text->out);
}

void report_audit_text(const report *to, const audit *found, const outage *lost) {
    page text = open_page(to, found);
    const buckets *classes = &found->classes.members;
    if (lost != NULL) {
        put_outage(&text, lost);
    }
    put_totals(&text);
    put_spots(&text, KECM_FAIL_LINK, true);
    put_spots(&text, KECM_FAIL_SITE, true);
    put_spots(&text, KECM_FAIL_RISK, has_risks(found->input->known));
    if (found->k >= 3) {
        put_pair_groups(&text);
    }
    if (found->k > 3) {
        put_other_links(&text);
    }
    if (found->k > 1 && !sites_differ(found->input->known)) { /* for k = 1 they are the islands */
        fprintf(text.out, "Classes of sites with %" PRIu32 " paths between each two: %" PRIu32 "\n",
                found->k, classes->count);
        put_sets(&text, classes->count > 1 ? classes : &(buckets){0});
    }
    close_page(&text, "--all");
}

void report_shortfall_text(const report *to, const audit *found) {
    page text = open_page(to, found);
    put_standing(&text, SITE_UNREACHED, false);
    if (found->k > 1) {
        put_standing(&text, SITE_SHORT, false);
        put_spots(&text, KECM_FAIL_LINK, false);
    }
    if (to->work->given->survives_sites) {
        put_spots(&text, KECM_FAIL_SITE, false);
    }
    put_spots(&text, KECM_FAIL_RISK, false);
    if (found->group_count > 0) {
        put_pair_groups(&text);
    }
    close_page(&text, "--json");
}
