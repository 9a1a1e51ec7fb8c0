/* Draws the network at its coordinates, with a title, a legend and a scale. */
#ifndef KECM_CLI_SVG_H
#define KECM_CLI_SVG_H

#include "analysis/audit.h"
#include "analysis/connectivity.h"

#include <stdio.h>

typedef struct caption {
    const char *title;
    uint32_t k;         /* or 0 if none was asked for */
    bool standby;       /* discarded links stay on offer */
    const bool *absent; /* by vertex: it is down; or NULL */

    const bool *on_route; /* by link: a route between `ends` takes it; or NULL */
    size_t route_count;
    kecm_edge ends;

    /* For a plan, which shows these in place of the weakest cut. The last two may be NULL. */
    const char *verdict;
    const requirements *known;
    const link_set *offers;
    const standing *standings;
} caption;

/* Some vertex must have coordinates. */
void write_svg(FILE *out, const network *net, const connectivity_summary *found,
               const caption *about);

#endif
