/*
 * One reader for each format. Each takes a source that has been read whole, and returns false once
 * it has reported what is wrong. A new format needs a reader here, and a row in detect.c and
 * read.c.
 */
#ifndef KECM_CLI_READ_FORMATS_H
#define KECM_CLI_READ_FORMATS_H

#include "read/attributed_graph.h"
#include "read/columns.h"

/* Reports a format that is known but not read, which might otherwise pass for an edge list. */
bool detect_format(const source *input, input_format *format);

/* These declare nodes and edges, which attributed_graph_finish() then adds to the network. */
bool read_gml(const source *input, attributed_graph *graph);
bool read_graphml(const source *input, attributed_graph *graph);
bool read_json(const source *input, attributed_graph *graph);
bool read_matpower(const source *input, attributed_graph *graph);
bool read_epanet(const source *input, attributed_graph *graph);

/* These add vertices and records to the intake's network. */
bool read_own_edge_list(const source *input, intake *links);
bool read_edge_table(table *rows, intake *links);

/* Hands over a link's values. One that is no number, string or boolean goes as its text. */
bool read_dictionary(const char *text, place where, intake *links);

/* These number their vertices, so the network must be empty. */
bool read_metis(const source *input, intake *links);
bool read_matrix_market(const source *input, intake *links);

/* Places the vertices, and adds those that the network lacks. `option` picks its columns. */
bool read_site_table(table *rows, const read_settings *settings, const char *option, network *net);

/* The first line of the edge lists that the program writes. */
#define OWN_EDGE_LIST_MARK "# kecm edge list"

extern const schema edge_schema;

/* Whether it is a table of sites rather than of links. */
bool holds_sites(const table *rows, const read_settings *settings);

#endif
