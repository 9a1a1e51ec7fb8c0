/*
 * Chooses the two columns that hold a link's ends, by the rule in docs/tables.md.
 *
 * The candidates are the pairs of titles, and the pairs of columns that stand near each other. Each
 * is tried as a graph of the first rows, and gets points for its titles, its values and its place.
 * The most points win, and the first listed of equals. Sure titles outweigh everything else.
 *
 *   tx,rx,zone_from,zone_to    tx and rx make a ring, which has no dead end: 10 points.
 *   Alder,Birch,1,2            The zones' titles pair up (4), but speak of groups (-12). They come
 *   Birch,Cove,2,3             late (-8). Each link runs both ways, so none repeats: -16 points.
 *   Cove,Dune,3,2
 *   Dune,Alder,2,1
 *
 * The points were fitted to the tables of tests/program/table_shapes.py. To change the rule, add
 * the new shape there, change a weight, and see with compare_tables.py what the change has lost.
 * A title in GROUP_WORDS costs a pair 12 points. To bar one outright, change list_candidates().
 */
#ifndef KECM_CLI_ENDS_H
#define KECM_CLI_ENDS_H

#include "read/table.h"
#include "read/titles.h"

/* Two columns, the graph that they would make of the sample, and what speaks for them. */
typedef struct candidate {
    size_t of[2];
    double points;
    profile columns[2];
    uint64_t shape; /* a hash of their network that ignores what the vertices are called */
    size_t sites;
    size_t leaves; /* sites with one link */
    size_t pieces;
    size_t loops;
    size_t repeats;    /* in either direction, unless most links are listed both ways */
    const char *doubt; /* a clause that says why it may be wrong, or NULL */
    title_fit fit;
    bool recurs;    /* some value stands in two rows */
    bool is_open;   /* neither holds row numbers, measures, groups or ports */
    bool is_first;  /* no open column stands before or between them */
    bool shares;    /* some name stands in both */
    bool words;     /* both have a value that is no number */
    bool ports;     /* they are titled as ports, and every value has a digit */
    bool named;     /* three values in four can be names */
    bool plausible; /* named, with few loops and few repeats */
    bool linked;    /* plausible, and they share names that are no fractions */
    bool clean;     /* they make one piece, with no loops and few repeats */
    bool contested; /* they are not the first two, or another pair has titles or place for it */
} candidate;

/* Gives the first two columns if there is no candidate. */
candidate choose_ends(const sample *data);

#endif
