/*
 * NetworkX's node-link form and NetJSON's NetworkGraph: a list of nodes, each with an id, and a
 * list of links, each with a source and a target. Any other member is an attribute.
 */
#ifndef KECM_CLI_NODE_LINK_H
#define KECM_CLI_NODE_LINK_H

#include "read/attributed_graph.h"
#include "read/json/values.h"
#include "read/row.h"

typedef struct node_link_reader {
    attributed_graph *graph;
    json_object *head; /* the members of the top object that are no such list */
    row picks;         /* by --columns: the keys of a link's ends, and perhaps of a node's id */
    bool lacks_ids;
    name_set addresses; /* NetJSON's other names for a node */
    size_t *holders;    /* by address: its node, or NO_NODE if several have it */
    size_t holder_capacity;
} node_link_reader;

/* All nodes come before the first link. */
bool take_json_node(node_link_reader *reader, json_object *node, place where);
bool take_json_link(node_link_reader *reader, json_object *link, place where);
bool finish_node_link(const node_link_reader *reader);

void node_link_free(node_link_reader *reader);

#endif
