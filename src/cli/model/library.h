/* The program checks its arguments before it calls the library, so an error there ends it. */
#ifndef KECM_CLI_LIBRARY_H
#define KECM_CLI_LIBRARY_H

#include <kecm/study.h>

/* Zeroed memory is an empty list. The caller frees the items. */
typedef struct edge_list {
    kecm_edge *items;
    size_t count;
} edge_list;

void edge_list_add(edge_list *list, kecm_vertex u, kecm_vertex v);

/* Returns KECM_OK or KECM_DEGRADED, and exits on anything else. */
kecm_status must(kecm_status status);

/* Creates a study in which all sites are alike, and frees the list. */
kecm_study *create_study(uint32_t site_count, edge_list links);

#endif
