#include "read/json/touches.h"

#include "model/kd_tree.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* A point that was snapped to a segment misses it by a few roundings of the largest coordinate. */
#define ROUNDING (8 * DBL_EPSILON)

static int compare(double a, double b) {
    return (a > b) - (a < b);
}

static int compare_points(point a, point b) {
    return compare(a.x, b.x) != 0 ? compare(a.x, b.x) : compare(a.y, b.y);
}

static int by_position(const void *a, const void *b) {
    return compare_points(((const waypoint *)a)->at, ((const waypoint *)b)->at);
}

static int by_progress(const void *a, const void *b) {
    return compare(((const path_step *)a)->along, ((const path_step *)b)->along);
}

/* Steps to the waypoints that lie strictly between `a` and `b`, and then to `b`. */
static void trace_segment(touch_map *map, kd_tree tree, uint32_t *near, point a, point b) {
    const double slack = ROUNDING * fmax(fmax(fabs(a.x), fabs(b.x)), fmax(fabs(a.y), fabs(b.y)));
    const kd_probe probe = {{a.x, a.y, 0}, {b.x, b.y, 0}, 2 * slack};
    const size_t count = kd_tree_probe(tree.nodes, tree.count, &probe, near);
    const size_t before = map->step_count;
    const point ahead = {b.x - a.x, b.y - a.y, 0};
    for (size_t i = 0; i < count; i++) {
        waypoint *to = &map->waypoints[near[i]];
        const point aside = {to->at.x - a.x, to->at.y - a.y, 0};
        const double along = aside.x * ahead.x + aside.y * ahead.y;
        const bool is_end = compare_points(to->at, b) == 0;
        if (is_end ||
            (along > 0 && along < ahead.x * ahead.x + ahead.y * ahead.y &&
             fabs(aside.x * ahead.y - aside.y * ahead.x) <= slack * hypot(ahead.x, ahead.y))) {
            to->visits++;
            APPEND(map->steps, map->step_count, (path_step){to, is_end ? HUGE_VAL : along});
        }
    }
    if (map->step_count > before) {
        qsort(map->steps + before, map->step_count - before, sizeof *map->steps, by_progress);
    }
}

/* Merges the waypoints that are equal, and makes a tree whose vertices are their numbers. */
static kd_tree plant_waypoints(waypoint *waypoints, size_t listed) {
    kd_tree tree = {.nodes = allocate(listed, sizeof *tree.nodes)};
    qsort(waypoints, listed, sizeof *waypoints, by_position);
    for (size_t i = 0; i < listed; i++) {
        const point at = waypoints[i].at;
        if (i == 0 || compare_points(at, waypoints[tree.count - 1].at) != 0) {
            tree.nodes[tree.count] = (kd_node){.at = {at.x, at.y, 0}, .vertex = tree.count};
            waypoints[tree.count++] = waypoints[i];
        } else {
            waypoints[tree.count - 1].visits += waypoints[i].visits;
        }
    }
    kd_tree_build(tree.nodes, tree.count);
    return tree;
}

touch_map map_touches(const feature_list *features, const network *net) {
    touch_map map = {
        .waypoints = allocate(features->position_count + net->placed_count, sizeof *map.waypoints),
        .starts = allocate(features->piece_count + 1, sizeof *map.starts)};
    size_t listed = 0;
    for (; listed < features->position_count; listed++) {
        map.waypoints[listed].at = features->positions[listed];
    }
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        if (network_point(net, v) != NULL) {
            map.waypoints[listed++] = (waypoint){*network_point(net, v), 1};
        }
    }
    const kd_tree tree = plant_waypoints(map.waypoints, listed);
    uint32_t *near = allocate(tree.count, sizeof *near);
    for (size_t i = 0; i < features->piece_count; i++) {
        const point *at = &features->positions[features->pieces[i].first];
        trace_segment(&map, tree, near, *at, *at);
        for (; at < &features->positions[features->pieces[i].last]; at++) {
            if (compare_points(at[0], at[1]) != 0) {
                trace_segment(&map, tree, near, at[0], at[1]);
            }
        }
        map.starts[i + 1] = map.step_count;
    }
    free(near);
    free(tree.nodes);
    return map;
}

void touches_free(touch_map *map) {
    free(map->waypoints);
    free(map->steps);
    free(map->starts);
}
