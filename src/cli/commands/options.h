/* The command line. */
#ifndef KECM_CLI_OPTIONS_H
#define KECM_CLI_OPTIONS_H

#include "commands/requirement_options.h"

struct job;

/* A row of the table of commands. Each line of its texts ends with a newline, but the summary. */
typedef struct command {
    const char *name;
    exit_code (*perform)(struct job *work);
    uint32_t sections;    /* a bit for each option_section that it takes, beside input and output */
    bool needs_k;         /* -k must be given */
    bool takes_ends;      /* its last two operands are sites */
    bool counts_parallel; /* unless --parallel says otherwise */
    bool may_sketch;      /* its picture can do without coordinates */
    bool is_live;         /* links and sites come and go while it runs */
    const char *usage;    /* a line for each form, without the command's name */
    const char *summary;
    const char *details; /* or NULL */
    const char *examples;
} command;

static inline bool takes_section(const command *action, option_section section) {
    return section >= SECTION_INPUT || (action->sections >> section & 1U) != 0;
}

/* What was not given is NULL, 0 or false. */
typedef struct options {
    const command *action;
    bool shows_help;
    bool shows_version;
    uint32_t k;
    file_options files;
    requirement_options required;

    const char *ends[2]; /* of the paths */
    const char *length;  /* the column that holds it */
    const char *cost;    /* likewise, for a spanner */
    name_set without;
    double radius;
    double stretch;
    double switch_cost;
    double budget; /* infinite unless a sum is given */
    uint64_t site_failures;
    uint64_t updates;
    uint64_t seed;

    bool states_parallel;
    bool by_distance;
    bool offers_only;
    bool standby;
    bool prune;
    bool lists_all;
    bool shortest;
    bool site_disjoint;
    bool risk_disjoint;
    bool survives_sites;
    bool trusts_sources;
    bool has_budget;
    bool plans; /* a repair has a goal that only a study knows */
    bool link_state;
    bool has_switch_cost;
    bool keep_repairing;
    bool churn;
    bool seeded;
} options;

/* Fills an `options`, and ends with a row that has no name. */
extern const option_row command_option_rows[];

/* Reports a wrong command line, and sets the options that others imply. The last of the `commands`
 * has no name. */
bool parse_options(const command *commands, int count, char **arguments, options *out);

/* Also after parsing has failed. */
void options_free(options *given);

#endif
