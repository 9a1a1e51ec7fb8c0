/* Reads and writes the files that the options name. Each function reports what goes wrong. */
#ifndef KECM_CLI_FILES_H
#define KECM_CLI_FILES_H

#include "commands/option_table.h"
#include "model/requirements.h"
#include "read/source.h"
#include "write/output.h"

/* The graph's file, for messages. */
place graph_file(const options *given);

/* Finds outputs that plainly cannot be written, before any long work. */
bool check_outputs(const options *given);

/* Close the source even if this fails. */
bool read_whole(const options *given, const char *path, source *input);

/* Reads the graph and its positions into an empty network, and settles their units. */
bool load_network(const options *given, network *net);

/* Sources, weights and rates. */
bool load_requirements(const options *given, network *net, requirements *known);

/* Adds the offers of --offers to the set, and then reads the risks, which may name them. */
bool load_offers_and_risks(const options *given, network *net, link_set *offers,
                           requirements *known);

/* Reports a --where whose column no table had. Comes when all have been read. */
bool check_conditions_used(const options *given, const network *net);

#endif
