#include "cuts/cut_tree.h"

#include "base/union_find.h"
#include "cuts/bridges.h"
#include "cuts/gomory_hu.h"

/* In place of a node's number: the vertex lies inside a chain that has been followed. */
#define IN_CHAIN (KECM_NONE - 1)

/*
 * A vertex's edges in the tree, combined by exclusive or. At a leaf that is its one edge, so
 * plucking leaves gives every vertex its parent without any lists of neighbours.
 */
typedef struct tree_vertex {
    uint32_t degree;
    kecm_vertex neighbors;
    uint32_t paths;
} tree_vertex;

typedef struct builder {
    const kecm_host *host;
    const kecm_adjacency *graph;
    uint32_t k;
    tree_vertex *tree;
    kecm_vertex *blocks; /* for each vertex: the one that stands for its block */
    uint32_t *degrees;   /* for each vertex: its edges within its block */
    kecm_vertex *starts; /* for each block: a vertex with the most of those */
    uint32_t *nodes;     /* for each vertex: its number as a junction, IN_CHAIN or KECM_NONE */
    kecm_vertex *junctions;
    kecm_multigraph contracted; /* the junctions, and the chains between them */
} builder;

static void add_tree_end(tree_vertex *end, kecm_vertex other, uint32_t paths) {
    *end = (tree_vertex){end->degree + 1, end->neighbors ^ other, end->paths ^ paths};
}

static void add_tree_edge(const builder *b, kecm_vertex u, kecm_vertex v, uint32_t paths) {
    add_tree_end(&b->tree[u], v, paths);
    add_tree_end(&b->tree[v], u, paths);
}

static void add_junction_edge(void *user, kecm_edge nodes, uint32_t paths) {
    const builder *b = user;
    add_tree_edge(b, b->junctions[nodes.u], b->junctions[nodes.v], paths);
}

/* Puts the bridges in the tree, and counts the other edges. For k up to 2, a block is a star. */
static void add_bridges(const builder *b) {
    for (kecm_vertex v = 0; v < b->graph->vertex_count; v++) {
        const kecm_arcs arcs = kecm_arcs_of(b->graph, v);
        if (b->k <= 2 && b->blocks[v] != v) {
            add_tree_edge(b, b->blocks[v], v, b->k);
        }
        b->degrees[v] = arcs.count;
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
            if (b->blocks[head] != b->blocks[v]) {
                add_tree_end(&b->tree[v], head, 1);
                b->degrees[v]--;
            }
        }
    }
}

/* Of v's two edges in its block, one leads to `from`. Returns where the other leads. */
static kecm_vertex next_in_chain(const builder *b, kecm_vertex from, kecm_vertex v) {
    const kecm_arcs arcs = kecm_arcs_of(b->graph, v);
    kecm_vertex next = from;
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
        next ^= b->blocks[head] == b->blocks[v] ? head : 0;
    }
    return next;
}

static void add_junction(builder *b, kecm_vertex v, uint32_t strength) {
    b->nodes[v] = kecm_multigraph_add_node(&b->contracted, b->degrees[v], strength);
    b->junctions[b->nodes[v]] = v;
}

/* Makes an edge of the chain from junction u through v, unless it is a loop or has one already. */
static void follow_chain(builder *b, kecm_vertex u, kecm_vertex v) {
    for (kecm_vertex from = u; b->nodes[v] == KECM_NONE && b->degrees[v] == 2;) {
        b->nodes[v] = IN_CHAIN;
        add_tree_edge(b, u, v, 2);
        const kecm_vertex next = next_in_chain(b, from, v);
        from = v;
        v = next;
    }
    if (b->nodes[v] == KECM_NONE) {
        add_junction(b, v, 0);
    }
    if (b->nodes[v] != IN_CHAIN && b->nodes[v] > b->nodes[u]) {
        kecm_multigraph_add_edge(&b->contracted, b->nodes[u], b->nodes[v]);
    }
}

/* Numbers a block's junctions breadth first from its root, and joins them by their chains. */
static void contract_chains(builder *b, kecm_vertex start) {
    add_junction(b, start, b->k);
    for (uint32_t node = b->nodes[start]; node < b->contracted.node_count; node++) {
        const kecm_vertex u = b->junctions[node];
        const kecm_arcs arcs = kecm_arcs_of(b->graph, u);
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
            if (b->blocks[head] == b->blocks[u]) {
                follow_chain(b, u, head);
            }
        }
    }
}

static bool add_blocks(builder *b) {
    const kecm_host *host = b->host;
    const uint32_t n = b->graph->vertex_count;
    if (!kecm_reserve_filled(host, &b->starts, n, KECM_NO_VERTEX) ||
        !kecm_reserve_filled(host, &b->nodes, n, KECM_NONE) ||
        !KECM_RESERVE(host, b->junctions, n) ||
        !kecm_multigraph_init(&b->contracted, host, n, b->graph->edge_count, b->k)) {
        return false;
    }
    for (kecm_vertex v = 0; v < n; v++) {
        kecm_vertex *start = &b->starts[b->blocks[v]];
        if (b->degrees[v] > (*start != KECM_NO_VERTEX ? b->degrees[*start] : 0)) {
            *start = v;
        }
    }
    for (kecm_vertex block = 0; block < n; block++) {
        if (b->starts[block] != KECM_NO_VERTEX) {
            contract_chains(b, b->starts[block]);
        }
    }
    return kecm_gomory_hu(&b->contracted, b->k, add_junction_edge, b);
}

/* Leaves one vertex of each component with no edge, and each other with that to its parent. */
static void pluck_leaves(tree_vertex *tree, uint32_t count) {
    for (kecm_vertex v = 0; v < count; v++) {
        for (kecm_vertex leaf = v; tree[leaf].degree == 1; leaf = tree[leaf].neighbors) {
            tree_vertex *parent = &tree[tree[leaf].neighbors];
            *parent = (tree_vertex){parent->degree - 1, parent->neighbors ^ leaf,
                                    parent->paths ^ tree[leaf].paths};
            tree[leaf].degree = KECM_NONE;
        }
    }
}

/* The other components hang from the root of the first, by no paths. */
static void write_tree(const builder *b, kecm_vertex *parents, uint32_t *paths) {
    kecm_vertex root = KECM_NO_VERTEX;
    for (kecm_vertex v = 0; v < b->graph->vertex_count; v++) {
        paths[v] = b->tree[v].paths;
        if (b->tree[v].degree != 0) {
            parents[v] = b->tree[v].neighbors;
        } else if (kecm_is_live(b->graph, v)) {
            parents[v] = root;
            root = kecm_min(root, v);
        } else {
            parents[v] = KECM_NO_VERTEX;
        }
    }
}

bool kecm_find_cut_tree(const kecm_adjacency *graph, uint32_t k, kecm_vertex *parents,
                        uint32_t *paths) {
    const kecm_host scope = KECM_SCOPE(graph->host);
    const uint32_t n = graph->vertex_count;
    builder b = {.host = &scope, .graph = graph, .k = k};
    bool ok = KECM_RESERVE(&scope, b.blocks, n) && kecm_label_blocks(graph, true, b.blocks) &&
              KECM_RESERVE_ZEROED(&scope, b.tree, n) && KECM_RESERVE(&scope, b.degrees, n);
    if (ok) {
        add_bridges(&b);
        ok = k > 2 ? add_blocks(&b) : true;
    }
    if (ok) {
        pluck_leaves(b.tree, n);
        write_tree(&b, parents, paths);
    }
    return kecm_close_scope(&scope, ok);
}

bool kecm_label_classes(const kecm_adjacency *graph, uint32_t k, uint32_t **labels) {
    const uint32_t n = graph->vertex_count;
    if (k <= 2) {
        return KECM_RESERVE(graph->host, *labels, n) && kecm_label_blocks(graph, k == 2, *labels);
    }
    const kecm_host scope = KECM_SCOPE(graph->host);
    kecm_sets classes = {0};
    uint32_t *paths = NULL;
    const bool found = KECM_RESERVE(graph->host, *labels, n) &&
                       KECM_RESERVE(&scope, classes.parent, n) && KECM_RESERVE(&scope, paths, n) &&
                       kecm_find_cut_tree(graph, k, classes.parent, paths);
    for (kecm_vertex v = 0; found && v < n; v++) {
        classes.parent[v] = paths[v] == k ? classes.parent[v] : KECM_NONE;
    }
    for (kecm_vertex v = 0; found && v < n; v++) {
        (*labels)[v] = kecm_sets_find(&classes, v);
    }
    return kecm_close_scope(&scope, found);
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
        found = kecm_label_classes(graph, k, &labels);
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
