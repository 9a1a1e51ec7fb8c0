#include "model/requirements.h"

#include <stdlib.h>

uint32_t count_sources(const requirements *known, uint32_t site_count) {
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < site_count; v++) {
        count += is_source(known, v);
    }
    return count;
}

uint32_t count_critical(const requirements *known, uint32_t site_count) {
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < site_count; v++) {
        count += weight_of(known, v) > 0;
    }
    return count;
}

phrase format_amount(double weight) {
    return phrase_of(weight >= 1e4 && weight < 1e15 ? "%.0f" : "%.5g", weight);
}

void requirements_free(requirements *known) {
    free(known->supplies);
    free(known->weights);
    names_free(&known->risks);
    free(known->rows);
    free(known->link_rates);
    free(known->site_rates);
    free(known->risk_rates);
    attributes_free(&known->offer_values);
}
