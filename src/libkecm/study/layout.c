#include "study/layout.h"

/* Leaves the copy NULL if no amounts are given. */
static bool copy_amounts(const kecm_host *host, double **copy, const double *amounts,
                         uint32_t count) {
    if (amounts == NULL) {
        return true;
    }
    if (!KECM_RESERVE(host, *copy, count)) {
        return false;
    }
    memcpy(*copy, amounts, count * sizeof *amounts);
    return true;
}

static bool copy_sites(kecm_layout *graph, const kecm_study_input *input) {
    if (!KECM_RESERVE(graph->host, graph->weights, graph->site_count) ||
        !KECM_RESERVE(graph->host, graph->is_source, graph->site_count)) {
        return false;
    }
    double largest = 0.0;
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        graph->weights[v] = input->weights != NULL ? input->weights[v] : 1.0;
        graph->is_source[v] = false;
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
        !KECM_RESERVE(graph->host, graph->costs, input->offer_count) ||
        !copy_amounts(graph->host, &graph->lengths, input->lengths, graph->built_count)) {
        return false;
    }
    for (uint32_t link = 0; link < graph->built_count; link++) {
        graph->links[link] = input->links[link];
    }
    for (size_t i = 0; i < input->offer_count; i++) {
        graph->links[graph->built_count + i] = input->offers[i].edge;
        graph->costs[i] = input->offers[i].cost;
    }
    return true;
}

/* Turns the lists' sizes into their ends. Filling each from the back then leaves its start. */
static void accumulate(uint32_t *first, uint32_t list_count) {
    for (uint32_t i = 0; i < list_count; i++) {
        first[i + 1] += first[i];
    }
}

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
    accumulate(first, graph->site_count);
    for (uint32_t link = graph->built_count; link-- > 0;) {
        const kecm_edge ends = graph->links[link];
        if (ends.u != ends.v) {
            graph->ways[--first[ends.u]] = (kecm_way){ends.v, link};
            graph->ways[--first[ends.v]] = (kecm_way){ends.u, link};
        }
    }
    return true;
}

bool kecm_transpose(const kecm_host *host, kecm_id_table table, uint32_t list_count,
                    uint32_t item_count, kecm_id_table *out) {
    const uint32_t listed = table.first[list_count];
    if (!kecm_reserve_filled(host, &out->first, item_count + 1, 0) ||
        !KECM_RESERVE(host, out->items, listed)) {
        return false;
    }
    for (uint32_t i = 0; i < listed; i++) {
        out->first[table.items[i]]++;
    }
    accumulate(out->first, item_count);
    for (uint32_t list = list_count; list-- > 0;) {
        for (uint32_t i = table.first[list]; i < table.first[list + 1]; i++) {
            out->items[--out->first[table.items[i]]] = list;
        }
    }
    return true;
}

/* Adds items to the table's last list, but not those whose `last_list` shows that it has them. */
static bool add_items(const kecm_host *host, kecm_id_table *table, uint32_t list,
                      const uint32_t *items, size_t count, uint32_t *last_list) {
    uint32_t *end = &table->first[list + 1];
    *end = kecm_max(*end, table->first[list]);
    if (*end + count > (uint64_t)KECM_NONE / 2 || !KECM_RESERVE(host, table->items, *end + count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (last_list[items[i]] != list) {
            last_list[items[i]] = list;
            table->items[(*end)++] = items[i];
        }
    }
    return true;
}

static bool list_links_of_sites(const kecm_layout *graph, const kecm_host *scope,
                                kecm_id_table *out) {
    kecm_id_table ends = {0};
    bool ok = kecm_reserve_filled(scope, &ends.first, graph->link_count + 1, 0) &&
              KECM_RESERVE(scope, ends.items, 2 * (uint64_t)graph->link_count);
    for (uint32_t link = 0, count = 0; ok && link < graph->link_count; link++) {
        ends.items[count++] = graph->links[link].u;
        ends.items[count++] = graph->links[link].v;
        ends.first[link + 1] = count;
    }
    return ok && kecm_transpose(scope, ends, graph->link_count, graph->site_count, out);
}

bool kecm_list_risks(kecm_layout *graph, const kecm_risk *risks, const kecm_risk_sites *sites) {
    const kecm_host scope = KECM_SCOPE(graph->host);
    const kecm_host *host = graph->host;
    const bool has_sites = sites != NULL;
    kecm_id_table *held = &graph->sites_of_risk;
    kecm_id_table *links = &graph->links_of_risk;
    kecm_id_table at_site = {0};
    uint32_t *last_risk_of_site = NULL;
    uint32_t *last_risk_of_link = NULL;
    bool ok = kecm_reserve_filled(host, &held->first, graph->risk_count + 1, 0) &&
              kecm_reserve_filled(host, &links->first, graph->risk_count + 1, 0) &&
              kecm_reserve_filled(&scope, &last_risk_of_link,
                                  graph->risk_count > 0 ? graph->link_count : 0, KECM_NONE);
    if (ok && has_sites) {
        ok = kecm_reserve_filled(&scope, &last_risk_of_site, graph->site_count, KECM_NONE) &&
             list_links_of_sites(graph, &scope, &at_site);
    }
    for (uint32_t risk = 0; ok && risk < graph->risk_count; risk++) {
        const kecm_risk own = risks[risk];
        const kecm_risk_sites own_sites = has_sites ? sites[risk] : (kecm_risk_sites){0};
        ok = add_items(host, links, risk, own.links, own.link_count, last_risk_of_link) &&
             add_items(host, held, risk, own_sites.sites, own_sites.site_count, last_risk_of_site);
        for (uint32_t i = held->first[risk]; ok && has_sites && i < held->first[risk + 1]; i++) {
            size_t count = 0;
            const uint32_t *own_links = kecm_list_of(&at_site, held->items[i], &count);
            ok = add_items(host, links, risk, own_links, count, last_risk_of_link);
        }
    }
    return kecm_close_scope(&scope, ok && kecm_transpose(host, *links, graph->risk_count,
                                                         graph->link_count, &graph->risks_of_link));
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
           kecm_list_risks(graph, input->risks, input->risk_sites);
}
