/*
 * Finds where a table's data begins, below any title and header, and what each column means.
 *
 * The header is the first row that has a known title for each role, or else a row of words above
 * numbers. Then the user's picks, ends.h or the titles give the columns, and failing all, their
 * order. Tables that speak of a known network find their header by its names instead: see
 * listing.h.
 */
#ifndef KECM_CLI_COLUMNS_H
#define KECM_CLI_COLUMNS_H

#include "read/filter.h"
#include "read/table.h"

enum {
    MAX_ROLES = 4
};

/* What a column can be for. */
typedef struct role {
    const char *meaning; /* as the JSON report has it */
    const char *titles;  /* in lower case without punctuation, the likeliest first */
    bool numeric;
    bool optional;
} role;

/* The columns of one kind of table, in their order when it has no header. */
typedef struct schema {
    const role *roles[MAX_ROLES];
    size_t count;
    const char *option; /* the one that picks its columns, or NULL */
    bool has_ends;      /* its first two roles are the ends of a link */
} schema;

typedef enum column_choice {
    COLUMNS_BY_USER,
    COLUMNS_BY_TITLE,
    COLUMNS_BY_ORDER
} column_choice;

typedef struct column_map {
    size_t of[MAX_ROLES]; /* for each role a column, or NO_COLUMN */
    column_choice choice;
    bool contested; /* other columns could have been taken */
} column_map;

extern const role source_role;
extern const role target_role;
extern const role cost_role;

/* Whether one of the first `roles` has the column. */
bool is_taken(const column_map *map, size_t roles, size_t column);

/* Whether the row has a title for every role that is not optional. */
bool match_titles(const row *header, const schema *kind, column_map *map);

/* The table's header if it is of this kind, or NULL. */
const row *header_of(const table *rows, const schema *kind);

/* The sample below any title and header, judging by shape alone. */
sample data_by_shape(const table *rows);

/*
 * Maps roles to columns, and moves the table to its first row of data. `picks` is the user's list
 * of numbers or titles, or NULL. A row that names a vertex of `known`, if given, is data.
 */
bool choose_columns(table *rows, const schema *kind, const char *picks, network *known,
                    column_map *map);

/* Two steps of that, for a reader that has found the header itself. */
bool pick_columns(table *rows, const schema *kind, const char *picks, column_map *map);
void begin_rows(table *rows, bool titled, network *known);

/* Announces the table's columns to a filter that has none yet. */
void filter_table(filter *picking, table *rows, const column_map *map);

/* Whether the row counts. */
bool filter_row(filter *picking, const row *cells);

/* Keeps the columns for the JSON report, if others could have been taken. */
void record_columns(const table *rows, const schema *kind, const column_map *map, network *net);

#endif
