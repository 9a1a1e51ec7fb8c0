/*
 * All that `kecm audit` reports: the study's weak spots, and from a cut tree who has k paths. In
 * counting paths the sources are one site.
 */
#ifndef KECM_CLI_AUDIT_H
#define KECM_CLI_AUDIT_H

#include "analysis/study_input.h"

#define NO_SET UINT32_MAX

/* Sets of sites, numbered from the largest. */
typedef struct site_sets {
    uint32_t *set_of; /* by vertex; NO_SET for an absent one */
    buckets members;
} site_sets;

/* How well a site is joined to the sources or, with none, to the heaviest class. The worst comes
 * last. */
typedef enum standing {
    SITE_SOUND, /* it has k paths, or weighs nothing */
    SITE_SHORT,
    SITE_UNREACHED
} standing;

typedef struct audit {
    const study_input *input;
    uint32_t k;
    const kecm_audit *spots;
    size_t group_count; /* 0 if k is below 3 */
    site_sets islands;
    site_sets classes;     /* k-edge-connected */
    const uint32_t *paths; /* by circuit: min(λ, k) between its ends */
    buckets weak_links;    /* the circuits by their paths, if those are below k */
    standing *standings;   /* by vertex */
    double total_weight;
    bool degraded; /* some site is not sound */
} audit;

/* Takes the time of kecm_study_audit() and kecm_study_cut_tree(). */
audit audit_study(const study_input *input, uint32_t k);

void audit_free(audit *found);

/* What a link cuts off as a bridge, or what its group's worst pair does. */
typedef struct link_rating {
    double cut_off;
    uint32_t group; /* from 1, or 0 */
} link_rating;

/* By circuit. The caller frees the array. */
link_rating *rate_links(const audit *found);

#endif
