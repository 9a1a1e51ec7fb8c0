#include "model/requirements.h"

#include <stdio.h>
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

amount_text format_amount(double weight) {
    amount_text amount;
    snprintf(amount.text, sizeof amount.text, weight >= 1e4 && weight < 1e15 ? "%.0f" : "%.5g",
             weight);
    return amount;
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
