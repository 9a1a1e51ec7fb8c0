/*
 * Splits one row of a table into fields, by RFC 4180 with any separator. Blanks around a field do
 * not count, and single or typographic quotes work too. The separator ' ' means any run of blanks.
 */
#ifndef KECM_CLI_ROW_H
#define KECM_CLI_ROW_H

#include "base/number.h"
#include "model/network.h"

/* The separators that are guessed, the most telling first. */
#define SEPARATORS "\t;,| "

/* No column. Its field is empty in every row. */
#define NO_COLUMN SIZE_MAX

typedef struct field {
    size_t start;
    bool quoted;
} field;

typedef struct row {
    size_t width;           /* without empty fields at the end */
    size_t count;           /* with them */
    const char *dictionary; /* the attributes that NetworkX writes after a link, or NULL */
    place where;
    const char *start; /* in the input */
    const char *end;   /* past the line end */

    buffer text;
    field *fields;
    size_t capacity;
} row;

/* Splits the row at `text`, reusing the memory of `out`. Returns NULL, or what is wrong. */
const char *row_split(row *out, const char *text, char separator);

/* These build a row that does not come from a table's text. */
void row_clear(row *cells);
void row_append(row *cells, const char *text);

/* "" past the row's width, and in a NULL row such as a missing header. */
const char *row_field(const row *cells, size_t column);

bool has_numbers(const row *cells);

/* As network_find(), for a field in which 12.0 may stand for 12. */
kecm_vertex row_find_vertex(const row *cells, size_t column, network *net);

/* Finds the vertex that a field names, and if `may_add`, adds a new one. Reports failure. */
bool row_vertex(const row *cells, size_t column, network *net, bool may_add, kecm_vertex *v);

/* The length of the Python tuple at `text`, such as (0, 1), or 0. */
size_t tuple_length(const char *text);

/* Hands over a field as an attribute. What was in quotes is text. */
named_value row_value(const row *cells, size_t column, const char *key);

void row_free(row *cells);

/* Whether the line holds nothing but blanks and separators. */
bool is_blank_line(const char *line);

/* Whether it starts with #, % or //, or is a Markdown fence. */
bool is_comment_line(const char *line);

/* Whether a spreadsheet would compute the text, were any apostrophes before it removed. */
bool looks_like_formula(const char *text);

#endif
