/*
 * The tables that speak of a network which has been read: offers, sources, critical sites and
 * risks. What the network knows shows where their data begins, and which columns hold the names.
 * Each kind only settles its columns and takes a row. Headers, picks, filters and widths are here.
 */
#ifndef KECM_CLI_LISTING_H
#define KECM_CLI_LISTING_H

#include "model/requirements.h"
#include "read/columns.h"

/* Titles of a column of sites. Those that refer to a site come before a row's own name. */
#define SITE_TITLES                                                                                \
    "site node nodeid vertex bus busid junction name id label source critical terminal sites "     \
    "names nodes "                                                                                 \
    "sources terminals station city device host hostname"

typedef struct listing listing;

typedef struct listing_kind {
    row_subject subject;
    schema columns;
    bool (*settle)(listing *file); /* fills the map, unless the user has picked the columns */
    bool (*take)(listing *file, const row *cells);
} listing_kind;

/* A reader with more to remember makes this its first member. */
struct listing {
    const listing_kind *kind;
    const read_settings *settings;
    network *net;
    requirements *known;
    name_set link_ids; /* which a field may name as well as a site */

    table rows;
    column_map map;
};

/* The source must have been read whole. The members up to `link_ids` must be set. */
bool read_listing(listing *file, const source *input);

/* How many rows of data in the sample name a site in the column. */
size_t count_known(const table *rows, size_t column, network *net);

/* Says which column was taken for a role. If `in_doubt`, it warns and names the picks so far. */
void announce_column(listing *file, size_t index, bool in_doubt);

/* Each reads one kind. An unknown name is an error. */
bool read_sources(const source *input, const read_settings *settings, network *net,
                  requirements *known);

/* Other sites weigh 0. A row without a weight leaves its site the one that it had. */
bool read_critical(const source *input, const read_settings *settings, network *net,
                   requirements *known);

/* Sets the costs in `offers`, and keeps their ids and risks. */
bool read_offers(const source *input, const read_settings *settings, network *net, link_set *offers,
                 requirements *known);

/* Comes after the offers, which a row may name. */
bool read_risks(const source *input, const read_settings *settings, network *net,
                const link_set *offers, requirements *known);

#endif
