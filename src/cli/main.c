/*
 * The kecm program. Its folders are layers, each using only those before it: base, model, read,
 * write, analysis, draw, commands. Of the library it knows only the public header.
 */
#include "commands/commands.h"
#include "commands/files.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

static exit_code perform(job *work) {
    switch (work->given->action) {
    case COMMAND_CHECK:
        return check_network(work);
    case COMMAND_AUDIT:
        return audit_network(work);
    case COMMAND_PATHS:
        return show_paths(work);
    case COMMAND_REPAIR:
        return work->given->plans ? plan_network(work) : repair_network(work);
    default:
        return work->given->churn ? run_churn(work) : run_events(work);
    }
}

static exit_code obey(const options *given) {
    if (given->action == COMMAND_HELP) {
        print_help();
        return EXIT_DONE;
    }
    if (given->action == COMMAND_VERSION) {
        printf("kecm %s\n", kecm_version_string());
        return EXIT_DONE;
    }
    if (!check_outputs(&given->files)) {
        return EXIT_SYSTEM;
    }
    job work;
    const exit_code code = job_load(&work, given) ? perform(&work) : EXIT_BAD_INPUT;
    job_free(&work);
    return is_assumption_refused() ? EXIT_BAD_INPUT : code;
}

int main(int count, char **arguments) {
    signal(SIGXFSZ, SIG_IGN); /* a file that grows too large is an error to report */
    options given;
    const exit_code code = parse_options(count, arguments, &given) ? obey(&given) : EXIT_BAD_INPUT;
    options_free(&given);
    errno = EIO;
    if (fflush(stdout) != 0 || ferror(stdout) != 0) {
        fail("cannot write to standard output: %s", strerror(errno));
        return EXIT_SYSTEM;
    }
    return (int)code;
}
