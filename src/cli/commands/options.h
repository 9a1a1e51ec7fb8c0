/* The command line. */
#ifndef KECM_CLI_OPTIONS_H
#define KECM_CLI_OPTIONS_H

#include "commands/requirement_options.h"

typedef enum command {
    COMMAND_CHECK,
    COMMAND_AUDIT,
    COMMAND_PATHS,
    COMMAND_REPAIR,
    COMMAND_RUN,
    COMMAND_HELP,
    COMMAND_VERSION
} command;

/* What was not given is NULL, 0 or false. */
typedef struct options {
    command action;
    uint32_t k;
    file_options files;
    requirement_options required;

    const char *ends[2]; /* of the paths */
    const char *length;  /* the column that holds it */
    name_set without;
    double radius;
    double switch_cost;
    uint64_t site_failures;
    uint64_t updates;
    uint64_t seed;

    bool by_distance;
    bool offers_only;
    bool standby;
    bool prune;
    bool lists_all;
    bool shortest;
    bool site_disjoint;
    bool survives_sites;
    bool plans; /* a repair has a goal that only a study knows */
    bool link_state;
    bool has_switch_cost;
    bool keep_repairing;
    bool churn;
    bool seeded;
} options;

/* Fills an `options`, and ends with a row that has no name. */
extern const option_row command_option_rows[];

/* Reports a wrong command line. Options that others imply are set. */
bool parse_options(int count, char **arguments, options *out);

/* Also after parsing has failed. */
void options_free(options *given);

#endif
