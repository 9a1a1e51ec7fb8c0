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
    kecm_risk *risks = gather_risks(input);
    fields.site_count = n;
    fields.weights = weights;
    fields.links = links;
    fields.lengths = input->lengths;
    fields.offers = offers;
    fields.sources = sources;
    fields.risks = risks;
    fields.risk_count = input->risks.count;
    must(kecm_study_create(&input->study, &fields));
    must(kecm_study_set_progress(input->study, progress_follow, NULL));
    free(links);
    free(sources);
    free(weights);
    free(offers);
    free(risks);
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
    buckets_free(&input->risk_links);
}
