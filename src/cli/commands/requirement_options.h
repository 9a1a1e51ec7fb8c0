/* The options that state the requirements: sources, weights, risks and rates. */
#ifndef KECM_CLI_REQUIREMENT_OPTIONS_H
#define KECM_CLI_REQUIREMENT_OPTIONS_H

#include "commands/file_options.h"
#include "model/requirements.h"

/* What was not given is NULL or empty. */
typedef struct requirement_options {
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
} requirement_options;

/* Fills a requirement_options, and ends with a row that has no name. */
extern const option_row requirement_option_rows[];

/* Tells the options of the files what these need of them. Returns whether any was given. */
bool settle_requirement_options(const requirement_options *given, file_options *files);

/* These two report what is wrong. The second comes once the offers have been read as well. */
bool load_requirements(const requirement_options *given, const file_options *files, network *net,
                       requirements *known);
bool load_risks(const requirement_options *given, const file_options *files, network *net,
                const link_set *offers, requirements *known);

#endif
