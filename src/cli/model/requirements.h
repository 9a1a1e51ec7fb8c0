/*
 * What the user requires of the network: which sites supply the others, what each stands for, what
 * fails together, and how often. Zeroed memory says none of that.
 */
#ifndef KECM_CLI_REQUIREMENTS_H
#define KECM_CLI_REQUIREMENTS_H

#include "base/text.h"
#include "model/records.h"

/* What one row of a table of risks puts in its risk. */
typedef enum risk_member {
    MEMBER_PAIR,    /* every circuit between the ends, and any offer */
    MEMBER_CIRCUIT, /* those of one record, which the row names by its id */
    MEMBER_OFFER,   /* only the offer between the ends, likewise */
    MEMBER_SITE     /* the site that is both ends */
} risk_member;

typedef struct risk_row {
    uint32_t risk;
    risk_member member;
    kecm_edge ends;
    size_t record; /* of MEMBER_CIRCUIT */
    size_t line;
} risk_row;

typedef struct requirements {
    bool *supplies;      /* by vertex; NULL if there are no sources */
    double *weights;     /* by vertex; NULL if each weighs 1 */
    const char *measure; /* what the weights are of; NULL if they count sites */

    name_set risks;
    ruling near_risks; /* whose names nearly equal */
    risk_row *rows;
    size_t row_count;
    const char *risk_column;      /* the links' own list of risks, or NULL */
    attribute_table offer_values; /* by offer: its value in that column, its id and its name */

    bool trusts_sources;     /* their rate is 0 */
    const char *rate_column; /* or NULL, and then so are the arrays below */
    double *link_rates;      /* by record, for the first `rated_records` */
    size_t rated_records;
    double *site_rates; /* by vertex */
    double *risk_rates; /* by risk in `risks`; -1 if it states none; NULL without such a column */
} requirements;

static inline bool is_source(const requirements *known, kecm_vertex v) {
    return known->supplies != NULL && known->supplies[v];
}

static inline double weight_of(const requirements *known, kecm_vertex v) {
    return known->weights != NULL ? known->weights[v] : 1;
}

/* Whether some sites differ from others, so that the whole need not be k-edge-connected. */
static inline bool sites_differ(const requirements *known) {
    return known->supplies != NULL || known->weights != NULL;
}

static inline bool has_risks(const requirements *known) {
    return known->row_count > 0 || known->risk_column != NULL;
}

static inline bool has_rates(const requirements *known) {
    return known->rate_column != NULL;
}

static inline bool is_risk_column(const requirements *known, const char *key) {
    return known->risk_column != NULL && same_word(key, known->risk_column);
}

uint32_t count_sources(const requirements *known, uint32_t site_count);
uint32_t count_critical(const requirements *known, uint32_t site_count);

/* A weight for people: whole numbers in full, and others to four or five digits. */
phrase format_amount(double weight);

void requirements_free(requirements *known);

#endif
