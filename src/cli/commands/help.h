/* kecm --help, and kecm COMMAND --help. */
#ifndef KECM_CLI_HELP_H
#define KECM_CLI_HELP_H

#include "commands/options.h"

/* Describes the chosen command, or all of them if that is NULL. */
void print_help(const command *commands, const command *chosen);

#endif
