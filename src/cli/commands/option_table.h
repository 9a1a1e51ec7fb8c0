/* One row describes an option for both the parser and --help. */
#ifndef KECM_CLI_OPTION_TABLE_H
#define KECM_CLI_OPTION_TABLE_H

#include <stdbool.h>
#include <stddef.h>

#define SEE_HELP "; see kecm --help"

/* The headings of --help, in order. A command takes all options of a section, or none. */
typedef enum option_section {
    SECTION_AUDIT,
    SECTION_PATHS,
    SECTION_SPANNER,
    SECTION_LENGTH,
    SECTION_REPAIR,
    SECTION_EVENTS,
    SECTION_RUN,
    SECTION_OFFERS,
    SECTION_SUPPLY,
    SECTION_RISKS,
    SECTION_INPUT, /* every command takes this one and the next */
    SECTION_OUTPUT,
    SECTION_COUNT
} option_section;

/* Checks the value and stores it in the field, or reports it. A flag's value is NULL. */
typedef bool option_taker(const char *value, void *field);

typedef struct option_row {
    option_section section;
    const char *name;
    const char *value; /* what --help calls the value, or NULL for a flag */
    option_taker *take;
    size_t field; /* an offset into the structure that the table fills */
    const char *help;
} option_row;

bool take_flag(const char *value, void *field); /* sets a bool */
bool take_text(const char *value, void *field); /* sets a const char *, once */
bool take_name(const char *value, void *field); /* adds to a name_set */

/* Returns `good`, after reporting what the option takes if that is false. */
bool expect_value(bool good, const char *option, const char *wanted, const char *value);

#endif
