/*
 * Finds where lines touch: at a position that one of them lists, and that another lists too or
 * passes through. Lines that merely cross, as at a flyover, do not touch.
 */
#ifndef KECM_CLI_TOUCHES_H
#define KECM_CLI_TOUCHES_H

#include "read/json/features.h"

typedef struct waypoint {
    point at;
    size_t visits; /* by lines and sites */
} waypoint;

typedef struct path_step {
    waypoint *to;
    double along; /* orders the steps of one segment */
} path_step;

/* The waypoints on piece i are, in order, those of the steps from starts[i] up to starts[i + 1]. */
typedef struct touch_map {
    waypoint *waypoints;
    path_step *steps;
    size_t step_count;
    size_t *starts;
} touch_map;

/* The sites that the network has already count as points. */
touch_map map_touches(const feature_list *features, const network *net);

void touches_free(touch_map *map);

#endif
