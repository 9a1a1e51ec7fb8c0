/* The command line. The last of the `commands` has no name. */
#ifndef KECM_CLI_OPTIONS_H
#define KECM_CLI_OPTIONS_H

#include "commands/option_table.h"

/* Reports a wrong command line, and sets the options that others imply. */
bool parse_options(const command *commands, int count, char **arguments, options *out);

/* Also after parsing has failed. */
void options_free(options *given);

/* Describes the chosen command, or all of them if that is NULL. */
void print_help(const command *commands, const command *chosen);

#endif
