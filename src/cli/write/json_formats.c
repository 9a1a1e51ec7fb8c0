/* NetworkX's node-link form and GeoJSON, with a line of text for each site and each circuit. */
#include "write/formats.h"

#include "base/number.h"
#include "model/crs.h"
#include "write/escape.h"
#include "write/values.h"

#include <math.h>

/* A plane of unknown place, in the well-known text that GDAL reads. */
#define LOCAL_PLANE "LOCAL_CS[\"plane\"]"

/* Writes the owner's attributes, each after `before` or a comma, and if asked its geometry. */
static void put_members(FILE *out, const char *before, const sheet *page, size_t owner,
                        bool with_geometry) {
    for (const attribute *item = NULL; next_key(&page->values, owner, &item);) {
        if (with_geometry || item->type != VALUE_GEOMETRY) {
            fputs(before, out);
            put_json_string(out, attribute_value(&page->values, item).key);
            fputs(": ", out);
            put_json_value(out, &page->values, item);
            before = ", ";
        }
    }
}

/* `widest` is the last type that the format allows an id to keep. */
static void put_id(FILE *out, const char *before, const exported *data, kecm_vertex v,
                   value_type widest) {
    const value_type type = data->id_types[v];
    const bool as_it_is = type == VALUE_INTEGER || (type == VALUE_JSON && widest == VALUE_JSON);
    fputs(before, out);
    put_json_scalar(out,
                    (named_value){KEY_ID, id_of(data, v), as_it_is ? type : VALUE_TEXT, false});
}

static const char *before_element(size_t index) {
    return index > 0 ? ",\n    " : "\n    ";
}

static void put_links(FILE *out, const exported *data) {
    for (size_t i = 0; i < data->circuit_count; i++) {
        fputs(before_element(i), out);
        put_id(out, "{\"source\": ", data, data->circuits[i].ends.u, VALUE_JSON);
        put_id(out, ", \"target\": ", data, data->circuits[i].ends.v, VALUE_JSON);
        put_members(out, ", ", &data->links, i, true);
        fputc('}', out);
    }
}

/* NetworkX looks for "edges", while its older releases and D3 look for "links". */
void write_node_link(FILE *out, const exported *data) {
    fprintf(out, "{\n  \"directed\": false,\n  \"multigraph\": %s,\n  \"graph\": {",
            data->has_parallels ? "true" : "false");
    put_members(out, "", &data->graph, 0, true);
    fputs("},\n  \"nodes\": [", out);
    for (kecm_vertex v = 0; v < network_size(data->net); v++) {
        fputs(before_element(v), out);
        put_id(out, "{\"id\": ", data, v, VALUE_JSON);
        put_members(out, ", ", &data->sites, v, true);
        fputc('}', out);
    }
    fputs("\n  ],\n  \"edges\": [", out);
    put_links(out, data);
    fputs("\n  ],\n  \"links\": [", out);
    put_links(out, data);
    fputs("\n  ]\n}\n", out);
}

static void put_position(FILE *out, const char *before, const network *net, const point *at) {
    fputs(before, out);
    for (size_t axis = 0; axis < axis_count(net); axis++) {
        fprintf(out, axis == 0 ? "[%s" : ", %s", format_real(coordinate(at, axis)).text);
    }
    fputc(']', out);
}

static void put_point(FILE *out, const exported *data, kecm_vertex v) {
    const point *at = network_point(data->net, v);
    put_id(out, "{\"type\": \"Feature\", \"properties\": {\"id\": ", data, v, VALUE_TEXT);
    put_members(out, ", ", &data->sites, v, true);
    fputs("}, \"geometry\": ", out);
    if (at != NULL) {
        put_position(out, "{\"type\": \"Point\", \"coordinates\": ", data->net, at);
    }
    fputs(at != NULL ? "}}" : "null}", out);
}

/* RFC 7946 has a line cut in two where the short way between its ends crosses the antimeridian. */
static void put_straight_line(FILE *out, const network *net, const point *from, const point *to) {
    const double degrees = 360 - fabs(to->x - from->x); /* across the antimeridian */
    const bool cut = net->units == UNITS_DEGREES && degrees < 180 && degrees > 0;
    fprintf(out, "{\"type\": \"%sLineString\", \"coordinates\": ", cut ? "Multi" : "");
    put_position(out, cut ? "[[" : "[", net, from);
    if (cut) {
        const double y = from->y + (to->y - from->y) * (180 - fabs(from->x)) / degrees;
        put_position(out, ", ", net, &(point){copysign(180, from->x), y, 0});
        put_position(out, "], [", net, &(point){copysign(180, to->x), y, 0});
    }
    put_position(out, ", ", net, to);
    fputs(cut ? "]]}" : "]}", out);
}

static void put_line(FILE *out, const exported *data, size_t index) {
    const kecm_edge ends = data->circuits[index].ends;
    const point *from = network_point(data->net, ends.u);
    const point *to = network_point(data->net, ends.v);
    const named_value bends = attributes_find(&data->links.values, index, "geometry");
    put_id(out, "{\"type\": \"Feature\", \"properties\": {\"source\": ", data, ends.u, VALUE_TEXT);
    put_id(out, ", \"target\": ", data, ends.v, VALUE_TEXT);
    put_members(out, ", ", &data->links, index, false);
    fputs("}, \"geometry\": ", out);
    if (bends.type == VALUE_GEOMETRY) {
        fputs(bends.text, out);
    } else if (from != NULL && to != NULL) {
        put_straight_line(out, data->net, from, to);
    } else {
        fputs("null", out);
    }
    fputc('}', out);
}

/* RFC 7946 has only degrees, so a plane needs the "crs" of the first edition, which a GIS obeys. */
static void put_crs(FILE *out, const exported *data) {
    const network *net = data->net;
    const bool stated = net->crs.length > 0 && units_of_crs(net->crs.data) == net->units;
    if (net->placed_count == 0 || (net->units == UNITS_DEGREES && !stated)) {
        return;
    }
    if (!stated) {
        warning_at(
            data->file,
            "the coordinates are in a plane of no stated crs, so a GIS cannot place them on a map");
    }
    fputs("\n  \"crs\": {\"type\": \"name\", \"properties\": {\"name\": ", out);
    put_json_string(out, stated ? net->crs.data : LOCAL_PLANE);
    fputs("}},", out);
}

/* The lines come first, so that the points are drawn over them. */
void write_geojson(FILE *out, const exported *data) {
    const network *net = data->net;
    fputs("{\n  \"type\": \"FeatureCollection\"", out);
    put_members(out, ",\n  ", &data->graph, 0, true);
    fputc(',', out);
    put_crs(out, data);
    fputs("\n  \"features\": [", out);
    for (size_t i = 0; i < data->circuit_count; i++) {
        fputs(before_element(i), out);
        put_line(out, data, i);
    }
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        fputs(before_element(data->circuit_count + v), out);
        put_point(out, data, v);
    }
    fputs("\n  ]\n}\n", out);
    const size_t unplaced = network_size(net) - net->placed_count;
    if (unplaced > 0) {
        warning_at(data->file,
                   "%zu of the sites have no coordinates, so they and their links have no geometry",
                   unplaced);
    }
    warn_if_two_way(data);
}
