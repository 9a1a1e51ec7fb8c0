/*
 * Chooses the two columns that hold a link's ends, by the rule in docs/tables.md.
 *
 * The candidates are the pairs of titles, and the pairs of columns that stand near each other. Each
 * is tried as a graph of the first rows, and gets points for its titles, its values and its place.
 * The most points win, and the first listed of equals. Sure titles outweigh everything else.
 *
 *   tx,rx,zone_from,zone_to    tx and rx make a ring, which has no dead end: 9 points.
 *   Alder,Birch,1,2            The zones' titles pair up, but they speak of groups (-9), and their
 *   Birch,Cove,2,3             three sites are too few to count as a network: -9 points.
 *   Cove,Dune,3,2
 *   Dune,Alder,2,1
 *
 * The points were fitted to the tables of tests/program/table_shapes.py. To change the rule, add
 * the new shape there, change a weight, and see with compare_tables.py what the change has lost.
 */
#ifndef KECM_CLI_ENDS_H
#define KECM_CLI_ENDS_H

#include "read/titles.h"

/* The first rows of data of a table. */
typedef struct sample {
    const row *header; /* or NULL */
    const row *rows;
    size_t count;
    size_t width;
    network *known; /* has every vertex that the rows may name, or is NULL */
    bool unordered; /* only titles can make two columns the ends */
} sample;

/* Two columns, and what their titles and values say. */
typedef struct candidate {
    size_t of[2];
    double points;
    uint64_t shape; /* a hash of their network that ignores what the vertices are called */
    title_fit fit;
    bool shares; /* some name stands in both */
    bool words;  /* both have a value that is no number */
    bool
        ports; /* they are titled as ports, and every value has a digit, as a ship's port has not */
    bool named;        /* three values in four can be names */
    bool plausible;    /* named, with few loops and few repeats */
    bool linked;       /* plausible, and they share names that are no fractions */
    bool clean;        /* they make one piece, with no loops and few repeats */
    bool contested;    /* there were other candidates */
    const char *doubt; /* a clause that says why it may be wrong, or NULL */
} candidate;

/* Gives the first two columns if there is no candidate. */
candidate choose_ends(const sample *data);

/* Whether no two rows have the same value in the column. */
bool is_key_column(const sample *data, size_t column);

#endif
