/*
 * What the formats that declare their nodes share: nodes with an id and attributes, and edges that
 * refer to ids in any order. A vertex is named by its label, or its id if it has none, or LABEL#ID
 * if the label is not unique.
 */
#ifndef KECM_CLI_ATTRIBUTED_GRAPH_H
#define KECM_CLI_ATTRIBUTED_GRAPH_H

#include "read/intake.h"

#define NO_NODE SIZE_MAX

/* What an attribute of a node means to the program. */
typedef enum node_role {
    NODE_LONGITUDE,
    NODE_LATITUDE,
    NODE_X,
    NODE_Y,
    NODE_Z,
    NODE_LABEL,
    NODE_NAME, /* stands in for a missing label */
    NODE_POS,  /* two or three coordinates, which stand in for missing x, y and z */
    NODE_OTHER
} node_role;

typedef struct attributed_node {
    double coordinates[NODE_LABEL]; /* NaN if missing */
    uint32_t label;                 /* in `labels`, or NO_NAME */
    uint32_t name;                  /* likewise */
    uint32_t id;                    /* in `ids`, or NO_NAME */
    kecm_vertex vertex;
    size_t line;
    uint8_t lower_case_roles; /* a bit for each that a key in lower case has filled */
    bool needs_link;          /* to be a vertex, as a box drawn around other nodes does */
    bool is_source;
    bool is_left_out; /* by --where, with its links */
} attributed_node;

typedef struct node_id {
    size_t node; /* or NO_NODE */
    size_t first_line;
    bool has_edge;
} node_id;

typedef struct attributed_graph {
    intake *links;   /* all else starts zeroed */
    unit_kind units; /* of x and y, if the format implies them */
    bool y_points_down;

    attributed_node *nodes;
    size_t node_count;
    attribute_table attributes; /* by node */
    name_set ids;
    node_id *by_id;
    name_set labels;
    buffer crs;
    size_t pos_axis; /* of the next number in a list called pos */
    bool warned_of_coordinate;
    buffer scratch;
} attributed_graph;

node_role node_role_of(const char *key);

/* Returns the index of a new node, which must then be given an id. */
size_t declare_node(attributed_graph *graph, place where);

bool declare_id(attributed_graph *graph, size_t node, const char *id, value_type type, place where);

/* The node that has this id so far, or NO_NODE. */
size_t find_node(attributed_graph *graph, const char *id);

/* Takes an attribute, which by its key may also name or place the node. */
bool declare_value(attributed_graph *graph, size_t node, named_value value, place where);

/* The steps of declare_value(). `Label` stands in for `label`, but has no role beside it. */
node_role claim_role(attributed_node *node, named_value value);
bool declare_role(attributed_graph *graph, size_t node, node_role role, const char *text,
                  place where);
void keep_value(attributed_graph *graph, size_t node, named_value value);

void declare_graph_value(attributed_graph *graph, named_value value);

/* Gives an id its number, whether or not a node has it yet. */
bool mention_id(attributed_graph *graph, const char *id, place where, uint32_t *number);

/* Ends a link between two such numbers, whose values the intake has been given. */
void declare_edge(attributed_graph *graph, const uint32_t ids[2], direction kind);

/* Adds the nodes and edges to the network, joining them to vertices of the same names. */
bool attributed_graph_finish(attributed_graph *graph);

void attributed_graph_free(attributed_graph *graph);

#endif
