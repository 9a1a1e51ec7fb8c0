/* Reads a file in any format into the network, and says how it was understood. */
#ifndef KECM_CLI_READ_H
#define KECM_CLI_READ_H

#include "read/columns.h"

/* Each takes a source that has been read whole, and adds to what other files have given. */
bool read_network(const source *input, const read_settings *settings, network *net);

/* Reads a table of sites, or the points of a GeoJSON file. */
bool read_sites(const source *input, const read_settings *settings, network *net);

/* Whether the file is a table of sites rather than of links. Reports nothing. */
bool is_site_table(const source *input, const read_settings *settings);

/* Each reads a table that speaks of the network. An unknown name is an error. */
bool read_sources(table_reader file);

/* Other sites weigh 0. A row without a weight leaves its site the one that it had. */
bool read_critical(table_reader file);

/* Replaces the costs of the offers that are there already, and keeps ids and risks. */
bool read_offers(table_reader file);

/* Comes after the offers, which a row may name. */
bool read_risks(table_reader file);

#endif
