#include "study/layout.h"

#include "base/progress.h"

/* Leaves the copy NULL if no amounts are given. */
static bool copy_amounts(const kecm_host *host, double **copy, const double *amounts,
                         uint32_t count) {
    return amounts != NULL ? KECM_COPY(host, *copy, amounts, count) : true;
}

static bool copy_sites(kecm_layout *graph, const kecm_study_input *input) {
    if (!copy_amounts(graph->host, &graph->weights, input->weights, graph->site_count) ||
        !KECM_RESERVE_ZEROED(graph->host, graph->is_source, graph->site_count)) {
        return false;
    }
    double largest = input->weights != NULL ? 0.0 : 1.0;
    for (kecm_vertex v = 0; input->weights != NULL && v < graph->site_count; v++) {
        largest = graph->weights[v] > largest ? graph->weights[v] : largest;
    }
    graph->weight_unit = kecm_weight_unit(largest);
    for (size_t i = 0; i < input->source_count; i++) {
        graph->is_source[input->sources[i]] = true;
    }
    return true;
}

static bool copy_links(kecm_layout *graph, const kecm_study_input *input) {
    if (!KECM_RESERVE(graph->host, graph->links, graph->link_count) ||
        !KECM_COPY(graph->host, graph->links, input->links, graph->built_count) ||
        !KECM_RESERVE(graph->host, graph->costs, input->offer_count) ||
        !copy_amounts(graph->host, &graph->lengths, input->lengths, graph->built_count)) {
        return false;
    }
    for (size_t i = 0; i < input->offer_count; i++) {
        graph->links[graph->built_count + i] = input->offers[i].edge;
        graph->costs[i] = input->offers[i].cost;
    }
    return true;
}

/* A counting sort, as in kecm_tabulate(). */
static bool list_ways(kecm_layout *graph) {
    if (!kecm_reserve_filled(graph->host, &graph->first_way, graph->site_count + 1, 0) ||
        !KECM_RESERVE(graph->host, graph->ways, 2 * (uint64_t)graph->built_count)) {
        return false;
    }
    uint32_t *first = graph->first_way;
    for (uint32_t link = 0; link < graph->built_count; link++) {
        const kecm_edge ends = graph->links[link];
        first[ends.u] += ends.u != ends.v;
        first[ends.v] += ends.u != ends.v;
    }
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        first[v + 1] += first[v];
    }
    for (uint32_t link = graph->built_count; link-- > 0;) {
        const kecm_edge ends = graph->links[link];
        if (ends.u != ends.v) {
            graph->ways[--first[ends.u]] = (kecm_way){ends.v, link};
            graph->ways[--first[ends.v]] = (kecm_way){ends.u, link};
        }
    }
    return true;
}

/* Pairs of a risk and a member, which is a site or a link. The risks come in rising order. */
typedef struct members {
    kecm_edge_list pairs;
    uint32_t *last_risk; /* by member, to leave out repeats */
} members;

static bool add_members(const kecm_host *host, members *all, uint32_t risk, const uint32_t *items,
                        size_t count) {
    bool ok = kecm_count_work(host, count);
    for (size_t i = 0; ok && i < count; i++) {
        if (all->last_risk[items[i]] != risk) {
            all->last_risk[items[i]] = risk;
            ok = kecm_push_edge(host, &all->pairs, (kecm_edge){risk, items[i]});
        }
    }
    return ok;
}

static bool list_risks(kecm_layout *graph, const kecm_risk *risks, const kecm_risk_sites *held) {
    const kecm_host *host = graph->host;
    const kecm_host scope = KECM_SCOPE(host);
    members sites = {0};
    members links = {0};
    kecm_edge_list ends = {0}; /* pairs of a site and a link */
    kecm_id_table at_site = {0};
    bool ok = kecm_reserve_filled(&scope, &sites.last_risk, graph->site_count, KECM_NONE) &&
              kecm_reserve_filled(&scope, &links.last_risk, graph->link_count, KECM_NONE);
    for (uint32_t link = 0; ok && held != NULL && link < graph->link_count; link++) {
        ok = kecm_push_edge(&scope, &ends, (kecm_edge){graph->links[link].u, link}) &&
             kecm_push_edge(&scope, &ends, (kecm_edge){graph->links[link].v, link});
    }
    ok = ok && kecm_tabulate(&scope, ends, false, graph->site_count, &at_site);
    for (uint32_t risk = 0; ok && risk < graph->risk_count; risk++) {
        const kecm_risk_sites own = held != NULL ? held[risk] : (kecm_risk_sites){0};
        const size_t first = sites.pairs.count;
        ok = add_members(&scope, &links, risk, risks[risk].links, risks[risk].link_count) &&
             add_members(&scope, &sites, risk, own.sites, own.site_count);
        for (size_t i = first; ok && i < sites.pairs.count; i++) {
            size_t count = 0;
            const uint32_t *own_links = kecm_list_of(&at_site, sites.pairs.items[i].v, &count);
            ok = add_members(&scope, &links, risk, own_links, count);
        }
    }
    ok = ok && kecm_tabulate(host, sites.pairs, false, graph->risk_count, &graph->sites_of_risk) &&
         kecm_tabulate(host, links.pairs, false, graph->risk_count, &graph->links_of_risk) &&
         kecm_tabulate(host, sites.pairs, true, graph->site_count, &graph->risks_of_site) &&
         kecm_tabulate(host, links.pairs, true, graph->link_count, &graph->risks_of_link);
    return kecm_close_scope(&scope, ok);
}

void kecm_list_members(const kecm_layout *graph, const kecm_failure *failure, kecm_risk *links,
                       kecm_risk_sites *sites) {
    *links = (kecm_risk){&failure->index, failure->kind == KECM_FAIL_LINK};
    *sites = (kecm_risk_sites){&failure->index, failure->kind == KECM_FAIL_SITE};
    if (failure->kind == KECM_FAIL_RISK) {
        links->links = kecm_list_of(&graph->links_of_risk, failure->index, &links->link_count);
        sites->sites = kecm_list_of(&graph->sites_of_risk, failure->index, &sites->site_count);
    }
}

bool kecm_view_as_risks(kecm_layout *view, const kecm_failure *failures, uint32_t count) {
    kecm_risk *links = NULL;
    kecm_risk_sites *sites = NULL;
    if (!KECM_RESERVE(view->host, links, count) || !KECM_RESERVE(view->host, sites, count)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        kecm_list_members(view, &failures[i], &links[i], &sites[i]);
    }
    view->risk_count = count;
    return list_risks(view, links, sites);
}

bool kecm_layout_init(kecm_layout *graph, const kecm_host *host, const kecm_study_input *input) {
    *graph = (kecm_layout){.host = host,
                           .site_count = (uint32_t)input->site_count,
                           .built_count = (uint32_t)input->link_count,
                           .link_count = (uint32_t)(input->link_count + input->offer_count),
                           .risk_count = (uint32_t)input->risk_count,
                           .has_sources = input->source_count > 0};
    double **rates = graph->rates;
    return copy_sites(graph, input) && copy_links(graph, input) && list_ways(graph) &&
           copy_amounts(host, &rates[KECM_FAIL_LINK], input->link_rates, graph->built_count) &&
           copy_amounts(host, &rates[KECM_FAIL_SITE], input->site_rates, graph->site_count) &&
           copy_amounts(host, &rates[KECM_FAIL_RISK], input->risk_rates, graph->risk_count) &&
           list_risks(graph, input->risks, input->risk_sites);
}
