/* Finds the separator that splits a table's header and its first rows alike. */
#include "read/table.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"
#include "read/titles.h"

#include <string.h>

enum {
    ROWS_JUDGED = 200 /* many more than there can be captions */
};

/* How one separator splits the rows. */
typedef struct verdict {
    char separator;
    size_t rows;
    size_t split_rows;        /* into two or more fields */
    size_t alike_rows;        /* the most that are split into the same number of fields */
    size_t recurring;         /* names that stand in both of the first two columns */
    size_t width;             /* of the last row */
    bool headed;              /* the first row that it splits is a header of links */
    bool always_before_blank; /* as punctuation is in "Troy, NY" */
    bool ragged;
    bool second_column_used;
    bool joins_numbers; /* a first field is like "1 2" */
    bool commas_are_decimal;
} verdict;

/* Whether the separator stands outside quotes, and outside NetworkX's tuples and attributes. */
static bool separates(const row *cells, char separator) {
    bool quoted = false;
    for (const char *c = cells->start; c < cells->end; c++) {
        c += !quoted && (c == cells->start || c[-1] == ' ') ? tuple_length(c) : 0;
        quoted = quoted != (*c == '"');
        if (!quoted && (starts_with(c, " {") || starts_with(c, " # "))) {
            return false;
        }
        if (!quoted && *c == separator) {
            return separator != '\t' || c == cells->start || (c[-1] != ',' && c[-1] != ';');
        }
    }
    return false;
}

static bool has_only_decimal_commas(const row *cells) {
    for (size_t i = 0; i < cells->width; i++) {
        const char *text = row_field(cells, i);
        if (strchr(text, ',') != NULL && !cells->fields[i].quoted &&
            (!parse_real(text, NULL) || *text == ',' || text[strlen(text) - 1] == ',')) {
            return false;
        }
    }
    return cells->width >= 2;
}

static bool is_two_numbers(const char *text) {
    uint64_t first = 0;
    return scan_count(&text, &first) && *text == ' ' && parse_count(skip_blanks(text), NULL);
}

static bool is_always_before_blank(const row *cells, char separator) {
    for (const char *c = cells->start; c < cells->end; c++) {
        if (*c == separator && c[1] != ' ') {
            return false;
        }
    }
    return true;
}

static void judge_row(verdict *result, const row *cells, bool valid) {
    result->ragged |= result->rows > 0 && cells->width != result->width;
    result->second_column_used |= *row_field(cells, 1) != '\0';
    result->joins_numbers |= is_two_numbers(row_field(cells, 0));
    result->commas_are_decimal &= valid && has_only_decimal_commas(cells);
    result->always_before_blank &= is_always_before_blank(cells, result->separator);
    result->width = cells->width;
    result->rows++;
}

static verdict judge(const char *text, char separator) {
    const verdict fresh = {
        .separator = separator, .commas_are_decimal = true, .always_before_blank = true};
    verdict result = fresh;
    uint8_t rows_with[MAX_COLUMNS + 1] = {0}; /* this many fields */
    name_set columns[2] = {{.count = 0}, {.count = 0}};
    row cells = {0};
    while (*text != '\0' && result.rows < ROWS_JUDGED) {
        if (is_blank_line(text) || is_comment_line(text)) {
            text = after_line(text);
            continue;
        }
        const bool valid = row_split(&cells, text, separator) == NULL;
        if ((valid || cells.count == MAX_COLUMNS) && separates(&cells, separator)) {
            if (result.split_rows == 0 && separator != ' ' &&
                list_titled_pairs(&cells).surest.fit > FIT_LOOSE) {
                result = fresh; /* the rows above were captions */
                result.headed = true;
            }
            result.split_rows++;
            const size_t alike = ++rows_with[cells.count];
            result.alike_rows = alike > result.alike_rows ? alike : result.alike_rows;
            names_add(&columns[0], row_field(&cells, 0));
            names_add(&columns[1], row_field(&cells, 1));
        }
        judge_row(&result, &cells, valid);
        text = cells.end;
    }
    for (uint32_t i = 0; i < columns[0].count; i++) {
        const char *name = names_get(&columns[0], i);
        result.recurring += *name != '\0' && names_find(&columns[1], name) != NO_NAME;
    }
    names_free(&columns[0]);
    names_free(&columns[1]);
    row_free(&cells);
    return result;
}

/* Tabs may only line columns up, and commas may stand inside numbers. */
static bool yields_to_blanks(const verdict *tried, const verdict *blanks) {
    const bool aligning = tried->separator == '\t' && !blanks->ragged &&
                          (tried->ragged || tried->joins_numbers || !tried->second_column_used);
    const bool decimal = tried->separator == ',' && blanks->commas_are_decimal;
    const bool inside_names = !tried->headed && tried->recurring == 0 && blanks->recurring > 0 &&
                              blanks->alike_rows == blanks->rows;
    return aligning || decimal || inside_names;
}

/* Above 0 if the later of SEPARATORS fits better, and 0 if they fit equally. */
static int compare(const verdict *earlier, const verdict *later) {
    if (earlier->headed != later->headed) {
        return later->headed ? 1 : -1;
    }
    if (later->separator == ',' && earlier->commas_are_decimal) {
        return -1;
    }
    if ((earlier->recurring > 0) != (later->recurring > 0)) {
        return later->recurring > 0 ? 1 : -1;
    }
    if (earlier->alike_rows != later->alike_rows) {
        return later->alike_rows > earlier->alike_rows ? 1 : -1;
    }
    if (earlier->separator == '\t' || earlier->always_before_blank != later->always_before_blank) {
        return earlier->separator != '\t' && earlier->always_before_blank ? 1 : -1;
    }
    return 0;
}

void choose_separator(const char *text, place file, char *separator) {
    if (*separator == ' ' || (*separator != '\0' && judge(text, *separator).split_rows > 0)) {
        return;
    }
    if (*separator != '\0') {
        note_at(file, "--separator does not apply here: it splits no row");
    }
    const verdict blanks = judge(text, ' ');
    verdict best = blanks;
    char tied = '\0';
    for (const char *candidate = SEPARATORS; *candidate != ' '; candidate++) {
        const verdict tried = judge(text, *candidate);
        if (tried.split_rows == 0 || 2 * tried.split_rows < tried.rows) {
            continue;
        }
        const int order = best.separator == ' ' ? 1 : compare(&best, &tried);
        if (order > 0) {
            best = tried;
            tied = '\0';
        } else if (order == 0) {
            tied = tried.separator;
        }
    }
    *separator = (char)(yields_to_blanks(&best, &blanks) ? ' ' : best.separator);
    if (tied != '\0' && *separator != ' ') {
        assume_at(file,
                  "took '%c' as the separator, though '%c' splits the rows equally well; give "
                  "--separator '%c' or --separator '%c'",
                  best.separator, tied, best.separator, tied);
    }
}
