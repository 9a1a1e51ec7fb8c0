/* A number for each circuit, such as its length, from a column, the coordinates or a count. */
#ifndef KECM_CLI_MEASURES_H
#define KECM_CLI_MEASURES_H

#include "commands/job.h"

typedef enum measure_kind {
    MEASURE_COLUMN,
    MEASURE_DISTANCE,
    MEASURE_HOPS
} measure_kind;

typedef struct link_measure {
    /* The caller sets these two. */
    const char *option; /* for messages */
    const char *name;   /* a column, "distance" or "hops"; NULL takes the first word that fits */

    measure_kind kind;
    double *values;   /* by circuit, in the order of list_circuits(); NULL for hops */
    const char *unit; /* after a blank; or "" */
} link_measure;

/* Reports a link that cannot be measured as asked. The caller frees the values even then. */
bool measure_links(const job *work, link_measure *measure);

#endif
