#include "forests/link_cut.h"

#include <string.h>

#include "base/tuning.h"

/* Vertex v is node v + 1. Node 0 is nil: it may be written to, which saves many tests. */
typedef uint32_t node;

#define NIL 0U
#define NODE 0x7FFFFFFFU
#define INNER 0x80000000U   /* in `up`: it names a splay parent, not the parent of a path */
#define FLIPPED 0x80000000U /* in the left child: this splay subtree is yet to be mirrored */

enum {
    ABOVE = 0, /* the left child holds the path's vertices nearer the root */
    BELOW = 1,
    /* A climb this short is cheaper than the splaying that would shorten it. */
    LONGEST_FREE_WALK = 32,
    /* Most climbs are over by then, and the rest are not worth loading ahead. */
    WARM_STEPS = 12
};

typedef struct view {
    uint32_t *up;
    uint32_t (*kids)[2];
} view;

static view view_of(const kecm_forests *forests, uint32_t forest) {
    const size_t first = (size_t)forest * forests->nodes;
    return (view){forests->ups + first, forests->kids + first};
}

static inline void push_flip(view f, node x) {
    if ((f.kids[x][ABOVE] & FLIPPED) != 0) {
        const node left = f.kids[x][ABOVE] & NODE;
        const node right = f.kids[x][BELOW];
        f.kids[x][ABOVE] = right;
        f.kids[x][BELOW] = left;
        f.kids[left][ABOVE] ^= FLIPPED;
        f.kids[right][ABOVE] ^= FLIPPED;
    }
}

static inline void adopt(view f, node parent, uint32_t side, node child) {
    f.kids[parent][side] = child;
    f.up[child] = parent | INNER;
}

/* Lifts x over its parent p, on whose `side` it hangs. The caller mends the links above. */
static inline void rotate(view f, node x, node p, uint32_t side) {
    adopt(f, p, side, f.kids[x][1 - side]);
    adopt(f, x, 1 - side, p);
}

/*
 * Pending flips are pushed down at each step, not in a first pass from the top. That is safe, as a
 * flip higher up mirrors the whole subtree however it has been rotated. Until x reaches the top,
 * the node above it still names `replaced`, the node whose place x took.
 */
static void splay(view f, node x) {
    uint32_t up = f.up[x];
    node replaced = x;
    push_flip(f, x);
    while ((up & INNER) != 0) {
        const node p = up & NODE;
        up = f.up[p];
        const node g = (up & INNER) != 0 ? up & NODE : NIL;
        if (g != NIL) {
            push_flip(f, g);
        }
        const uint32_t side_before_flip = f.kids[p][BELOW] == replaced;
        const uint32_t flipped = f.kids[p][ABOVE] >> 31U;
        const uint32_t side = side_before_flip ^ flipped;
        f.kids[p][side_before_flip] = x | (f.kids[p][side_before_flip] & FLIPPED);
        push_flip(f, p);
        push_flip(f, x);
        if (g == NIL) {
            rotate(f, x, p, side);
            break;
        }
        up = f.up[g];
        if ((f.kids[g][BELOW] == p) == side) {
            rotate(f, p, g, side);
            rotate(f, x, p, side);
        } else {
            rotate(f, x, p, side);
            rotate(f, x, g, 1 - side);
        }
        replaced = g;
    }
    f.up[x] = up;
}

/* Makes the path from the root to x one splay tree, topped by x. */
static void expose(view f, node x) {
    node below = NIL;
    for (node at = x; at != NIL; at = f.up[at]) {
        splay(f, at);
        f.up[f.kids[at][BELOW]] = at;
        adopt(f, at, BELOW, below);
        below = at;
    }
    splay(f, x);
}

/* Spreads the forests of `old` nodes each over arrays that have grown. The last moves first. */
static void spread(const kecm_forests *forests, uint32_t old) {
    for (uint32_t forest = forests->count; forest-- > 0;) {
        const view f = view_of(forests, forest);
        memmove(f.up, forests->ups + (size_t)forest * old, old * sizeof *f.up);
        memmove(f.kids, forests->kids + (size_t)forest * old, old * sizeof *f.kids);
        memset(f.up + old, 0, (forests->nodes - old) * sizeof *f.up);
        memset(f.kids + old, 0, (forests->nodes - old) * sizeof *f.kids);
    }
}

bool kecm_forests_fit(kecm_forests *forests, uint32_t vertex_count) {
    const uint32_t old = forests->nodes;
    if (vertex_count < old) {
        return true;
    }
    const uint32_t nodes = kecm_max(vertex_count + 1, old + old / 2);
    const uint64_t total = (uint64_t)forests->count * nodes;
    if (!KECM_RESERVE(forests->host, forests->ups, total) ||
        !KECM_RESERVE(forests->host, forests->kids, total)) {
        return false;
    }
    forests->nodes = nodes;
    spread(forests, old);
    return true;
}

bool kecm_forests_init(kecm_forests *forests, const kecm_host *host, uint32_t count,
                       uint32_t vertex_count) {
    *forests = (kecm_forests){.host = host, .count = count};
    return kecm_forests_fit(forests, vertex_count) &&
           kecm_reserve_filled(host, &forests->edge_counts, count, 0);
}

typedef struct walk {
    node top;
    uint32_t steps;
} walk;

static walk climb_on(view f, walk from) {
    for (node above = f.up[from.top] & NODE; above != NIL; above = f.up[above] & NODE) {
        from = (walk){above, from.steps + 1};
    }
    return from;
}

kecm_vertex kecm_forests_top(const kecm_forests *forests, uint32_t forest, kecm_vertex v) {
    return climb_on(view_of(forests, forest), (walk){v + 1, 0}).top - 1;
}

/* Climbs from both nodes in step, so that their cache misses overlap. */
static bool climbs_meet(view f, walk *a, walk *b) {
    walk x = *a;
    walk y = *b;
    while ((f.up[x.top] & NODE) != NIL && (f.up[y.top] & NODE) != NIL) {
        x = (walk){f.up[x.top] & NODE, x.steps + 1};
        y = (walk){f.up[y.top] & NODE, y.steps + 1};
    }
    *a = climb_on(f, x);
    *b = climb_on(f, y);
    return a->top == b->top;
}

/*
 * Splaying after a long climb keeps the amortised bound. A short one needs none: it is O(1), and a
 * link at its start adds weight to only that many nodes.
 */
static void pay_for_walk(view f, node start, walk climb) {
    if (climb.steps > LONGEST_FREE_WALK) {
        expose(f, start);
    }
}

bool kecm_forests_try_link(kecm_forests *forests, uint32_t forest, kecm_vertex u, kecm_vertex v) {
    const view f = view_of(forests, forest);
    walk from_u = {u + 1, 0};
    walk from_v = {v + 1, 0};
    const bool connected = climbs_meet(f, &from_u, &from_v);
    pay_for_walk(f, u + 1, from_u);
    pay_for_walk(f, v + 1, from_v);
    if (connected) {
        return false;
    }
    /* The end that was nearer its top is the cheaper one to make a root. */
    const node child = (from_u.steps <= from_v.steps ? u : v) + 1;
    const node parent = (from_u.steps <= from_v.steps ? v : u) + 1;
    expose(f, child);
    f.kids[child][ABOVE] ^= FLIPPED;
    f.up[child] = parent;
    forests->edge_counts[forest]++;
    return true;
}

/* The edge either joins two paths or lies on one. Splaying its ends shows which, with no expose. */
void kecm_forests_cut(kecm_forests *forests, uint32_t forest, kecm_vertex u, kecm_vertex v) {
    const view f = view_of(forests, forest);
    const node x = u + 1;
    const node y = v + 1;
    forests->edge_counts[forest]--;
    if (f.up[x] != y && f.up[y] != x) {
        splay(f, x);
        splay(f, y);
    }
    if (f.up[x] == y || f.up[y] == x) {
        f.up[f.up[x] == y ? x : y] = NIL;
        return;
    }
    /* x was the top until y displaced it, so it is a child or a grandchild. */
    const node parent = f.up[x] & NODE;
    if (f.kids[y][ABOVE] == (parent == y ? x : parent)) {
        f.up[f.kids[y][ABOVE]] = f.up[y];
        f.up[y] = NIL;
        f.kids[y][ABOVE] = NIL;
    } else {
        f.up[f.kids[y][BELOW]] = NIL;
        f.kids[y][BELOW] = NIL;
    }
}

/* Cuts x from its parent and returns the parent, or NIL if x is a root. x ends at the very top. */
static node cut_from_parent(view f, node x) {
    splay(f, x);
    const node path_parent = f.up[x];
    node parent = f.kids[x][ABOVE];
    f.up[x] = NIL;
    if (parent == NIL) {
        return path_parent;
    }
    f.up[parent] = path_parent;
    f.kids[x][ABOVE] = NIL;
    for (push_flip(f, parent); f.kids[parent][BELOW] != NIL; push_flip(f, parent)) {
        parent = f.kids[parent][BELOW];
    }
    splay(f, parent);
    return parent;
}

/* Gives x the parent y instead of the one that it returns. Returns NIL if y lies below x. */
static node move_below(view f, node x, node y) {
    const node old_parent = cut_from_parent(f, x);
    if (old_parent == NIL) {
        return NIL;
    }
    walk from_old = {old_parent, 0};
    walk from_new = {y, 0};
    const bool connected = climbs_meet(f, &from_old, &from_new);
    pay_for_walk(f, old_parent, from_old);
    pay_for_walk(f, y, from_new);
    splay(f, x);
    f.up[x] = connected ? y : old_parent;
    return connected ? old_parent : NIL;
}

/*
 * The edge above a vertex lies on its path to any vertex that is not below it. So one end can
 * always change parents, and no tree needs a new root.
 */
kecm_edge kecm_forests_swap(kecm_forests *forests, uint32_t forest, kecm_vertex u, kecm_vertex v) {
    const view f = view_of(forests, forest);
    const node above_u = move_below(f, u + 1, v + 1);
    return above_u != NIL ? (kecm_edge){u, above_u - 1}
                          : (kecm_edge){v, move_below(f, v + 1, u + 1) - 1};
}

/* The climbs are independent, so their misses are all in flight together. */
void kecm_forests_warm(const kecm_forests *forests, uint32_t first, uint32_t count,
                       kecm_edge ends) {
    node at[KECM_WARM_FORESTS][2];
    for (uint32_t i = 0; i < count; i++) {
        at[i][0] = ends.u + 1;
        at[i][1] = ends.v + 1;
    }
    node moving = NODE;
    for (uint32_t step = 0; step < WARM_STEPS && moving != NIL; step++) {
        moving = NIL;
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t *up = view_of(forests, first + i).up;
            for (uint32_t end = 0; end < 2; end++) {
                const node above = up[at[i][end]] & NODE;
                KECM_PREFETCH(&up[above]);
                at[i][end] = above != NIL ? above : at[i][end];
                moving |= above;
            }
        }
    }
}
