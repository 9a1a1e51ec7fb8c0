/* The commands and their options. One row describes an option for both the parser and --help. */
#ifndef KECM_CLI_OPTION_TABLE_H
#define KECM_CLI_OPTION_TABLE_H

#include "read/settings.h"
#include "write/formats.h"

/* The headings of --help, in order. A command takes all options of a section, or none. */
typedef enum option_section {
    SECTION_AUDIT,
    SECTION_PATHS,
    SECTION_SPANNER,
    SECTION_LENGTH,
    SECTION_REPAIR,
    SECTION_EVENTS,
    SECTION_RUN,
    SECTION_OFFERS,
    SECTION_SUPPLY,
    SECTION_RISKS,
    SECTION_INPUT, /* every command takes this one and the next */
    SECTION_OUTPUT,
    SECTION_COUNT
} option_section;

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
    name_set stated; /* the names of the options that were given */

    const char *graphs[MAX_GRAPH_FILES];
    size_t graph_count;
    read_settings reading;
    const char *encoding;
    const char *positions;
    const char *position_columns;
    unit_kind units;
    const char *offers;
    const char *offer_columns;
    const char *events;
    const char *output;
    const output_format *writer;
    const char *svg;
    bool json;
    bool takes_stdout; /* a file goes there, so the report must go elsewhere */

    name_set source_names;
    const char *sources; /* a file, or "declared" */
    const char *source_columns;
    const char *critical;
    const char *critical_columns;
    const char *weight;
    const char *rate;
    const char *risks;
    const char *risk_columns; /* of that table */
    const char *risk_column;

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

    parallel_mode parallel; /* as stated; `reading` has the one that holds */
    bool is_strict;
    bool may_use_distances; /* if there are coordinates */
    bool may_sketch;        /* the picture can do without them */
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
    bool keep_repairing;
    bool churn;
} options;

enum {
    MAX_OPTION_ROWS = 96
};

typedef struct option_row {
    option_section section;
    const char *name;
    const char *value; /* what --help calls the value, or NULL for a flag */

    /*
     * Stores the value in the field. Returns NULL, or for a wrong value what the option takes.
     * Without this function, `value` is a choice such as "keep|drop". Its field is an enum that
     * gets 1 for the first word and 2 for the second.
     */
    const char *(*take)(const char *value, void *field);
    size_t field; /* an offset into the options */
    const char *help;
} option_row;

/* Ends with a row that has no name. */
extern const option_row option_rows[];

/* Stores an option's value, or reports it. A flag's value is NULL. */
bool take_value(const option_row *entry, const char *value, options *out);

#endif
