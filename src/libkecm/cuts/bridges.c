#include "cuts/bridges.h"

#include "base/progress.h"

typedef struct frame {
    kecm_vertex vertex;
    uint32_t next_slot;
    uint32_t lowest;    /* the earliest open position that the subtree has an edge to */
    kecm_vertex parent; /* until the edge to it has been skipped: a parallel edge must not be */
} frame;

typedef struct search {
    const kecm_adjacency *graph;
    bool split_at_bridges;
    uint32_t *labels;
    frame *path;
    uint32_t depth;
    kecm_vertex *open; /* visited and not yet labelled, in order of visit */
    uint32_t open_count;
    uint32_t
        *positions; /* where each vertex stood among the open ones; KECM_NONE before its visit */
} search;

static void enter(search *s, kecm_vertex v, kecm_vertex parent) {
    s->positions[v] = s->open_count;
    s->path[s->depth++] = (frame){v, 0, s->open_count, parent};
    s->open[s->open_count++] = v;
}

static void leave(search *s) {
    const frame left = s->path[--s->depth];
    const uint32_t position = s->positions[left.vertex];
    if (s->depth == 0 || (s->split_at_bridges && left.lowest == position)) {
        while (s->open_count > position) {
            s->labels[s->open[--s->open_count]] = left.vertex;
        }
    } else {
        s->path[s->depth - 1].lowest = kecm_min(s->path[s->depth - 1].lowest, left.lowest);
    }
}

static void step(search *s) {
    frame *top = &s->path[s->depth - 1];
    const kecm_arcs arcs = kecm_arcs_of(s->graph, top->vertex);
    if (top->next_slot == arcs.count) {
        leave(s);
        return;
    }
    const kecm_vertex head = kecm_arc_head(arcs.at[top->next_slot++]);
    if (s->positions[head] == KECM_NONE) {
        enter(s, head, top->vertex);
    } else if (head == top->parent) {
        top->parent = KECM_NO_VERTEX;
    } else {
        top->lowest = kecm_min(top->lowest, s->positions[head]);
    }
}

bool kecm_label_blocks(const kecm_adjacency *graph, bool split_at_bridges, uint32_t *labels) {
    const kecm_host scope = KECM_SCOPE(graph->host);
    const uint32_t n = graph->vertex_count;
    search s = {.graph = graph, .split_at_bridges = split_at_bridges};
    s.labels = labels;
    bool ok = KECM_RESERVE(&scope, s.path, n) && KECM_RESERVE(&scope, s.open, n) &&
              kecm_reserve_filled(&scope, &s.positions, n, KECM_NONE);
    for (kecm_vertex root = 0; ok && root < n; root++) {
        if (s.positions[root] == KECM_NONE) {
            enter(&s, root, KECM_NO_VERTEX);
        }
        while (ok && s.depth > 0) {
            step(&s);
            ok = kecm_count_work(&scope, 1);
        }
    }
    return kecm_close_scope(&scope, ok);
}
