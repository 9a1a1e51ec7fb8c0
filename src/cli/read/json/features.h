/* Gathers what the network needs of each GeoJSON feature, before any is given a meaning. */
#ifndef KECM_CLI_FEATURES_H
#define KECM_CLI_FEATURES_H

#include "model/network.h"
#include "read/json/values.h"

typedef enum shape {
    SHAPE_NONE,
    SHAPE_LINE, /* of one or more parts, also in a GeometryCollection */
    SHAPE_POINT,
    SHAPE_OTHER
} shape;

/* A point, or one part of a line: the list's positions from `first` to `last`. */
typedef struct piece {
    size_t first;
    size_t last;
} piece;

typedef struct feature {
    shape kind;
    size_t first_piece;
    size_t piece_count;
    size_t line;
} feature;

/* Starts zeroed. */
typedef struct feature_list {
    feature *items;
    size_t count;
    attribute_table properties; /* by feature */
    attribute_table references; /* likewise: the id of each property that is an object with one */
    piece *pieces;
    size_t piece_count;
    point *positions;
    size_t position_count;
    size_t line_count;
    bool has_heights;
    bool exceeds_degrees;
} feature_list;

bool take_feature(feature_list *features, json_object *object, bool keeps_shape, place where);

void features_free(feature_list *features);

#endif
