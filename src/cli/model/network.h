/* The user's network: named vertices, their positions, and their links. Starts zeroed. */
#ifndef KECM_CLI_NETWORK_H
#define KECM_CLI_NETWORK_H

#include "base/messages.h"
#include "model/attributes.h"
#include "model/links.h"
#include "model/names.h"

/* Stands for a label that several vertices share. */
#define AMBIGUOUS_VERTEX (KECM_NO_VERTEX - 1)

/* The attribute of a site by which a written file keeps its declared sources. */
#define KEY_SOURCE "declared_source"

typedef enum unit_kind {
    UNITS_UNKNOWN,
    UNITS_PLANE,
    UNITS_DEGREES /* x is the longitude and y the latitude */
} unit_kind;

typedef struct point {
    double x;
    double y;
    double z;
} point;

typedef enum parallel_mode {
    PARALLEL_UNSTATED, /* only on the command line */
    PARALLEL_COUNT,
    PARALLEL_MERGE /* each link that is read has one circuit */
} parallel_mode;

/* What to do with links, or with pairs of names, that a file leaves in doubt. */
typedef enum ruling {
    UNDECIDED, /* they are kept as they are, with a warning */
    KEEP,
    REMOVE /* the links are left out, or the two names become one */
} ruling;

/* What one file leaves for later ones, and for the report. */
typedef struct reading_log {
    name_set omitted_sites;   /* the ends of left-out links, which other links may name too */
    uint32_t used_conditions; /* a bit for each --where whose column some file has */
    uint32_t link_conditions; /* those that a file of links has */
    attribute_table columns;  /* each that was taken from a table which had other candidates */
} reading_log;

typedef struct link_record link_record; /* see model/records.h */

typedef struct network {
    name_set names; /* a name's number is its vertex */
    link_set links;
    parallel_mode parallel;

    link_record *records;
    size_t record_count;
    size_t settled_count;

    attribute_table graph_attributes;  /* of owner 0 */
    attribute_table site_attributes;   /* by vertex */
    attribute_table record_attributes; /* by record */
    attribute_table link_attributes;   /* by link, for the output; no link may then be removed */
    name_set unkept;                   /* phrases for what the files held and no output will */
    bool has_graphml_ids;              /* so that GraphML gets them back, valid or not */

    name_set aliases;   /* other names, such as ids in the file, each bound to its vertex */
    uint32_t *label_of; /* by vertex: the alias that reports show, or NO_NAME; see wording.h */

    name_set declared_sources; /* the sites that the files say feed the network */

    point *positions; /* of the first `position_count` vertices; x is NaN if one has none */
    size_t position_count;
    size_t placed_count;
    unit_kind units;
    buffer crs; /* the coordinates' reference system, if a file states it */
    bool has_heights;

    size_t merged_links; /* circuits in the files that the network does not have */
    size_t dropped_loops;
    size_t omitted_links; /* out of service, or not picked by --where */
    reading_log log;

    buffer scratch;
} network;

uint32_t network_size(const network *net);
const char *network_name(const network *net, kecm_vertex v);

/* Returns the vertex with this name or alias, AMBIGUOUS_VERTEX or KECM_NO_VERTEX. */
kecm_vertex network_find(network *net, const char *name);

/* Finds the vertex with this name or alias, and reports it if there is none. */
bool network_require(network *net, const char *name, place where, kecm_vertex *v);

/* Finds or adds the vertex. Reports a name that is empty, too long or ambiguous. */
bool network_add(network *net, const char *name, place where, kecm_vertex *v);

/* Gives an empty network the vertices "1" to `count`. */
void network_add_numbered(network *net, uint32_t count);

void network_add_alias(network *net, const char *alias, kecm_vertex v);

void network_place(network *net, kecm_vertex v, point at);

/* NULL for a vertex without coordinates. */
const point *network_point(const network *net, kecm_vertex v);

/* Steps through the links in use, from a NULL entry. Returns false after the last. */
bool network_next_link(const network *net, const link_entry **entry);

/* Each vertex's number of circuits in use. The caller frees the array. */
uint32_t *network_degrees(const network *net);

/* The number of circuits in use. */
size_t network_circuit_count(const network *net);

void network_free(network *net);

#endif
