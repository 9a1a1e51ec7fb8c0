/*
 * A library handle for a network whose links may have several circuits, and whose sites may fail.
 *
 * The library takes only simple graphs. So a site that needs it becomes k ports, each joined to the
 * same k hubs, and a link has k lanes: lane i runs from port i of its first site to port 0 of the
 * other. No cut of fewer than k edges splits a site, so every min(λ(u,v), k) is the multigraph's.
 * A hub has just k edges, so none of them is ever spare, and no event concerns them.
 */
#ifndef KECM_CLI_SITE_GRAPH_H
#define KECM_CLI_SITE_GRAPH_H

#include "model/library.h"
#include "model/network.h"

typedef struct site {
    kecm_vertex vertex; /* port 0, unless the site has been removed */
    bool down;
    kecm_vertex *parts; /* all ports and then the hubs, or NULL */
} site;

typedef struct site_graph {
    kecm_graph *handle;
    uint32_t lanes; /* k if circuits are counted, and otherwise 1 */
    site *sites;
    uint32_t site_count;
    size_t wide_sites;    /* those that are up and have several ports */
    kecm_vertex *site_of; /* by the handle's vertex */
    uint32_t vertex_count;
} site_graph;

typedef enum lane_state {
    LANE_VACANT,
    LANE_OFFERED, /* and not in use */
    LANE_IN_USE
} lane_state;

/*
 * Makes the lanes that the circuits in use and the `offers`, if not NULL, will need. If
 * `with_links`, the first k circuits of each link become edges. Long calls move the progress bar.
 */
void site_graph_create(site_graph *graph, const network *net, const link_set *offers,
                       bool with_links, kecm_options settings);

/* Gives a vertex to the next site, or to one that was removed. */
void site_graph_add(site_graph *graph, kecm_vertex number);

/* Makes a link's further lanes. Returns the site that got ports, whose `inner` edges it lists. */
kecm_vertex site_graph_widen(site_graph *graph, kecm_edge ends, edge_list *inner);

/* Removes all of a site's vertices. It is then down. */
void site_graph_remove(site_graph *graph, kecm_vertex number);

/* Notes that a site has gone up or down. The caller tells the handle. */
void site_graph_mark(site_graph *graph, kecm_vertex number, bool up);

bool sites_are_up(const site_graph *graph, kecm_edge ends);

/* The site's ports and hubs, or its one vertex. */
const kecm_vertex *vertices_of(const site_graph *graph, kecm_vertex number, uint32_t *count);

/* Adds to `links` those of the site that have a lane in use. */
void list_links_in_use(const site_graph *graph, kecm_vertex number, link_set *links);

/* The sites at the ends of one of the handle's edges. */
kecm_edge sites_of(const site_graph *graph, kecm_edge lane);

/* Finds such a lane between two sites that are up. Making a vacant one may cause events. */
bool find_lane(site_graph *graph, kecm_edge ends, lane_state wanted, kecm_edge *lane);

/* Writes lane i of the link, if it has been made. */
bool get_lane(const site_graph *graph, kecm_edge ends, uint32_t i, kecm_edge *lane);

/* Offers the link's first `count` lanes, as far as they have been made. */
void offer_lanes(const site_graph *graph, kecm_edge ends, uint32_t count, double cost);

uint32_t count_lanes(const site_graph *graph, kecm_edge ends, lane_state wanted);

/* The number of lanes in use. */
size_t site_graph_circuits(const site_graph *graph);

void site_graph_free(site_graph *graph);

#endif
