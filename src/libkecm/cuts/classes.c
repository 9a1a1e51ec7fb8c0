#include "cuts/classes.h"

#include "base/union_find.h"
#include "cuts/bridges.h"
#include "cuts/cut_tree.h"

bool kecm_label_classes(const kecm_adjacency *graph, uint32_t k, uint32_t *labels) {
    if (k <= 2) {
        return kecm_label_blocks(graph, k == 2, labels);
    }
    const uint32_t n = graph->vertex_count;
    kecm_sets classes = {0};
    uint32_t *paths = NULL;
    const bool found = KECM_RESERVE(graph->host, classes.parent, n) &&
                       KECM_RESERVE(graph->host, paths, n) &&
                       kecm_find_cut_tree(graph, k, classes.parent, paths);
    for (kecm_vertex v = 0; found && v < n; v++) {
        classes.parent[v] = paths[v] == k ? classes.parent[v] : KECM_NONE;
    }
    for (kecm_vertex v = 0; found && v < n; v++) {
        labels[v] = kecm_sets_find(&classes, v);
    }
    kecm_release(graph->host, classes.parent);
    kecm_release(graph->host, paths);
    return found;
}

bool kecm_find_classes(const kecm_adjacency *graph, uint32_t k, bool is_sound, uint32_t *classes,
                       uint32_t *count) {
    const kecm_host scope = KECM_SCOPE(graph->host);
    const uint32_t n = graph->vertex_count;
    uint32_t *labels = NULL;
    uint32_t *numbers = NULL;
    bool found = kecm_reserve_filled(&scope, &labels, n, 0) &&
                 kecm_reserve_filled(&scope, &numbers, n, KECM_NONE);
    if (found && !is_sound) {
        found = kecm_label_classes(graph, k, labels);
    }
    if (found) {
        *count = 0;
    }
    for (kecm_vertex v = 0; found && v < n; v++) {
        const bool live = kecm_is_live(graph, v);
        if (live && numbers[labels[v]] == KECM_NONE) {
            numbers[labels[v]] = (*count)++;
        }
        if (classes != NULL) {
            classes[v] = live ? numbers[labels[v]] : KECM_NONE;
        }
    }
    return kecm_close_scope(&scope, found);
}
