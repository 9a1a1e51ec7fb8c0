/*
 * The links as the files list them, one record for each row or edge. Readers only add records.
 * Settling them decides which are the two directions of one link and which are parallel circuits.
 */
#ifndef KECM_CLI_RECORDS_H
#define KECM_CLI_RECORDS_H

#include "model/network.h"

#define NO_RECORD SIZE_MAX

typedef enum direction {
    UNDIRECTED,
    DIRECTED, /* a record the other way is the same link */
    LISTED,   /* a table's row, which is directed if the table lists most links both ways */
    UNSTATED  /* undirected, in a file that does not say that it has parallel links */
} direction;

/* What a pair that is listed in both directions stands for. */
typedef enum both_ways_mode {
    BOTH_WAYS_GUESS,
    BOTH_WAYS_ONE_LINK,
    BOTH_WAYS_TWO_LINKS
} both_ways_mode;

struct link_record {
    kecm_edge ends;      /* in the file's order */
    uint16_t circuits;   /* once settled, without those that were merged into another record's */
    uint8_t length_hash; /* 0 without a length. One link has the same length from either end. */
    uint8_t kind;        /* a direction */
};

/* What settling found. */
typedef struct settlement {
    size_t reverses;  /* circuits that are another's second direction */
    size_t parallels; /* other circuits beyond a link's first */
    size_t loops;
    kecm_edge doubtful; /* a bridge, were it not listed both ways; or 0, 0 */
} settlement;

/* One circuit in use, as it is written. */
typedef struct listed_circuit {
    kecm_edge ends; /* in its record's order, if that has attributes which may depend on it */
    size_t record;  /* or NO_RECORD */
    uint32_t link;  /* in the network's links */
    bool added;
} listed_circuit;

/* Returns the record's number, under which the network's `record_attributes` are filed. */
size_t records_add(network *net, kecm_edge ends, uint16_t circuits, direction kind);

/* Gives a direction to all records that are not yet settled, for a file that states it once. */
void records_direct(network *net, direction kind);

/* Leaves out a link whose record is not yet settled. */
void records_omit(network *net, size_t record);

/* Turns the records added since the last call into links. */
settlement records_settle(network *net, parallel_mode parallel, both_ways_mode both_ways);

/* Whether a table of these circuits would be taken to list each link in both directions. */
bool circuits_look_two_way(const network *net, const listed_circuit *circuits, size_t count);

/*
 * Lists the circuits in use, link by link: those that leave the vertices marked in `side`, or all
 * if that is NULL. The caller frees the array.
 */
listed_circuit *list_crossing(const network *net, const bool *side, bool with_records,
                              size_t *count);

static inline listed_circuit *list_circuits(const network *net, bool with_records, size_t *count) {
    return list_crossing(net, NULL, with_records, count);
}

/* Takes a kept circuit out of use. The link's other circuits keep their own records. */
void retire_circuit(network *net, const listed_circuit *circuit, link_state state);

/* A copy without any `gone` vertices and their links. The caller frees it. */
network network_without(const network *net, const bool *gone);

/* Takes the named vertices and their links out of a network that is being read. */
void network_remove(network *net, const name_set *names);

#endif
