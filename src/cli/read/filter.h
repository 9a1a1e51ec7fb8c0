/*
 * Decides which rows of a file count: by --where, and by the columns that say what is in service.
 * Links in any format pass through it, and so do the rows of the other five tables. A reader hands
 * over the values of a row, and then asks whether the row counts.
 */
#ifndef KECM_CLI_FILTER_H
#define KECM_CLI_FILTER_H

#include "read/service.h"
#include "read/settings.h"

/* What the rows of a file are. */
typedef enum row_subject {
    OF_LINKS,
    OF_SITES,
    OF_SOURCES,
    OF_CRITICAL,
    OF_RISKS,
    OF_OFFERS
} row_subject;

typedef struct filter_column {
    uint32_t conditions; /* a bit for each condition on it */
    service_column service;
    bool holds_codes;
    service_state state; /* of `value`, which is the current row's */
    buffer value;
    bool states_service;               /* some value plainly means "in service" */
    size_t counts[OUT_OF_SERVICE + 1]; /* of the rows that --where picked, by state */
    name_set doubted;                  /* their first values of SERVICE_UNKNOWN or worse */
} filter_column;

typedef struct filter {
    row_subject subject;
    const read_settings *settings;
    network *net;
    place file;
    bool only_warns;    /* a row counts whatever its status */
    bool knows_columns; /* all were announced before the first row */

    condition_list conditions; /* without their prefixes */
    uint32_t own;              /* those that are meant for this file */
    uint32_t found;            /* those whose column it has */
    name_set titles;
    filter_column *columns; /* by title */

    uint32_t matches;    /* the conditions whose value the current row has */
    service_state state; /* the worst of its values */
    size_t unpicked;
    bool told_of_numbers;
} filter;

void filter_open(filter *rows, row_subject subject, place file, const read_settings *settings,
                 network *net);

/* Returns the column's index in `columns`. `number` is its place in a table from 1, or 0. */
uint32_t filter_find(filter *rows, const char *title, size_t number);

/* Gives a meaning to a column whose title has none, unless the user has settled it. */
void filter_suspect(filter *rows, uint32_t column, service_column service);

/* Whether filter_value() needs the column's values. */
static inline bool filter_wants(const filter *rows, uint32_t column) {
    return rows->columns[column].conditions != 0 ||
           rows->columns[column].service != SERVICE_UNRELATED;
}

void filter_value(filter *rows, uint32_t index, const char *text);

/* Ends the current row, and returns whether it counts. */
bool filter_admits(filter *rows);

/* Says what was left out, and what was kept in doubt. */
void filter_report(const filter *rows);

void filter_close(filter *rows);

#endif
