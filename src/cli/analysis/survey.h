/* The network as a study of the library's, in which each circuit in use is a link. */
#ifndef KECM_CLI_SURVEY_H
#define KECM_CLI_SURVEY_H

#include "base/buckets.h"
#include "model/records.h"
#include "model/requirements.h"

#include <kecm/study.h>

typedef struct survey {
    /* The caller sets these two, and zeroes or sets the next four. */
    const network *net;
    const requirements *known;
    const bool *absent;     /* by vertex: it is gone, and has no link in use */
    const link_set *offers; /* the first ones are those of known->offer_values */
    const link_set *prices; /* in place of offers: no circuit is built, and each is on offer */
    const double *lengths;  /* by circuit, in the order of list_circuits() */

    listed_circuit *circuits;
    uint32_t circuit_count;
    name_set risks;     /* by the study's index */
    buckets risk_links; /* by risk; the items are the study's links and offers */
    kecm_study *study;
} survey;

void survey_open(survey *seen);

/* Part of opening it. The caller frees the array, which points into the survey. */
kecm_risk *survey_gather_risks(survey *seen);

/* A circuit's ends in the network's order, which its record need not have. */
static inline kecm_edge survey_ends(const survey *seen, uint32_t circuit) {
    return seen->net->links.items[seen->circuits[circuit].link].ends;
}

static inline bool is_present(const survey *seen, kecm_vertex v) {
    return seen->absent == NULL || !seen->absent[v];
}

/* Lives as long as the survey. */
const kecm_audit *survey_audit(const survey *seen);

void survey_close(survey *seen);

#endif
