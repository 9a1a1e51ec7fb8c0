/* Each half of a range is at most half as long, so no recursion here goes deeper than 29. */
#include "model/kd_tree.h"

#include "base/mix.h"
#include "model/geometry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Hoare's selection of the median. A scattered pivot keeps sorted input from being slow. */
static void split_at_median(kd_node *nodes, uint32_t count, int axis) {
    const int64_t middle = count / 2;
    for (int64_t low = 0, high = count - 1; low < high;) {
        const uint64_t offset = mix_bits((uint64_t)(low << 32 | high)) % (uint64_t)(high - low + 1);
        const double pivot = nodes[low + (int64_t)offset].at[axis];
        int64_t i = low;
        int64_t j = high;
        while (i <= j) {
            while (nodes[i].at[axis] < pivot) {
                i++;
            }
            while (nodes[j].at[axis] > pivot) {
                j--;
            }
            if (i <= j) {
                const kd_node held = nodes[i];
                nodes[i++] = nodes[j];
                nodes[j--] = held;
            }
        }
        low = j < middle ? i : low;
        high = i > middle ? j : high;
    }
}

void kd_tree_build(kd_node *nodes, uint32_t count) { // NOLINT(misc-no-recursion)
    if (count == 0) {
        return;
    }
    double low[AXES];
    double high[AXES];
    int widest = 0;
    for (int axis = 0; axis < AXES; axis++) {
        low[axis] = high[axis] = nodes[0].at[axis];
        for (uint32_t i = 1; i < count; i++) {
            low[axis] = nodes[i].at[axis] < low[axis] ? nodes[i].at[axis] : low[axis];
            high[axis] = nodes[i].at[axis] > high[axis] ? nodes[i].at[axis] : high[axis];
        }
        widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
    }
    split_at_median(nodes, count, widest);
    kd_node *root = &nodes[count / 2];
    memcpy(root->low, low, sizeof low);
    memcpy(root->high, high, sizeof high);
    kd_tree_build(nodes, count / 2);
    kd_tree_build(root + 1, (count - 1) / 2);
}

kd_tree kd_tree_of(const network *net, const bool *skipped) {
    kd_tree tree = {.nodes = allocate(net->placed_count, sizeof *tree.nodes)};
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        if (network_point(net, v) != NULL && (skipped == NULL || !skipped[v])) {
            const point at = in_space(net, network_point(net, v));
            tree.nodes[tree.count++] = (kd_node){.at = {at.x, at.y, at.z}, .vertex = v, .group = v};
        }
    }
    kd_tree_build(tree.nodes, tree.count);
    return tree;
}

/* Returns whether the whole range is in `group`. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool set_groups(kd_node *nodes, uint32_t count, const uint32_t *group_of, uint32_t group) {
    if (count == 0) {
        return true;
    }
    kd_node *root = &nodes[count / 2];
    root->group = group_of[root->vertex];
    const bool before = set_groups(nodes, count / 2, group_of, root->group);
    const bool after = set_groups(root + 1, (count - 1) / 2, group_of, root->group);
    root->uniform = before && after;
    return root->uniform && root->group == group;
}

void kd_tree_set_groups(kd_tree *tree, const uint32_t *group_of) {
    set_groups(tree->nodes, tree->count, group_of, 0);
}

/* The squared distance to a box, or infinity if none of it lies in the octant. */
static double square_to(const kd_query *wanted, const double *low, const double *high) {
    double square = 0;
    for (int axis = 0; axis < AXES; axis++) {
        const double at = wanted->from->at[axis];
        const bool below = (wanted->octant >> axis & 1) != 0;
        if (wanted->octant != ANY_OCTANT && (below ? low[axis] >= at : high[axis] < at)) {
            return HUGE_VAL;
        }
        const double gap = at < low[axis] ? low[axis] - at : at - high[axis];
        square += gap > 0 ? gap * gap : 0;
    }
    return square;
}

static double square_to_range(const kd_query *wanted, const kd_node *nodes, uint32_t count) {
    if (count == 0) {
        return HUGE_VAL;
    }
    const kd_node *root = &nodes[count / 2];
    return root->uniform && root->group == wanted->from->group
               ? HUGE_VAL
               : square_to(wanted, root->low, root->high);
}

static bool is_short_enough(const shortlist *best, double square) {
    return square < (best->count < best->capacity ? HUGE_VAL : best->pairs[best->count - 1].square);
}

static void consider(const kd_query *wanted, const kd_node *node) {
    shortlist *best = wanted->best;
    const near_pair pair = {{wanted->from->vertex, node->vertex},
                            square_to(wanted, node->at, node->at)};
    if (node->group == wanted->from->group || !is_short_enough(best, pair.square) ||
        (wanted->known != NULL && links_find(wanted->known, pair.ends) != NULL)) {
        return;
    }
    best->count += best->count < best->capacity;
    uint32_t i = best->count - 1;
    for (; i > 0 && best->pairs[i - 1].square > pair.square; i--) {
        best->pairs[i] = best->pairs[i - 1];
    }
    best->pairs[i] = pair;
}

/*
 * The nearer half goes first. On a tie that is the half which holds the start, and the root comes
 * after it, so that sites at one spot do not all choose the same few neighbours.
 */
// NOLINTNEXTLINE(misc-no-recursion)
void kd_tree_search(const kd_node *nodes, uint32_t count, const kd_query *wanted) {
    const kd_node *root = &nodes[count / 2];
    const kd_node *halves[2] = {nodes, root + 1};
    const uint32_t counts[2] = {count / 2, (count - 1) / 2};
    const double squares[2] = {square_to_range(wanted, halves[0], counts[0]),
                               square_to_range(wanted, halves[1], counts[1])};
    const bool nearer =
        squares[1] < squares[0] || (squares[1] <= squares[0] && wanted->from > root);
    if (is_short_enough(wanted->best, squares[nearer])) {
        kd_tree_search(halves[nearer], counts[nearer], wanted);
    }
    consider(wanted, root);
    if (is_short_enough(wanted->best, squares[!nearer])) {
        kd_tree_search(halves[!nearer], counts[!nearer], wanted);
    }
}

/* Clips the segment to the widened box, axis by axis, and sees whether any of it is left. */
static bool meets_box(const kd_probe *probe, const double *low, const double *high) {
    double enters = 0;
    double leaves = 1;
    for (int axis = 0; axis < AXES && enters <= leaves; axis++) {
        const double step = probe->to[axis] - probe->from[axis];
        const double below = low[axis] - probe->from[axis] - probe->reach;
        const double above = high[axis] - probe->from[axis] + probe->reach;
        if ((below > 0 && below > step) || (above < 0 && above < step)) {
            return false;
        }
        if (below > 0 || above < 0) {
            enters = fmax(enters, (step > 0 ? below : above) / step);
        }
        if (below > step || above < step) {
            leaves = fmin(leaves, (step > 0 ? above : below) / step);
        }
    }
    return enters <= leaves;
}

// NOLINTNEXTLINE(misc-no-recursion)
size_t kd_tree_probe(const kd_node *nodes, uint32_t count, const kd_probe *probe, uint32_t *found) {
    const kd_node *root = &nodes[count / 2];
    if (count == 0 || !meets_box(probe, root->low, root->high)) {
        return 0;
    }
    size_t length = kd_tree_probe(nodes, count / 2, probe, found);
    found[length] = root->vertex;
    length += meets_box(probe, root->at, root->at);
    return length + kd_tree_probe(root + 1, (count - 1) / 2, probe, found + length);
}

/* Counts the pairs until they pass the limit, and adds them to `pairs` unless that is NULL. */
static size_t visit_pairs(const network *net, kd_tree tree, double radius, size_t limit,
                          link_set *pairs) {
    kecm_vertex *near = allocate(tree.count, sizeof *near);
    size_t count = 0;
    for (uint32_t i = 0; i < tree.count && count <= limit; i++) {
        /* No chord is longer than its arc, so this finds all on a globe too. */
        const double *at = tree.nodes[i].at;
        const kd_probe probe = {{at[0], at[1], at[2]}, {at[0], at[1], at[2]}, radius * 1.001};
        for (size_t left = kd_tree_probe(tree.nodes, tree.count, &probe, near); left-- > 0;) {
            const kecm_edge ends = {tree.nodes[i].vertex, near[left]};
            double length = 0;
            if (ends.u < ends.v && link_length(net, ends, &length) && length <= radius) {
                count++;
                if (pairs != NULL) {
                    links_append(pairs, ends)->cost = length;
                }
            }
        }
    }
    free(near);
    return count;
}

static int by_ends(const void *first, const void *second) {
    const kecm_edge a = ((const link_entry *)first)->ends;
    const kecm_edge b = ((const link_entry *)second)->ends;
    return a.u != b.u ? (a.u > b.u) - (a.u < b.u) : (a.v > b.v) - (a.v < b.v);
}

/* Counting takes no memory, so too large a radius is refused before any is used. */
bool find_pairs_within(const network *net, double radius, size_t limit, link_set *pairs) {
    radius *= 1 + 1e-9; /* a pair at just the radius counts, however its coordinates were rounded */
    const kd_tree tree = kd_tree_of(net, NULL);
    const size_t count = visit_pairs(net, tree, radius, limit, NULL);
    if (count > 0 && count <= limit) {
        visit_pairs(net, tree, radius, limit, pairs);
        qsort(pairs->items, pairs->count, sizeof *pairs->items, by_ends);
    }
    free(tree.nodes);
    return count <= limit;
}
