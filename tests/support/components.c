#include "components.h"

#include <stdlib.h>

#include "require.h"

kecm_vertex *components_new(uint32_t n) {
    kecm_vertex *parents = require_memory(n, sizeof *parents);
    for (kecm_vertex v = 0; v < n; v++)
        parents[v] = v;
    return parents;
}

kecm_vertex components_find(kecm_vertex *parents, kecm_vertex v) {
    for (; parents[v] != v; v = parents[v])
        parents[v] = parents[parents[v]];
    return v;
}

bool components_join(kecm_vertex *parents, kecm_edge edge) {
    const kecm_vertex u = components_find(parents, edge.u);
    const kecm_vertex v = components_find(parents, edge.v);
    parents[u] = v;
    return u != v;
}

typedef struct ranked_link {
    kecm_offer link;
    bool in_forest;
} ranked_link;

static int compare_links(const void *left, const void *right) {
    const ranked_link *a = left;
    const ranked_link *b = right;
    if (a->link.cost != b->link.cost)
        return a->link.cost < b->link.cost ? -1 : 1;
    return (int)b->in_forest - (int)a->in_forest;
}

/* If ties go to the forest's own links, Kruskal's algorithm picks it exactly when it is cheapest.
 */
bool is_cheapest_forest(uint32_t n, const edge_set *links, const edge_set *forest) {
    ranked_link *ranked = require_memory(links->count, sizeof *ranked);
    for (size_t i = 0; i < links->count; i++)
        ranked[i] = (ranked_link){{links->edges[i], links->costs[i]},
                                  edge_set_has(forest, links->edges[i])};
    qsort(ranked, links->count, sizeof *ranked, compare_links);

    kecm_vertex *parents = components_new(n);
    bool same = true;
    for (size_t i = 0; same && i < links->count; i++)
        same = components_join(parents, ranked[i].link.edge) == ranked[i].in_forest;
    free(parents);
    free(ranked);
    return same;
}
