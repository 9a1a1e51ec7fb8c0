/*
 * The one way to read a table of links, sites, offers, sources, critical sites or risks.
 * choose_columns() finds the header (header.c), and then gives each role of the table's kind a
 * column: by the user's picks, or else by the kind's own `settle`. That takes the ends from ends.h,
 * and other columns from find_column().
 */
#ifndef KECM_CLI_COLUMNS_H
#define KECM_CLI_COLUMNS_H

#include "model/requirements.h"
#include "read/ends.h"
#include "read/filter.h"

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

typedef struct table_reader table_reader;

/* A kind of table. Its roles are in the order that they have without a header. */
typedef struct schema {
    const role *roles[MAX_ROLES];
    size_t count;
    row_subject subject;
    bool (*settle)(table_reader *file); /* fills the map, unless the user has picked the columns */
} schema;

typedef enum column_choice {
    COLUMNS_BY_USER,
    COLUMNS_BY_TITLE,
    COLUMNS_BY_ORDER
} column_choice;

typedef struct column_map {
    size_t of[MAX_ROLES]; /* for each role a column, or NO_COLUMN */
    column_choice choice;
    bool contested; /* other columns could have been taken, so the JSON report lists these */
} column_map;

/* A reader with more to remember makes this its first member. */
struct table_reader {
    const read_settings *settings;
    network *net;
    const source *input; /* these three are only for a listing, which adds to the last two */
    link_set *offers;
    requirements *known;

    const schema *kind; /* the caller of a listing leaves this and the rest to it */
    const char *option; /* the one that picks the columns */
    table *rows;
    column_map map;
};

extern const role source_role;
extern const role target_role;
extern const role cost_role;

static inline const char *title_of(const table_reader *file, size_t column) {
    return row_field(file->rows->header, column);
}

static inline profile profile_of(const table_reader *file, size_t column) {
    return table_profile(file->rows, file->rows->next, column);
}

/* The sample below the header that has this kind's titles, or all of it with no header. */
sample data_by_titles(const table *rows, const schema *kind);

/* The sample below any caption and header, judging by shape alone. */
sample data_by_shape(const table *rows);

/* Whether the row names sites or links of the known network. */
bool is_known_row(const table *rows, const row *cells);

/* Likewise, or it starts with numbers or with names that other rows have. */
bool looks_like_data(const table *rows, const row *cells);

/* Whether one of the first `roles` has the column. */
bool is_taken(const column_map *map, size_t roles, size_t column);

/* Whether the row has a title for every role that is not optional. */
bool match_titles(const row *header, const schema *kind, column_map *map);

typedef bool (*column_test)(const table_reader *file, size_t column);

/* Of the columns that suit and have no role yet: the likeliest title, the first, or NO_COLUMN. */
size_t find_column(const table_reader *file, const char *titles, column_test suits);

/* Refuses the usual order of the columns if the header has a known title somewhere else. */
bool check_order(const table_reader *file);

/* These say what was taken. A doubt makes it an assumption, with the picks that confirm it. */
void announce_column(table_reader *file, size_t index, bool in_doubt);
void announce_ends(table_reader *file, const candidate *ends);

/* Fills the map, and moves the table to its first row of data. */
bool choose_columns(table_reader *file);

/* Announces the table's columns to a filter that has none yet. */
void filter_table(filter *picking, table *rows, const column_map *map);

/* Whether the row counts. */
bool filter_row(filter *picking, const row *cells);

/* Stores those of the row's values that have no role, if the command or an output needs them. */
bool keep_values(const table_reader *file, const row *cells, attribute_table *values, size_t owner);

/*
 * A listing speaks of a network that has been read: offers, sources, critical sites or risks. This
 * opens one, chooses its columns, and takes the rows that count. `link_ids` may be NULL.
 */
typedef bool (*row_taker)(table_reader *file, const row *cells);
bool read_listing(table_reader *file, const schema *kind, row_taker take, const name_set *link_ids);

#endif
