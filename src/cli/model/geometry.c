#include "model/geometry.h"

#include <math.h>

bool fits_degrees(const network *net) {
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const point *at = network_point(net, v);
        if (at != NULL && (at->x < -180 || at->x > 360 || fabs(at->y) > 90)) {
            return false;
        }
    }
    return true;
}

static double haversine_km(const point *a, const point *b) {
    const double north = sin((b->y - a->y) * RADIANS_PER_DEGREE / 2);
    const double east = sin((b->x - a->x) * RADIANS_PER_DEGREE / 2);
    const double share = north * north + cos(a->y * RADIANS_PER_DEGREE) *
                                             cos(b->y * RADIANS_PER_DEGREE) * east * east;
    return 2 * EARTH_RADIUS_KM * asin(sqrt(fmin(share, 1)));
}

static double straight_distance(const point *a, const point *b) {
    const point gap = {a->x - b->x, a->y - b->y, a->z - b->z};
    return sqrt(gap.x * gap.x + gap.y * gap.y + gap.z * gap.z);
}

bool link_length(const network *net, kecm_edge ends, double *length) {
    const point *a = network_point(net, ends.u);
    const point *b = network_point(net, ends.v);
    if (a == NULL || b == NULL) {
        return false;
    }
    *length = net->units == UNITS_DEGREES ? haversine_km(a, b) : straight_distance(a, b);
    return true;
}

point in_space(const network *net, const point *at) {
    if (net->units != UNITS_DEGREES) {
        return *at;
    }
    const double ring = EARTH_RADIUS_KM * cos(at->y * RADIANS_PER_DEGREE);
    return (point){ring * cos(at->x * RADIANS_PER_DEGREE), ring * sin(at->x * RADIANS_PER_DEGREE),
                   EARTH_RADIUS_KM * sin(at->y * RADIANS_PER_DEGREE)};
}
