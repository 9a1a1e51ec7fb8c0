#include "write/formats.h"

#include "base/number.h"
#include "base/text.h"

static const output_format formats[] = {
    {.title = "an edge list", .names = "edges edgelist el txt", .write = write_edge_list},
    {.title = "DOT", .names = "dot gv", .write = write_dot},
    {.title = "CSV",
     .names = "csv",
     .write = write_csv,
     .link_keys = {.reserved = "source target source_x source_y source_z source_lon source_lat "
                               "target_x target_y target_z target_lon target_lat"},
     .obeys_status = true,
     .nested_type = VALUE_TEXT},
    {.title = "GML",
     .names = "gml",
     .write = write_gml,
     .graph_keys = {"node edge directed multigraph", true, false},
     .site_keys = {"id isGroup", true, false},
     .link_keys = {"source target", true, false},
     .ids = IDS_AS_INTEGERS,
     .always_labels = true,
     .nested_type = VALUE_GML},
    {.title = "GraphML",
     .names = "graphml xml",
     .write = write_graphml,
     .graph_keys = {.reserved = ""},
     .site_keys = {.reserved = ""},
     .link_keys = {"", false, true},
     .ids = IDS_AS_XML_TOKENS,
     .always_labels = true,
     .nested_type = VALUE_TEXT},
    {.title = "JSON",
     .names = "json",
     .write = write_node_link,
     .graph_keys = {.reserved = ""},
     .site_keys = {.reserved = "id"},
     .link_keys = {.reserved = "source target"},
     .obeys_status = true,
     .nested_type = VALUE_JSON},
    {.title = "GeoJSON",
     .names = "geojson",
     .write = write_geojson,
     .graph_keys = {.reserved = "type features bbox crs geometry properties coordinates"},
     .site_keys = {.reserved = "id source target"},
     .link_keys = {.reserved = "source target"},
     .has_geometry = true,
     .obeys_status = true,
     .nested_type = VALUE_JSON},
};

const output_format *output_format_called(const char *name) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (is_listed(name, formats[i].names)) {
            return &formats[i];
        }
    }
    return NULL;
}

void warn_if_two_way(const exported *data) {
    if (data->has_parallels &&
        circuits_look_two_way(data->net, data->circuits, data->circuit_count)) {
        warning_at(
            data->file,
            "most links here have circuits in both directions; read it with --both-ways two");
    }
}

size_t axis_count(const network *net) {
    if (net->placed_count == 0) {
        return 0;
    }
    return net->has_heights && net->units != UNITS_DEGREES ? 3 : 2;
}

const char *axis_name(const network *net, size_t axis) {
    static const char *const names[][3] = {{"x", "y", "z"}, {"lon", "lat", "z"}};
    return names[net->units == UNITS_DEGREES][axis];
}

double coordinate(const point *at, size_t axis) {
    const double values[] = {at->x, at->y, at->z};
    return values[axis];
}

void put_coordinates(FILE *out, const network *net, kecm_vertex v, const char *before,
                     const char *between, const char *after) {
    const point *at = network_point(net, v);
    for (size_t axis = 0; at != NULL && axis < axis_count(net); axis++) {
        fprintf(out, "%s%s%s%s%s", before, axis_name(net, axis), between,
                format_real(coordinate(at, axis)).text, after);
    }
}
