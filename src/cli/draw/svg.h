/* Draws the network at its coordinates, with a title, a legend and a scale. */
#ifndef KECM_CLI_SVG_H
#define KECM_CLI_SVG_H

#include "analysis/audit.h"
#include "analysis/connectivity.h"

#include <stdio.h>

enum {
    RISKS_DRAWN = 5
};

/* What a budget does for a link. */
typedef enum exposure {
    NO_BRIDGE,
    FORMER_BRIDGE,
    STILL_BRIDGE
} exposure;

typedef struct caption {
    /* job_write() sets the first five. */
    const char *title;
    const requirements *known;
    uint32_t k;         /* or 0 if none was asked for */
    bool standby;       /* discarded links stay on offer */
    const bool *absent; /* by vertex: it is down; or NULL */

    const audit *findings; /* for an audit, which needs nothing below */

    /* For routes and plans: their study, and those of its risks that are drawn. */
    const study_input *input;
    uint32_t risks[RISKS_DRAWN];
    size_t risk_count;

    const kecm_routes *routes; /* or NULL */
    kecm_edge ends;

    /* A plan or a spanner shows these in place of the weakest cut. The last two may be NULL. */
    const char *verdict;
    const link_set *offers;
    const standing *standings;
    bool is_spanner;

    /* For a plan within a budget. */
    const kecm_budget *budget;
    const char *money;         /* the title of the curve's axis */
    const exposure *exposures; /* by link */
} caption;

/* Adds a risk to those that are drawn, unless it is among them or they are full. */
void show_risk(caption *about, uint32_t risk);

/* A network without coordinates is drawn as a schematic. */
void write_svg(FILE *out, const network *net, const connectivity_summary *found,
               const caption *about);
void write_audit_map(FILE *out, const audit *found, const char *title);

#endif
