/* Distances between vertices: great circles in km for degrees, straight lines in the plane. */
#ifndef KECM_CLI_GEOMETRY_H
#define KECM_CLI_GEOMETRY_H

#include "model/network.h"

#define EARTH_RADIUS_KM 6371.0
#define RADIANS_PER_DEGREE 0.017453292519943295

/* Whether every position could be a longitude and a latitude. */
bool fits_degrees(const network *net);

/* The point in three dimensions, where shorter straight lines mean shorter links. */
point in_space(const network *net, const point *at);

/* Fails if an end has no coordinates. */
bool link_length(const network *net, kecm_edge ends, double *length);

#endif
