#include "commands/commands.h"

#include <string.h>

static void print_rows(const option_row *rows, option_section section) {
    for (const option_row *entry = rows; entry->name != NULL; entry++) {
        if (entry->section == section) {
            char usage[64];
            snprintf(usage, sizeof usage, "%s--%s %s",
                     strcmp(entry->name, "output") == 0 ? "-o, " : "", entry->name,
                     entry->value != NULL ? entry->value : "");
            printf("  %-23s %s\n", usage, entry->help);
        }
    }
}

static void print_options(void) {
    static const char *const headings[SECTION_COUNT] = {
        [SECTION_INPUT] = "Input",
        [SECTION_OFFERS] = "Links that repair and run may add (default: any absent pair)",
        [SECTION_SUPPLY] = "Who needs supply, for audit and repair (default: all sites alike)",
        [SECTION_RISKS] = "Links that fail together, for audit, paths and repair",
        [SECTION_AUDIT] = "For audit",
        [SECTION_PATHS] = "For paths",
        [SECTION_REPAIR] = "For repair",
        [SECTION_RUN] = "For run",
        [SECTION_OUTPUT] = "Output",
    };
    for (option_section section = 0; section < SECTION_COUNT; section++) {
        printf("\n%s:\n", headings[section]);
        print_rows(file_option_rows, section);
        print_rows(requirement_option_rows, section);
        print_rows(command_option_rows, section);
    }
    fputs("  -h, --help              print this help\n"
          "  -V, --version           print the version\n",
          stdout);
}

void print_help(void) {
    fputs("Usage: kecm check  GRAPH [-k K] [OPTION...]\n"
          "       kecm audit  GRAPH [-k K] [--all] [--without NAME] [OPTION...]\n"
          "       kecm paths  GRAPH U V [-k K] [--shortest] [OPTION...]\n"
          "       kecm repair GRAPH -k K [--survive-sites] [--prune] [OPTION...]\n"
          "       kecm run    GRAPH -k K --events FILE [--link-state] [OPTION...]\n"
          "       kecm run    GRAPH -k K --churn N [--link-state] [OPTION...]\n"
          "\n"
          "A network is K-edge-connected if it survives the loss of any K-1 links.\n"
          "\n"
          "  check    print its size, its edge connectivity and its weakest cut\n"
          "  audit    rank links, sites and risks by what they cut off (default K: 3)\n"
          "  paths    print the routes from U to V that share no link, and a smallest cut\n"
          "  repair   add few or cheap links until it is K-edge-connected\n"
          "  run      keep it K-edge-connected while links come and go\n"
          "\n"
          "Events are lines '+ u v [cost]' (a link comes up), '- u v' (it fails),\n"
          "'site-down u' and 'site-up u'. With --link-state, those between 'together'\n"
          "and 'end' are one step, and 'improve' looks for cheaper links.\n"
          "\n",
          stdout);
    fputs(graph_help, stdout);
    print_options();
    fputs("\n"
          "Examples:\n"
          "  kecm audit backbone.gml --svg weak.svg\n"
          "  kecm audit town.inp --sources declared --weight demand\n"
          "  kecm repair backbone.gml -k 3 --cost distance -o new.gml --svg new.svg\n"
          "  kecm repair sensors.csv -k 2 --radius 16 --svg mesh.svg\n"
          "  feed | kecm run backbone.gml -k 2 --link-state --cost distance --events -\n"
          "\n"
          "Exit status: 0 done; 1 repair, or a question with -k, ends below K; 2 a wrong\n"
          "command line or input; 3 output could not be written, or memory ran out.\n"
          "See also: man kecm\n",
          stdout);
}
