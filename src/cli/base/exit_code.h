/* The program's exit status. */
#ifndef KECM_CLI_EXIT_CODE_H
#define KECM_CLI_EXIT_CODE_H

typedef enum exit_code {
    EXIT_DONE = 0,
    EXIT_DEGRADED = 1,  /* the network is not k-edge-connected */
    EXIT_BAD_INPUT = 2, /* a wrong command line or input file */
    EXIT_SYSTEM = 3     /* output could not be written, or memory ran out */
} exit_code;

#endif
