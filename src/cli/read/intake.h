/*
 * Takes in the links of one file, whatever its format. A reader hands over a link's values and then
 * asks whether the link counts. So every format shares --where, --circuits, the test for links that
 * are out of service, and the keeping of attributes.
 */
#ifndef KECM_CLI_INTAKE_H
#define KECM_CLI_INTAKE_H

#include "read/filter.h"

/* What a column, or an attribute's key, means for the links. */
typedef struct column_use {
    bool counts_circuits;
    bool suggests_circuits; /* by its title */
    bool states_direction;
    bool marks_reverses; /* as OSMnx's `reversed` does, which lists a street from both ends */
    bool flags_one_way;
    bool names_kind; /* such as pump */
    bool is_id;
    bool is_length;
    bool is_kept;
} column_use;

/* The links that a kind of value was found on, with the first as an example. */
typedef struct finding {
    size_t count;
    char key[81]; /* as much as a message shows */
    char value[81];
} finding;

/* What the values of the current link have said so far. */
typedef struct pending_link {
    uint16_t circuits;
    bool has_direction;
    bool may_be_reversed;
    bool is_one_way;
    bool is_repeat;
    uint8_t length_hash;
    direction kind;
} pending_link;

typedef struct intake {
    const read_settings *settings;
    network *net;
    place file;
    bool directed; /* set by a reader whose file says so */

    filter picking;
    column_use *uses; /* by the filter's columns */
    size_t use_count;
    bool found_circuits;
    pending_link link;
    uint64_t circuit_total;
    finding suggested_circuits;
    bool uncountable;    /* --circuits would refuse a value of that column */
    finding fractions;   /* of circuits */
    buffer id;           /* of the current link; may be empty */
    link_set identities; /* of the links so far: a hash of the id and the ends, in two halves */
    finding repeats;
    attribute_table one_way; /* by record: the id of each link that carries flow only from u to v */
    finding retired_sites;
    name_set plain_site_keys; /* which hold no status; finding that out for each value is slow */
} intake;

void intake_open(intake *links, const char *file, const read_settings *settings, network *net);

/* Announces a table's column, numbered from 1. Returns whether its values are wanted. */
bool intake_column(intake *links, const char *title, size_t number, bool is_end);

/* Takes a value of the current link. */
bool intake_value(intake *links, named_value value, place where);

/* Returns whether the current link counts. If so, intake_link() or intake_drop() must follow. */
bool intake_admits(intake *links);
void intake_drop(intake *links);

/* Says that the current link has an id or a port that an earlier one has. */
void intake_repeat(intake *links, named_value value);

/* Takes a value of a declared site. Returns false if it is a status that --where leaves out. */
bool intake_admits_site(intake *links, named_value value);

/* Warns of a part of the file that is not read, and that may hold links or change them. */
void intake_skip(const intake *links, place where, const char *format, ...) PRINTF_LIKE(3);

/* `kind` holds unless one of the link's values said otherwise. */
void intake_link(intake *links, kecm_edge ends, direction kind);

/* Reports what was left out, and columns that the user named and the file lacks. */
bool intake_finish(const intake *links);

void intake_close(intake *links);

#endif
