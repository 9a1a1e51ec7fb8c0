#include "forests/certificate.h"

#include <string.h>

#include "base/tuning.h"

/* Added to a vertex's rank once it is scanned. */
#define SCANNED (1U << 31U)
/* Queued vertices whose lists are on their way to the cache. Their spans must come sooner still. */
#define LOOK_AHEAD 4

/* What the scan reads at every arc, together so that it costs one cache miss. */
typedef struct entry {
    uint32_t rank;         /* at most k, before SCANNED */
    kecm_vertex seen_from; /* one more than the last vertex to scan an edge to it */
} entry;

/* A vertex's neighbours in `heads`. Once it is scanned, these are only its children. */
typedef struct span {
    uint32_t first;
    uint32_t end;
} span;

/* The vertices that have reached a rank, oldest first. Some have gone higher since. */
typedef struct queue {
    kecm_vertex *next;
    kecm_vertex *end;
} queue;

typedef struct scan {
    kecm_adjacency *graph;
    kecm_forests *forests;
    bool saw_repeat;
    entry *entries;
    span *spans;
    kecm_vertex *heads;
    uint16_t *labels;    /* beside `heads`: the forest of each edge that is kept */
    queue *queues;       /* for the ranks from 1 to k */
    kecm_vertex *queued; /* room for every vertex in each queue */
    uint32_t k;
    uint32_t top_rank;
} scan;

static void list_neighbors(const scan *s, const kecm_edge *edges, size_t edge_count) {
    const uint32_t n = s->graph->vertex_count;
    span *spans = memset(s->spans, 0, n * sizeof *spans);
    for (size_t i = 0; i < edge_count; i++) {
        const kecm_edge edge = edges[i];
        spans[edge.u].end++;
        spans[edge.v].end++;
    }
    for (uint32_t v = 0, total = 0; v < n; v++) {
        const uint32_t degree = spans[v].end;
        spans[v] = (span){total, total};
        total += degree;
    }
    for (size_t i = 0; i < edge_count; i++) {
        const kecm_edge edge = edges[i];
        s->heads[spans[edge.u].end++] = edge.v;
        s->heads[spans[edge.v].end++] = edge.u;
    }
}

/* Narrows x's span to its children, the neighbours below rank k. */
static void pick_children(scan *s, kecm_vertex x) {
    entry *entries = s->entries;
    const uint32_t k = s->k;
    const kecm_vertex *first = s->heads + s->spans[x].first;
    kecm_vertex *children = s->heads + s->spans[x].end;
    for (const kecm_vertex *head = children; head > first;) {
        const kecm_vertex y = *--head;
        const entry seen = entries[y];
        if (seen.seen_from == x + 1) {
            s->saw_repeat |= y != x;
            continue;
        }
        entries[y].seen_from = x + 1;
        /* A branch here would be a toss-up, so y is written in any case, and then kept or not. */
        children[-1] = y;
        children -= seen.rank < k;
    }
    s->spans[x].first = (uint32_t)(children - s->heads);
}

static void scan_vertex(scan *s, kecm_vertex x) {
    s->entries[x].rank |= SCANNED;
    pick_children(s, x);
    const span children = s->spans[x];
    kecm_forests forests = *s->forests;
    uint32_t top_rank = s->top_rank;
    for (uint32_t i = children.first; i < children.end; i++) {
        const kecm_vertex y = s->heads[i];
        const uint32_t forest = s->entries[y].rank++;
        s->labels[i] = (uint16_t)forest;
        kecm_forests_plant(&forests, forest, y, x);
        *s->queues[forest].end++ = y;
        top_rank = kecm_max(top_rank, forest + 1);
    }
    s->top_rank = top_rank;
}

/* An unscanned vertex of the highest rank above 0. Taking the oldest keeps the trees shallow. */
static kecm_vertex next_ranked_vertex(scan *s) {
    for (; s->top_rank > 0; s->top_rank--) {
        queue *top = &s->queues[s->top_rank - 1];
        while (top->next < top->end) {
            if (top->end - top->next > LOOK_AHEAD + LOOK_AHEAD) {
                KECM_PREFETCH(&s->spans[top->next[LOOK_AHEAD + LOOK_AHEAD]]);
                KECM_PREFETCH(s->heads + s->spans[top->next[LOOK_AHEAD]].end - 1);
            }
            const kecm_vertex v = *top->next++;
            if (s->entries[v].rank < SCANNED) {
                return v;
            }
        }
    }
    return KECM_NO_VERTEX;
}

static void scan_all(scan *s) {
    const uint32_t n = s->graph->vertex_count;
    memset(s->entries, 0, n * sizeof *s->entries);
    for (size_t i = 0; i < s->k; i++) {
        s->queues[i] = (queue){s->queued + i * n, s->queued + i * n};
    }
    for (uint32_t i = 0, root = 0; i < n; i++) {
        kecm_vertex x = next_ranked_vertex(s);
        for (; x == KECM_NO_VERTEX; root++) {
            x = s->entries[root].rank < SCANNED ? root : x;
        }
        scan_vertex(s, x);
    }
}

/* Each list is written once, in order of memory. Its parents take the room before its children. */
static bool fill_graph(const scan *s) {
    const kecm_forests forests = *s->forests;
    for (kecm_vertex v = 0; v < s->graph->vertex_count; v++) {
        const uint32_t parents = s->entries[v].rank - SCANNED;
        const uint32_t first = s->spans[v].first - parents;
        kecm_vertex *heads = s->heads + first;
        uint16_t *labels = s->labels + first;
        for (uint32_t forest = 0; forest < parents; forest++) {
            heads[forest] = kecm_forests_planted_below(&forests, forest, v);
            labels[forest] = (uint16_t)forest;
        }
        if (!kecm_adjacency_fill(s->graph, v, heads, labels, s->spans[v].end - first)) {
            return false;
        }
        s->graph->edge_count += parents;
    }
    return true;
}

bool kecm_certificate_build(kecm_adjacency *graph, kecm_forests *forests, const kecm_edge *edges,
                            size_t edge_count, bool *saw_repeat) {
    const kecm_host scope = KECM_SCOPE(graph->host);
    const uint64_t n = graph->vertex_count;
    const uint64_t arcs = 2 * (uint64_t)edge_count;
    scan s = {.graph = graph, .forests = forests, .k = forests->count};
    bool built = KECM_RESERVE(&scope, s.entries, n) && KECM_RESERVE(&scope, s.spans, n) &&
                 KECM_RESERVE(&scope, s.heads, arcs) && KECM_RESERVE(&scope, s.labels, arcs) &&
                 KECM_RESERVE(&scope, s.queues, s.k) && KECM_RESERVE(&scope, s.queued, n * s.k);
    if (built) {
        list_neighbors(&s, edges, edge_count);
        scan_all(&s);
        built = fill_graph(&s);
    }
    *saw_repeat = s.saw_repeat;
    return kecm_close_scope(&scope, built);
}
