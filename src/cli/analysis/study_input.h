/* The network as a study of the library's, in which each circuit in use is a link. */
#ifndef KECM_CLI_STUDY_INPUT_H
#define KECM_CLI_STUDY_INPUT_H

#include "base/buckets.h"
#include "model/records.h"
#include "model/requirements.h"

#include <kecm/study.h>

typedef struct study_input {
    /* The caller sets these two, and zeroes or sets the next four. */
    const network *net;
    const requirements *known;
    const bool *absent;     /* by vertex: it is gone, and has no link in use */
    const link_set *offers; /* the first ones are those of known->offer_values */
    const link_set *prices; /* in place of offers: no circuit is built, and each is on offer */
    const double *lengths;  /* by circuit, in the order of list_circuits() */

    listed_circuit *circuits;
    uint32_t circuit_count;
    name_set risks;      /* by the study's index */
    uint32_t *same_risk; /* by risk: the first spelling under --near join, and otherwise itself */
    double *risk_rates;  /* by risk; -1 if none of its spellings states one */
    buckets risk_links;  /* by risk; the items are the study's links and offers */
    buckets risk_sites;  /* likewise, with the sites that fail */
    kecm_study *study;
} study_input;

void open_study(study_input *input);

/* Part of opening it: fills in the risks' names, rates, links and sites. */
void gather_risks(study_input *input);

/* How often this link, site or risk of the study fails. */
double rate_of(const study_input *input, kecm_failure_kind kind, uint32_t index);

/* The only source, if it may fail. Otherwise KECM_NO_VERTEX. */
kecm_vertex find_lone_source(const study_input *input);

/* A circuit's ends in the network's order, which its record need not have. */
static inline kecm_edge circuit_ends(const study_input *input, uint32_t circuit) {
    return input->net->links.items[input->circuits[circuit].link].ends;
}

static inline bool is_present(const study_input *input, kecm_vertex v) {
    return input->absent == NULL || !input->absent[v];
}

/* Lives as long as the input. */
const kecm_audit *find_weak_spots(const study_input *input);

void close_study(study_input *input);

#endif
