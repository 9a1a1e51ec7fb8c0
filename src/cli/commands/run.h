/* What the two forms of kecm run share. */
#ifndef KECM_CLI_RUN_H
#define KECM_CLI_RUN_H

#include "commands/switchboard.h"

/* Starts the board too if there is link state, and warns if the network is degraded. */
void start_run(maintained_graph *live, switchboard *board, job *work);

#endif
