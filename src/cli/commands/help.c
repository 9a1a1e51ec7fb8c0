/* kecm --help, and kecm COMMAND --help. */
#include "commands/options.h"

#include "base/text.h"

#include <string.h>

static void print_rows(option_section section) {
    for (const option_row *entry = option_rows; entry->name != NULL; entry++) {
        if (entry->section == section) {
            const phrase usage =
                phrase_of("%s--%s %s", strcmp(entry->name, "output") == 0 ? "-o, " : "",
                          entry->name, entry->value != NULL ? entry->value : "");
            printf("  %-23s %s\n", usage.text, entry->help);
        }
    }
}

/* In the help for all commands, a heading names those that take its options. */
static void print_heading(const command *commands, const command *chosen, option_section section) {
    static const char *const headings[SECTION_COUNT] = {
        [SECTION_OFFERS] = "Links that may be added, by default any absent pair",
        [SECTION_SUPPLY] = "Who needs supply, by default all sites alike",
        [SECTION_RISKS] = "What fails together",
        [SECTION_AUDIT] = "What to list",
        [SECTION_PATHS] = "Which routes",
        [SECTION_SPANNER] = "How thin",
        [SECTION_LENGTH] = "The length of a link",
        [SECTION_REPAIR] = "The goal",
        [SECTION_EVENTS] = "Events",
        [SECTION_RUN] = "How to run",
        [SECTION_INPUT] = "Input",
        [SECTION_OUTPUT] = "Output",
    };
    printf("\n%s", headings[section]);
    if (chosen == NULL && section < SECTION_INPUT) {
        const char *before = " (";
        for (const command *next = commands; next->name != NULL; next++) {
            if (takes_section(next, section)) {
                printf("%s%s", before, next->name);
                before = ", ";
            }
        }
        putchar(')');
    }
    puts(":");
}

static void print_options(const command *commands, const command *chosen) {
    fputs("GRAPH is one or more files: an edge list, CSV, GML, GraphML, node-link JSON,\n"
          "NetJSON, GeoJSON, MATPOWER, EPANET, METIS, Matrix Market, or a table of sites.\n"
          "Any one input may be '-', standard input.\n",
          stdout);
    for (option_section section = 0; section < SECTION_COUNT; section++) {
        if (chosen == NULL || takes_section(chosen, section)) {
            print_heading(commands, chosen, section);
            print_rows(section);
        }
    }
    fputs("  -h, --help              print this help\n"
          "  -V, --version           print the version\n",
          stdout);
}

static void print_usage(const command *action, bool is_first) {
    for (const char *line = action->usage; *line != '\0'; line = after_line(line)) {
        printf("%-6s kecm %s %.*s [OPTION...]\n", is_first && line == action->usage ? "Usage:" : "",
               action->name, (int)strcspn(line, "\n"), line);
    }
}

void print_help(const command *commands, const command *chosen) {
    const command *first = chosen != NULL ? chosen : commands;
    const command *last = first;
    while (chosen == NULL && last[1].name != NULL) {
        last++;
    }
    for (const command *next = first; next <= last; next++) {
        print_usage(next, next == first);
    }
    puts("\nA network is K-edge-connected if it survives the loss of any K-1 links.\n");
    for (const command *next = first; next <= last; next++) {
        printf("  %-8s %s\n", next->name, next->summary);
    }
    if (chosen == NULL) {
        puts("\nkecm COMMAND --help shows one command's options, and examples.\n");
    } else {
        printf("\nExamples:\n%s\n", chosen->examples);
        if (chosen->details != NULL) {
            puts(chosen->details);
        }
    }
    print_options(commands, chosen);
    fputs("\n"
          "Exit status: 0 done; 1 repair, or a question with -k, ends below K; 2 a wrong\n"
          "command line or input; 3 output could not be written, or memory ran out.\n"
          "See also: man kecm\n",
          stdout);
}
