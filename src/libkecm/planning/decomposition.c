#include "planning/decomposition.h"

#include <assert.h>

#include "base/union_find.h"
#include "planning/requirements.h"

/* A group is known by its top vertex in the cut tree, which indexes these arrays. */
typedef struct group_tree {
    kecm_sets groups;
    uint32_t *parents; /* KECM_NONE at a root */
    uint32_t *depths;  /* 1 at a root, and 0 until it is known */
    uint32_t *ports;   /* the group's port towards its parent; the next node is the parent's port */
} group_tree;

/* Climbs to a group whose depth is known, and then fills in the depths on the way there. */
static uint32_t depth_of(const group_tree *t, uint32_t group) {
    uint32_t depth = 0;
    uint32_t known = group;
    for (; known != KECM_NONE && t->depths[known] == 0; known = t->parents[known]) {
        depth++;
    }
    depth += known != KECM_NONE ? t->depths[known] : 0;
    for (uint32_t at = group; at != known; at = t->parents[at]) {
        t->depths[at] = depth--;
    }
    return t->depths[group];
}

static bool add_port(kecm_problem *problem) {
    if (!KECM_RESERVE(problem->host, problem->requirements, problem->node_count + 1)) {
        return false;
    }
    problem->requirements[problem->node_count] = (kecm_requirement){.leader = problem->node_count};
    problem->node_count++;
    return true;
}

/*
 * Leaves a piece of the edge in each group on its path in the tree. Fewer than k edges cross each
 * tree edge, so there are few pieces in all.
 */
static bool cut_edge(kecm_problem *problem, group_tree *t, size_t index) {
    uint32_t ends[2] = {problem->edges.items[index].u, problem->edges.items[index].v};
    uint32_t groups[2] = {kecm_sets_find(&t->groups, ends[0]), kecm_sets_find(&t->groups, ends[1])};
    bool ok = true;
    while (ok && groups[0] != groups[1]) {
        const uint32_t deeper = depth_of(t, groups[1]) > depth_of(t, groups[0]);
        assert(t->parents[groups[deeper]] != KECM_NONE);
        uint32_t *port = &t->ports[groups[deeper]];
        *port = kecm_min(*port, problem->node_count);
        while (ok && problem->node_count < *port + 2) {
            ok = add_port(problem);
        }
        ok = ok && kecm_push_edge(problem->host, &problem->edges, (kecm_edge){ends[deeper], *port});
        ends[deeper] = *port + 1;
        groups[deeper] = t->parents[groups[deeper]];
    }
    problem->edges.items[index] = (kecm_edge){ends[0], ends[1]};
    return ok;
}

bool kecm_decompose(kecm_problem *problem, const kecm_ranking *tree) {
    const kecm_host scope = KECM_SCOPE(problem->host);
    const uint32_t tree_size = problem->node_count;
    group_tree t = {0};
    bool ok = kecm_sets_reset(&t.groups, &scope, tree_size) &&
              kecm_reserve_filled(&scope, &t.parents, tree_size, KECM_NONE) &&
              kecm_reserve_filled(&scope, &t.depths, tree_size, 0) &&
              kecm_reserve_filled(&scope, &t.ports, tree_size, KECM_NONE);
    /* The edges of k paths come first, so the groups are whole before a weak edge names one. */
    for (size_t i = tree->count; ok && i-- > 0;) {
        const kecm_edge edge = tree->items[i].edge;
        uint32_t *parents = tree->items[i].key < problem->k ? t.parents : t.groups.parent;
        parents[edge.u] = kecm_sets_find(&t.groups, edge.v);
        ok = kecm_count_turn(&scope, i);
    }
    for (size_t i = 0; ok && i < problem->candidates.count; i++) {
        ok = kecm_count_turn(&scope, i);
        if (ok && !kecm_sets_together(&t.groups, problem->ends[i].u, problem->ends[i].v)) {
            problem->states[i] = KECM_FORCED;
            ok = kecm_push_edge(problem->host, &problem->edges, problem->ends[i]);
        }
    }
    const size_t edge_count = problem->edges.count;
    for (size_t i = 0; ok && i < edge_count; i++) {
        ok = cut_edge(problem, &t, i) && kecm_count_turn(&scope, i);
    }
    return kecm_close_scope(&scope, ok);
}
