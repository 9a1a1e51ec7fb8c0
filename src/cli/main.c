/*
 * The kecm program. Its folders are layers, each using only those before it: base, model, read,
 * write, analysis, draw, commands. Of the library it knows only the public header.
 */
#include "commands/commands.h"
#include "commands/files.h"
#include "commands/options.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

static const command commands[] = {
    {.name = "check",
     .perform = check_network,
     .usage = "GRAPH [-k K]\n",
     .summary = "print its size, its edge connectivity and its weakest cut",
     .examples = "  kecm check backbone.gml -k 2\n"
                 "  kecm check town.inp -o town.graphml\n"},
    {.name = "audit",
     .perform = audit_network,
     .sections = 1U << SECTION_SUPPLY | 1U << SECTION_RISKS | 1U << SECTION_AUDIT,
     .counts_parallel = true,
     .may_sketch = true,
     .usage = "GRAPH [-k K] [--all] [--without NAME]\n",
     .summary = "rank links, sites and risks by what they cut off (default K: 3)",
     .examples = "  kecm audit backbone.gml --svg weak.svg\n"
                 "  kecm audit town.inp --sources declared --weight demand\n"
                 "  kecm audit town.inp --sources declared --without Mill\n"},
    {.name = "paths",
     .perform = show_paths,
     .sections = 1U << SECTION_RISKS | 1U << SECTION_LENGTH | 1U << SECTION_PATHS,
     .counts_parallel = true,
     .takes_ends = true,
     .usage = "GRAPH U V [-k K] [--shortest] [--risk-disjoint]\n",
     .summary = "print the routes from U to V that share no link, and a smallest cut",
     .examples =
         "  kecm paths backbone.gml Gullport Ashdown\n"
         "  kecm paths backbone.gml Westhaven Eastwick --shortest --svg routes.svg\n"
         "  kecm paths backbone.gml Westhaven Eastwick --risks ducts.csv --risk-disjoint\n"},
    {.name = "repair",
     .perform = repair_network,
     .sections =
         1U << SECTION_OFFERS | 1U << SECTION_SUPPLY | 1U << SECTION_RISKS | 1U << SECTION_REPAIR,
     .needs_k = true,
     .usage = "GRAPH -k K [--survive-sites] [--prune]\n"
              "GRAPH --budget B|all [--rate COLUMN]\n",
     .summary = "add few or cheap links until it is K-edge-connected",
     .examples = "  kecm repair backbone.gml -k 3 --cost distance -o new.gml --svg new.svg\n"
                 "  kecm repair sensors.csv -k 2 --radius 16 --svg mesh.svg\n"
                 "  kecm repair town.inp --budget 900 --cost distance --sources declared\n"},
    {.name = "run",
     .perform = run_network,
     .sections = 1U << SECTION_OFFERS | 1U << SECTION_EVENTS | 1U << SECTION_RUN,
     .needs_k = true,
     .is_live = true,
     .usage = "GRAPH -k K --events FILE [--link-state]\n"
              "GRAPH -k K --churn N [--link-state]\n",
     .summary = "keep it K-edge-connected while links come and go",
     .details = "Events are lines '+ u v [cost]' (a link comes up), '- u v' (it fails),\n"
                "'site-down u' and 'site-up u'. With --link-state, those between 'together'\n"
                "and 'end' are one step, and 'improve' looks for cheaper links.\n",
     .examples = "  kecm run backbone.gml -k 2 --link-state --events outage.events\n"
                 "  kecm run backbone.gml -k 2 --churn 1000\n"},
    {.name = "spanner",
     .perform = thin_network,
     .sections = 1U << SECTION_SPANNER | 1U << SECTION_LENGTH | 1U << SECTION_EVENTS,
     .counts_parallel = true,
     .may_sketch = true,
     .usage = "GRAPH [-k K] [--stretch T] [--events FILE]\n",
     .summary = "keep few links whose paths stay short if K-1 links or sites fail",
     .details = "K is 2 by default. Events are those of run --link-state, and 'improve' plans\n"
                "afresh.\n",
     .examples = "  kecm spanner backbone.gml -k 2 --stretch 3 -o thin.gml\n"
                 "  kecm spanner sensors.csv --radius 24 --svg mesh.svg\n"
                 "  kecm spanner backbone.gml --events outage.events\n"},
    {0},
};

static exit_code obey(const options *given) {
    if (given->shows_help) {
        print_help(commands, given->action);
        return EXIT_DONE;
    }
    if (given->shows_version) {
        printf("kecm %s\n", kecm_version_string());
        return EXIT_DONE;
    }
    if (!check_outputs(given)) {
        return EXIT_SYSTEM;
    }
    job work;
    const exit_code code = job_load(&work, given) ? given->action->perform(&work) : EXIT_BAD_INPUT;
    job_free(&work);
    return is_assumption_refused() ? EXIT_BAD_INPUT : code;
}

int main(int count, char **arguments) {
    signal(SIGXFSZ, SIG_IGN); /* a file that grows too large is an error to report */
    options given;
    const exit_code code =
        parse_options(commands, count, arguments, &given) ? obey(&given) : EXIT_BAD_INPUT;
    options_free(&given);
    errno = EIO;
    if (fflush(stdout) != 0 || ferror(stdout) != 0) {
        fail("cannot write to standard output: %s", strerror(errno));
        return EXIT_SYSTEM;
    }
    return (int)code;
}
