#include "read/json/features.h"

#include "base/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A third number is a height, which plays no part in where lines meet. */
static bool add_position(feature_list *features, const json_object *numbers, place where) {
    double values[2] = {HUGE_VAL, HUGE_VAL};
    for (size_t i = 0; i < 2 && i < length_of(numbers); i++) {
        const json_object *number = json_object_array_get_idx(numbers, i);
        if (is_number(number)) {
            values[i] = json_object_get_double(number) + 0.0; /* so that -0 is 0 */
        }
    }
    APPEND(features->positions, features->position_count, (point){values[0], values[1], 0});
    features->has_heights |= length_of(numbers) > 2;
    features->exceeds_degrees |= fabs(values[0]) > 180 || fabs(values[1]) > 90;
    return (fabs(values[0]) <= MAX_MAGNITUDE && fabs(values[1]) <= MAX_MAGNITUDE) ||
           fail_at(where, "a GeoJSON position must be two or three finite numbers");
}

/* Adds a piece for the next `count` positions. */
static void add_piece(feature_list *features, size_t count) {
    APPEND(features->pieces, features->piece_count,
           (piece){features->position_count, features->position_count + count - 1});
}

static bool add_line(feature_list *features, const json_object *positions, place where) {
    bool good =
        length_of(positions) >= 2 || fail_at(where, "a GeoJSON line needs two or more positions");
    add_piece(features, length_of(positions));
    for (size_t i = 0; good && i < length_of(positions); i++) {
        good = add_position(features, json_object_array_get_idx(positions, i), where);
    }
    return good;
}

static bool has_type(const json_object *object, const char *type) {
    return strcmp(string_member(object, "type"), type) == 0;
}

/* An empty geometry is as good as none. */
static bool add_lines(feature_list *features, const json_object *geometry, place where) {
    const json_object *coordinates = member_of(geometry, "coordinates");
    if (has_type(geometry, "LineString") && length_of(coordinates) > 0) {
        return add_line(features, coordinates, where);
    }
    bool good = true;
    for (size_t i = 0; good && has_type(geometry, "MultiLineString") && i < length_of(coordinates);
         i++) {
        good = add_line(features, json_object_array_get_idx(coordinates, i), where);
    }
    return good;
}

static bool add_shape(feature_list *features, const json_object *geometry, shape *kind,
                      place where) {
    const json_object *coordinates = member_of(geometry, "coordinates");
    const json_object *members = member_of(geometry, "geometries");
    const bool wraps_point = has_type(geometry, "MultiPoint") && length_of(coordinates) == 1;
    if (wraps_point || (has_type(geometry, "Point") && length_of(coordinates) > 0)) {
        *kind = SHAPE_POINT;
        add_piece(features, 1);
        return add_position(
            features, wraps_point ? json_object_array_get_idx(coordinates, 0) : coordinates, where);
    }
    const size_t before = features->piece_count;
    bool good = add_lines(features, geometry, where);
    for (size_t i = 0; good && i < length_of(members); i++) {
        good = add_lines(features, json_object_array_get_idx(members, i), where);
    }
    *kind = length_of(coordinates) + length_of(members) > 0 ? SHAPE_OTHER : SHAPE_NONE;
    *kind = features->piece_count > before ? SHAPE_LINE : *kind;
    return good;
}

static void add_properties(feature_list *features, const json_object *object) {
    json_object *properties = member_of(object, "properties");
    if (member_of(object, "id") != NULL) {
        attributes_add(&features->properties, features->count,
                       value_of_json(KEY_ID, member_of(object, "id")));
    }
    add_members(&features->properties, features->count, properties, "");
    for (const attribute *item = NULL;
         attributes_next(&features->properties, features->count, &item);) {
        const char *key = attribute_value(&features->properties, item).key;
        json_object *id =
            item->type == VALUE_JSON ? member_of(member_of(properties, key), "id") : NULL;
        if (id != NULL) {
            attributes_add(&features->references, features->count, value_of_json(key, id));
        }
    }
}

bool take_feature(feature_list *features, json_object *object, bool keeps_shape, place where) {
    json_object *geometry = member_of(object, "geometry");
    if (!has_type(object, "Feature")) {
        return fail_at(where,
                       "unsupported format: in GeoJSON, each feature has the \"type\" \"Feature\"");
    }
    feature added = {SHAPE_NONE, features->piece_count, 0, where.line};
    const size_t before = features->position_count;
    if (!add_shape(features, geometry, &added.kind, where)) {
        return false;
    }
    added.piece_count = features->piece_count - added.first_piece;
    add_properties(features, object);
    const bool is_straight =
        has_type(geometry, "LineString") && features->position_count == before + 2;
    if (keeps_shape && added.kind != SHAPE_NONE && !is_straight) {
        const named_value bends = {"geometry", value_of_json("", geometry).text, VALUE_GEOMETRY,
                                   false};
        attributes_add(&features->properties, features->count, bends);
    }
    APPEND(features->items, features->count, added);
    features->line_count += added.kind == SHAPE_LINE;
    return features->properties.keys.count <= MAX_COLUMNS ||
           fail_at(where, "more properties than the limit of %d", MAX_COLUMNS);
}

void features_free(feature_list *features) {
    free(features->items);
    free(features->pieces);
    free(features->positions);
    attributes_free(&features->properties);
    attributes_free(&features->references);
}
