/* Tables that name sites of a network that has been read. An unknown name is an error. */
#ifndef KECM_CLI_REQUIREMENT_TABLES_H
#define KECM_CLI_REQUIREMENT_TABLES_H

#include "model/requirements.h"
#include "read/source.h"

/* Each takes a source that has been read whole. `separator` may be '\0'. */
typedef bool requirement_reader(const source *input, char separator, network *net,
                                requirements *known);

/* A name in each row. `known->supplies` must be there. */
requirement_reader read_sources;

/*
 * A name in each row, and perhaps a weight. Other sites weigh 0. A row without a weight leaves its
 * site the one that it had.
 */
requirement_reader read_critical;

/* A risk and the two ends of a link in each row. */
requirement_reader read_risks;

#endif
