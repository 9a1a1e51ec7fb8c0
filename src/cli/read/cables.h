/*
 * Tells from a table's ports which rows are one cable. A port takes one cable, and tables of LLDP
 * or CDP list it once for each end that saw it, so only the ports can tell a repeat from a circuit.
 */
#ifndef KECM_CLI_CABLES_H
#define KECM_CLI_CABLES_H

#include "read/titles.h"

/* Zeroed memory knows of no ports. */
typedef struct cable_set {
    titled_pair ports[MAX_TITLED_PAIRS]; /* several, if a slot and a port stand apart */
    size_t pair_count;
    name_set seen;
    buffer ends[2];
    name_set taken;     /* ports in use, bound to twice their peer, plus 1 if seen as the far end */
    const char *reused; /* a port of the latest row that has another cable already, or NULL */
} cable_set;

typedef enum cable_kind {
    CABLE_UNKNOWN, /* it has no ports, or its two ends may spell them in two ways */
    CABLE_NEW,
    CABLE_REPEATED
} cable_kind;

void cables_open(cable_set *cables, const row *header);
cable_kind cables_add(cable_set *cables, const row *cells, kecm_edge ends);
void cables_close(cable_set *cables);

#endif
