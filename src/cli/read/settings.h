/* What the user says about how to read a file. Zeroed memory leaves everything to the file. */
#ifndef KECM_CLI_SETTINGS_H
#define KECM_CLI_SETTINGS_H

#include "model/records.h"
#include "read/conditions.h"

typedef enum input_format {
    INPUT_GUESS,
    INPUT_TABLE, /* of links or of sites */
    INPUT_EDGES,
    INPUT_POSITIONS,
    INPUT_GML,
    INPUT_GRAPHML,
    INPUT_METIS,
    INPUT_MATRIX_MARKET,
    INPUT_JSON,
    INPUT_MATPOWER,
    INPUT_EPANET
} input_format;

/* Returns INPUT_GUESS for an unknown name. */
input_format input_format_called(const char *name);

/* The values that a command can ask of sites and links. All but the last are numbers. */
enum {
    WANTED_WEIGHT,
    WANTED_LENGTH,
    WANTED_COST,
    WANTED_RATE,
    WANTED_RISKS,
    WANTED_KEYS
};

typedef struct read_settings {
    input_format format;
    char separator;
    const char *columns;
    const char *circuits; /* the column that counts them */
    condition_list conditions;
    const char *wanted_keys[WANTED_KEYS]; /* of values that the command needs; each may be NULL */
    parallel_mode parallel;               /* must be stated */
    both_ways_mode both_ways;
    ruling repeats;      /* links that have an earlier link's id or port */
    ruling one_way;      /* links such as pumps */
    ruling near;         /* nearly equal names or line ends */
    bool has_sources;    /* so that the direction of a link can change the answer */
    bool takes_declared; /* the declared sources are among them */
    bool ignores_status;
    bool ignores_unread;    /* parts of a file that no reader understands */
    bool splits_lines;      /* GeoJSON lines are joined wherever they touch */
    bool keeps_attributes;  /* for an output */
    bool expects_positions; /* the command needs coordinates from this file */
    bool one_of_several;    /* other files hold more of the network */
} read_settings;

/* Whether the command takes this value as a weight, a length or a rate. */
bool wants_number(const read_settings *settings, const char *key);

/* Likewise, or as a list of risks. */
bool wants_column(const read_settings *settings, const char *key);

/* Whether a site's or a link's value is stored: for an output, for the command, or as its name. */
bool keeps_value(const read_settings *settings, const char *key);

#endif
