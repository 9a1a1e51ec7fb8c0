#include "analysis/study_input.h"

#include "base/progress.h"
#include "model/library.h"

#include <stdlib.h>

/* Where parallel links are merged, an offer of a link in use is none. It becomes a loop. */
static kecm_offer *gather_offers(const study_input *input, size_t count) {
    const network *net = input->net;
    kecm_offer *offers = allocate(count, sizeof *offers);
    for (size_t i = 0; i < count; i++) {
        const link_entry *offer = &input->offers->items[i];
        const link_entry *built = links_find(&net->links, offer->ends);
        offers[i] = (kecm_offer){offer->ends, offer->cost};
        if (net->parallel == PARALLEL_MERGE && built != NULL && link_in_use(built) > 0) {
            offers[i].edge.v = offer->ends.u;
        }
    }
    return offers;
}

/* A circuit without a price is free. */
static kecm_offer *offer_circuits(const study_input *input) {
    kecm_offer *offers = allocate(input->circuit_count, sizeof *offers);
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const link_entry *price = links_find(input->prices, circuit_ends(input, i));
        offers[i] = (kecm_offer){circuit_ends(input, i), price != NULL ? price->cost : 0};
    }
    return offers;
}

double rate_of(const study_input *input, kecm_failure_kind kind, uint32_t index) {
    const requirements *known = input->known;
    if (kind == KECM_FAIL_LINK) {
        const size_t record = input->circuits[index].record;
        return record < known->rated_records ? known->link_rates[record] : 1;
    }
    if (kind == KECM_FAIL_RISK) {
        return input->risk_rates[index] >= 0 ? input->risk_rates[index] : 1;
    }
    if (known->trusts_sources && is_source(known, index)) {
        return 0;
    }
    return known->site_rates != NULL ? known->site_rates[index] : 1;
}

/* NULL stands for 1 each. */
static double *list_rates(const study_input *input, kecm_failure_kind kind, uint32_t count) {
    const bool differ =
        has_rates(input->known) || (kind == KECM_FAIL_SITE && input->known->trusts_sources);
    double *rates = differ ? allocate(count, sizeof *rates) : NULL;
    for (uint32_t i = 0; rates != NULL && i < count; i++) {
        rates[i] = rate_of(input, kind, i);
    }
    return rates;
}

/* Adds the risks and the rates to the other fields, and creates the study. */
static void create_with_risks(study_input *input, kecm_study_input fields) {
    gather_risks(input);
    const buckets *links = &input->risk_links;
    const buckets *sites = &input->risk_sites;
    kecm_risk *risks = allocate(input->risks.count, sizeof *risks);
    kecm_risk_sites *risk_sites = allocate(input->risks.count, sizeof *risk_sites);
    for (uint32_t risk = 0; risk < input->risks.count; risk++) {
        risks[risk] = (kecm_risk){&links->items[links->starts[risk]], bucket_size(links, risk)};
        risk_sites[risk] =
            (kecm_risk_sites){&sites->items[sites->starts[risk]], bucket_size(sites, risk)};
    }
    double *link_rates = list_rates(input, KECM_FAIL_LINK, input->circuit_count);
    double *site_rates = list_rates(input, KECM_FAIL_SITE, network_size(input->net));
    double *risk_rates = list_rates(input, KECM_FAIL_RISK, input->risks.count);
    fields.risks = risks;
    fields.risk_count = input->risks.count;
    fields.risk_sites = risk_sites;
    fields.link_rates = link_rates;
    fields.site_rates = site_rates;
    fields.risk_rates = risk_rates;
    must(kecm_study_create(&input->study, &fields));
    free(risks);
    free(risk_sites);
    free(link_rates);
    free(site_rates);
    free(risk_rates);
}

void open_study(study_input *input) {
    const uint32_t n = network_size(input->net);
    size_t count = 0;
    input->circuits = list_circuits(input->net, true, &count);
    must(count <= KECM_MAX_EDGES ? KECM_OK : KECM_ERR_LIMIT);
    input->circuit_count = (uint32_t)count;
    kecm_edge *links = allocate(count, sizeof *links);
    for (uint32_t i = 0; i < count; i++) {
        links[i] = circuit_ends(input, i);
    }
    kecm_study_input fields = KECM_STUDY_INPUT_INIT;
    kecm_vertex *sources = allocate(n, sizeof *sources);
    double *weights = allocate(n, sizeof *weights);
    for (kecm_vertex v = 0; v < n; v++) {
        sources[fields.source_count] = v;
        fields.source_count += is_source(input->known, v);
        weights[v] = is_present(input, v) ? weight_of(input->known, v) : 0;
    }
    fields.offer_count = input->offers != NULL ? input->offers->count : 0;
    fields.link_count = input->prices != NULL ? 0 : count;
    kecm_offer *offers =
        input->prices != NULL ? offer_circuits(input) : gather_offers(input, fields.offer_count);
    fields.offer_count += count - fields.link_count;
    fields.site_count = n;
    fields.weights = weights;
    fields.links = links;
    fields.lengths = input->lengths;
    fields.offers = offers;
    fields.sources = sources;
    create_with_risks(input, fields);
    must(kecm_study_set_progress(input->study, progress_follow, NULL));
    free(links);
    free(sources);
    free(weights);
    free(offers);
}

kecm_vertex find_lone_source(const study_input *input) {
    const bool is_lone = count_sources(input->known, network_size(input->net)) == 1;
    for (kecm_vertex v = 0; is_lone && v < network_size(input->net); v++) {
        if (is_source(input->known, v) && rate_of(input, KECM_FAIL_SITE, v) > 0) {
            return v;
        }
    }
    return KECM_NO_VERTEX;
}

const kecm_audit *find_weak_spots(const study_input *input) {
    const kecm_audit *found = NULL;
    must(kecm_study_audit(input->study, &found));
    return found;
}

void close_study(study_input *input) {
    kecm_study_destroy(input->study);
    free(input->circuits);
    names_free(&input->risks);
    free(input->same_risk);
    free(input->risk_rates);
    buckets_free(&input->risk_links);
    buckets_free(&input->risk_sites);
}
