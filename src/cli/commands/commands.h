/* What the program can be asked to do. */
#ifndef KECM_CLI_COMMANDS_H
#define KECM_CLI_COMMANDS_H

#include "commands/job.h"

exit_code check_network(job *work);
exit_code audit_network(job *work);
exit_code show_paths(job *work);
exit_code repair_network(job *work);
exit_code run_network(job *work);
exit_code thin_network(job *work);

/* The form of repair that has a file of its own. */
exit_code plan_network(job *work);

#endif
