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

/* How well a site is joined to the sources, or else to the heaviest class. The worst is last. */
typedef enum standing {
    SITE_SOUND, /* it has k paths, or weighs nothing */
    SITE_SHORT,
    SITE_UNREACHED
} standing;

/* A site's part in the chains. A bridge is known by its rank from 1, and 0 is none. */
typedef struct joint {
    uint32_t onward; /* the worst bridge that starts here */
    uint32_t inward; /* the bridge that ends here */
    bool splits;     /* the site is a weak spot itself */
} joint;

/* What a link cuts off as a bridge, or what its group's worst pair does. */
typedef struct link_rating {
    double cut_off;
    uint32_t group; /* from 1, or 0 */
} link_rating;

typedef struct audit {
    const study_input *input;
    uint32_t k;
    const kecm_audit *spots;
    size_t group_count; /* 0 if k is below 3 */
    site_sets islands;
    site_sets classes;     /* k-edge-connected */
    const uint32_t *paths; /* by circuit: min(λ, k) between its ends */
    link_rating *ratings;  /* likewise */
    buckets weak_links;    /* the circuits by their paths, if those are below k */
    standing *standings;   /* by vertex */
    joint *joints;         /* likewise */
    double total_weight;
    bool degraded; /* some site is not sound */
} audit;

/* Takes the time of kecm_study_audit() and kecm_study_cut_tree(). */
audit audit_study(const study_input *input, uint32_t k);

void audit_free(audit *found);

/*
 * Bridges in line are one place, and so are the sites on them. A chain goes on by the worst bridge
 * that starts where the last one ends. Returns the number of weak spots in the chain that this one
 * heads, or 0 if it follows another.
 */
uint32_t chain_length(const audit *found, kecm_failure_kind kind, const kecm_finding *spot);

/* The weak spots of one kind, the worst first. */
const kecm_finding *spots_of(const kecm_audit *spots, kecm_failure_kind kind, size_t *count);

/* A bridge's ends, with the one that is cut off last. */
kecm_edge bridge_ends(const study_input *input, const kecm_finding *bridge);

#endif
