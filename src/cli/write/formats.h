/* One writer for each format. Each writes every vertex, and the circuits that are in use. */
#ifndef KECM_CLI_WRITE_FORMATS_H
#define KECM_CLI_WRITE_FORMATS_H

#include "model/records.h"
#include "write/sheet.h"

#include <stdio.h>

/* The network as a format can hold it. */
typedef struct exported {
    const network *net;
    const struct output_format *format;
    place file;
    listed_circuit *circuits;
    size_t circuit_count;
    bool has_parallels;
    name_set ids;
    uint32_t *id_of;      /* by vertex: its number in `ids` */
    value_type *id_types; /* by vertex */
    bool restores_labels; /* as LABEL where the vertex is named LABEL#ID */
    name_set displaced;   /* the new keys of values whose own are needed for something else */
    sheet graph;          /* of owner 0 */
    sheet sites;          /* by vertex */
    sheet links;          /* by listed_circuit */
} exported;

void write_edge_list(FILE *out, const exported *data);
void write_csv(FILE *out, const exported *data);
void write_gml(FILE *out, const exported *data);
void write_graphml(FILE *out, const exported *data);
void write_node_link(FILE *out, const exported *data);
void write_geojson(FILE *out, const exported *data);
void write_dot(FILE *out, const exported *data);

typedef enum id_form {
    IDS_OF_ANY_TEXT,
    IDS_AS_INTEGERS, /* and then labels must be unique, since tools know a node by its label */
    IDS_AS_XML_TOKENS
} id_form;

typedef struct output_format {
    const char *title;
    const char *names; /* and extensions */
    void (*write)(FILE *out, const exported *data);
    key_rules graph_keys;
    key_rules site_keys;
    key_rules link_keys;
    id_form ids;
    bool always_labels;     /* even where the id is the name */
    bool has_geometry;      /* so that coordinates are not attributes */
    bool obeys_status;      /* reading it leaves out links that are not in service */
    value_type nested_type; /* the kind of nested value that it holds as such, or VALUE_TEXT */
} output_format;

/* Takes a format's name or an extension. Returns NULL if the program does not write it. */
const output_format *output_format_called(const char *name);

/* Writes the network, and says what the format cannot hold. */
void export_network(FILE *out, const char *path, const output_format *format, const network *net);

/* NetworkX tells parallel circuits apart by one attribute, and numbers those that lack it. */
bool key_would_merge_circuits(const exported *data, const char *key);

/* Whether the circuits' ids can be GraphML's: name tokens, each used once. */
bool link_ids_are_valid(const exported *data);

void choose_ids(exported *data);
const char *id_of(const exported *data, kecm_vertex v);

/* For a format that cannot say it is undirected: warns if reading would halve the circuits. */
void warn_if_two_way(const exported *data);

/* The coordinates that the network has, if any: lon and lat, or x, y and perhaps z. */
size_t axis_count(const network *net);
const char *axis_name(const network *net, size_t axis);
double coordinate(const point *at, size_t axis);

/* Writes `before`, an axis's name, `between`, the coordinate and `after`, for each that v has. */
void put_coordinates(FILE *out, const network *net, kecm_vertex v, const char *before,
                     const char *between, const char *after);

#endif
