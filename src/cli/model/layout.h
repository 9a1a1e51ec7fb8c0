/* Where each vertex goes in a picture, in pixels from the top left of the map. */
#ifndef KECM_CLI_LAYOUT_H
#define KECM_CLI_LAYOUT_H

#include "model/network.h"

enum {
    MAP_WIDTH = 900 /* the usual one */
};

typedef struct pixel {
    double x;
    double y;
} pixel;

typedef struct layout {
    pixel *at; /* by vertex; the caller frees it */
    double width;
    double height;
    double pixels_per_unit; /* per km for degrees; 0 if no one scale holds for the whole map */
    size_t far_count;       /* of vertices that are drawn closer, lest they squash the rest */
} layout;

/* Some vertex must have coordinates. Those without are put near their neighbours. */
layout lay_out_across(const network *net, double width);

#endif
