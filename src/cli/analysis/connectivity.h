/* How well the links in use hold a network together. */
#ifndef KECM_CLI_CONNECTIVITY_H
#define KECM_CLI_CONNECTIVITY_H

#include "model/network.h"

typedef struct connectivity_summary {
    uint32_t vertices;
    size_t edges;
    uint32_t components;
    uint32_t connectivity; /* the true λ, or 0 with fewer than two vertices */
    bool *side;            /* by vertex, the smaller side of a weakest cut; the caller frees it */
    uint32_t side_size;    /* 0 with fewer than two vertices */
} connectivity_summary;

/* Leaves out the vertices that `absent` marks, unless it is NULL. They must have no link in use. */
connectivity_summary measure_connectivity(const network *net, const bool *absent);

/* Whether the network is k-edge-connected. */
bool connectivity_reaches(const connectivity_summary *found, uint32_t k);

#endif
