/* What the program refuses to go past. The manual and the manual page state the same. */
#ifndef KECM_CLI_LIMITS_H
#define KECM_CLI_LIMITS_H

enum {
    MAX_FILE_BYTES = 1 << 30, /* of any input but events, which stream */
    MAX_LINE_BYTES = 1 << 20, /* of a row in a table or of an event */
    MAX_NAME_BYTES = 1024,    /* of a vertex's name or id */
    MAX_COLUMNS = 4096,       /* of a table */
    MAX_CAPTIONS = 10,        /* rows above a table's header */
    MAX_NESTING = 64,         /* of GML lists, XML elements and JSON values */
    MAX_JSON_BYTES = 1 << 24, /* of one node, link or feature, or of all else: parsed, it grows */
    MAX_DEFAULT_BYTES = 1 << 16, /* of GraphML's defaults, which every element gets a copy of */
    MAX_CIRCUITS = 4096,         /* in one row; more than the largest k make no difference */
    MAX_GRAPH_FILES = 64,
    MAX_CONDITIONS = 32,       /* of --where */
    MAX_UNMENTIONED = 1 << 16, /* matrix rows beyond those that its entries could name */
    MAX_ALL_PAIRS = 2000,      /* vertices whose every pair is offered */
    MAX_PAIRS_IN_RANGE = 20000000
};

/* Keeps sums of costs and squares of coordinates finite. */
#define MAX_MAGNITUDE 1e100

#endif
