/* The rows of a table. The first of them are kept as a sample, from which its layout is guessed. */
#ifndef KECM_CLI_TABLE_H
#define KECM_CLI_TABLE_H

#include "read/cursor.h"
#include "read/row.h"
#include "read/settings.h"
#include "read/source.h"

enum {
    SAMPLE_ROWS = 256 /* enough for names to recur, and few enough to compare all with all */
};

/* The first rows of data of a table. */
typedef struct sample {
    const row *header; /* or NULL */
    const row *rows;
    size_t count;
    size_t width;
    network *known; /* whose vertices the rows may name, or NULL */
    bool unordered; /* only titles can make two columns the ends */
} sample;

typedef enum value_form {
    FORM_BLANK,
    FORM_WHOLE,
    FORM_YEAR,
    FORM_FRACTION,
    FORM_TIME,
    FORM_PORT, /* such as eth0 or Gi0/1 */
    FORM_CODE, /* any other text with a digit */
    FORM_WORD,
    FORM_COUNT
} value_form;

/* What the values in one column of a sample are like. */
typedef struct profile {
    size_t forms[FORM_COUNT];
    size_t texts;     /* neither numbers nor blanks */
    size_t sites;     /* of the known network */
    bool is_numeric;  /* most are numbers */
    bool is_key;      /* no two are equal */
    bool counts_up;   /* they rise, as 7, 8, 12 and L1, L2, L3 do */
    bool counts_rows; /* likewise, but never past the number of rows */
} profile;

profile profile_column(const sample *data, size_t column);

typedef struct table {
    char separator;
    row *sample;
    size_t sample_count;
    size_t width;      /* the commonest in the sample */
    row comment;       /* the last comment above the first row, which may name the columns */
    const row *header; /* or NULL */
    size_t next;       /* the first row of data in the sample */
    bool failed;

    network *known;           /* whose vertices the rows may name, or NULL */
    bool is_listing;          /* they may name no others */
    const name_set *link_ids; /* which they may name too, or NULL */
    name_set hash_names;      /* fields that start with #, once a row has needed them */
    bool told_of_hash[2];     /* in a comment, and in data */
    text_cursor top;          /* where the first row or comment starts */
    text_cursor cursor;
    row current;
    bool *decimal_commas; /* by column, once a number has needed it */
    name_set titles;      /* by column, and all different */
} table;

/* For a message about the table as a whole. */
static inline place table_file(const table *rows) {
    return (place){rows->cursor.where.file, 0};
}

static inline size_t table_width(const table *rows) {
    return rows->header != NULL ? rows->header->width : rows->width;
}

/* The source must have been read. `separator` may be '\0'. Close the table even if this fails. */
bool table_open(table *rows, const source *input, char separator);

/* `*separator` is the user's choice, which stands if it splits any row, or '\0'. Warns of a tie. */
void choose_separator(const char *text, place file, char *separator);

/* Sets `width` again, after the sample has changed. */
void table_measure(table *rows);

/* The rows of the sample from `first` on, under `header`. */
sample table_sample(const table *rows, const row *header, size_t first);

/* Those from `next` on, under the table's own header. */
static inline sample table_data(const table *rows) {
    return table_sample(rows, rows->header, rows->next);
}

static inline profile table_profile(const table *rows, size_t first, size_t column) {
    const sample data = table_sample(rows, NULL, first);
    return profile_column(&data, column);
}

/* Moves to the first row of data, once `header` and `next` are settled. */
void table_start(table *rows);

/* The next row that holds data, valid until the next call. NULL at the end, or if `failed`. */
const row *table_next(table *rows);

/* Whether it is a square of numbers with 0 on its diagonal, or the same labels above and beside. */
bool table_is_matrix(const table *rows);

/* Reads a number, and reports a field that is none. `meaning` is a noun for the message. */
bool table_number(const row *cells, size_t column, const char *meaning, double *value);

/* Likewise for a cost, a weight or a rate, which must be neither ambiguous nor negative. */
bool table_amount(table *rows, const row *cells, size_t column, const char *meaning, double *value);

/* The column's title, or one like "column_3" if it has none. Valid until the next call. */
const char *table_title(table *rows, size_t column);

/* Reports a number whose mark could be a decimal one or could separate thousands. */
bool table_check_mark(table *rows, const row *cells, size_t column);

/* Reports a row with more fields than the header, or if there is none, than most rows. */
bool table_check_width(const table *rows, const row *cells);

void table_close(table *rows);

#endif
