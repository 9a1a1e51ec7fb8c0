#include "read/table.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_spreadsheet_error(const char *line) {
    static const char *const errors[] = {"#N/A", "#DIV/", "#REF!", "#VALUE!", "#NAME?", "#NUM!"};
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        if (starts_with(line, errors[i])) {
            return true;
        }
    }
    return false;
}

static bool may_start_with_name(const char *line) {
    return line[0] == '#' && (unsigned char)line[1] > ' ' && !is_spreadsheet_error(line);
}

/* Finds the fields that start with # but do not start a line, and so are surely no comment. */
static void collect_hash_names(table *rows) {
    row cells = {0};
    names_add(&rows->hash_names, "");
    for (const char *line = rows->top.at, *end = NULL; *line != '\0'; line = end) {
        end = after_line(line);
        if (memchr(line + 1, '#', (size_t)(end - line) - 1) != NULL &&
            (!is_comment_line(line) || may_start_with_name(line)) &&
            row_split(&cells, line, rows->separator) == NULL) {
            for (size_t column = *line == '#'; column < cells.width; column++) {
                if (*row_field(&cells, column) == '#') {
                    names_add(&rows->hash_names, row_field(&cells, column));
                }
            }
        }
    }
    row_free(&cells);
}

/* Whether a row's first field, such as #ops, is a name elsewhere, or all rows start like it. */
static bool is_hash_name(table *rows, const char *text) {
    if (rows->known != NULL && network_find(rows->known, text) != KECM_NO_VERTEX) {
        return true;
    }
    if (rows->hash_names.count == 0) {
        collect_hash_names(rows);
    }
    return names_find(&rows->hash_names, text) != NO_NAME ||
           (rows->known == NULL && rows->next > 0 && rows->next == rows->sample_count);
}

/* Whether a line that looks like a comment is a row of data. The sample has no such rows. */
static bool is_hash_row(table *rows, row *scratch) {
    const char *line = rows->cursor.at;
    if (rows->width == 0) {
        return false;
    }
    const size_t width = table_width(rows);
    const bool shaped = may_start_with_name(line) &&
                        row_split(scratch, line, rows->separator) == NULL &&
                        scratch->width <= width && scratch->count >= width;
    const bool data = shaped && is_hash_name(rows, row_field(scratch, 0));
    const bool doubtful = (shaped && line > rows->sample[0].start) || is_spreadsheet_error(line) ||
                          (line[0] == '#' && is_digit(line[1]));
    if ((data || doubtful) && !rows->told_of_hash[data]) {
        rows->told_of_hash[data] = true;
        warning_at(rows->cursor.where, "rows like this one are %s",
                   data ? "data; put a space after # to make a comment"
                        : "comments; put quotes around a name that starts with #");
    }
    return data;
}

static bool read_row(table *rows, row *out) {
    while (*rows->cursor.at != '\0' && !rows->failed) {
        if (is_comment_line(rows->cursor.at) && !is_hash_row(rows, out)) {
            advance(&rows->cursor, after_line(rows->cursor.at));
            continue;
        }
        const char *problem = row_split(out, rows->cursor.at, rows->separator);
        out->where = rows->cursor.where;
        rows->failed = problem != NULL && !fail_at(rows->cursor.where, "%s", problem);
        advance(&rows->cursor, out->end);
        if (!rows->failed && out->width > 0 && !is_blank_line(out->start)) {
            return true;
        }
    }
    return false;
}

/* Excel's "sep=;" on the first line names the separator. */
static void settle_separator(table *rows) {
    const char *text = rows->cursor.at;
    if (starts_with(text, "sep=") && text[4] > '\0' && text[4] != '\n' && text[4] != '"' &&
        text[5] == '\n') {
        rows->separator = text[4];
        advance(&rows->cursor, after_line(text));
    } else {
        choose_separator(text, table_file(rows), &rows->separator);
    }
}

static void keep_last_comment(table *rows) {
    const char *last = NULL;
    for (const char *line = rows->cursor.at; is_comment_line(line); line = after_line(line)) {
        last = line;
    }
    if (last != NULL &&
        row_split(&rows->comment, last + strspn(last, "#%/ \t"), rows->separator) != NULL) {
        rows->comment.width = 0;
    }
    rows->comment.where = rows->cursor.where;
    rows->top = rows->cursor;
}

/* Later rows win a tie, since captions come first. A single field wins only if no row has more. */
void table_measure(table *rows) {
    size_t width = 0;
    size_t most = 0;
    for (size_t i = 0; i < rows->sample_count; i++) {
        size_t count = 0;
        for (size_t j = 0; j <= i; j++) {
            count += rows->sample[j].width == rows->sample[i].width;
        }
        if (rows->sample[i].width > 1 ? count >= most || width == 1 : width <= 1) {
            most = count;
            width = rows->sample[i].width;
        }
    }
    rows->width = width;
}

bool table_open(table *rows, const source *input, char separator) {
    *rows = (table){.separator = separator, .cursor = {input->text.data, {input->where.file, 1}}};
    rows->sample = allocate(SAMPLE_ROWS, sizeof *rows->sample);
    settle_separator(rows);
    keep_last_comment(rows);
    while (rows->sample_count < SAMPLE_ROWS && read_row(rows, &rows->sample[rows->sample_count])) {
        rows->sample_count++;
    }
    table_measure(rows);
    return !rows->failed;
}

sample table_sample(const table *rows, const row *header, size_t first) {
    return (sample){header,
                    rows->sample + first,
                    rows->sample_count - first,
                    header != NULL ? header->width : rows->width,
                    rows->known,
                    false};
}

void table_start(table *rows) {
    rows->cursor = rows->top;
    if (rows->next > 0) {
        advance(&rows->cursor, rows->sample[rows->next - 1].end);
    }
}

/* Files that were joined end to end repeat their header. */
static bool repeats_header(const table *rows, const row *cells) {
    const row *header = rows->header;
    return header != NULL && cells->end - cells->start == header->end - header->start &&
           memcmp(cells->start, header->start, (size_t)(cells->end - cells->start)) == 0;
}

const row *table_next(table *rows) {
    while (read_row(rows, &rows->current)) {
        if (!repeats_header(rows, &rows->current)) {
            return &rows->current;
        }
        warning_at(rows->current.where, "skipped a repeat of the header");
    }
    return NULL;
}

/* Whether the text is like 08:30, 2024-01-31 or 31/01/24. 1/1/2, 3:1 and addresses are names. */
static bool is_time(const char *text) {
    const char *colon = strchr(text, ':');
    const bool clock = colon != NULL && is_digit(colon[1]) && is_digit(colon[2]) &&
                       strcspn(text, ":") < strcspn(text, ".") && strstr(text, "::") == NULL &&
                       strspn(colon, "0123456789:") <= strlen(":00:00");
    const bool date = strlen(text) >= 8 &&
                      (strchr(text, '/') != strrchr(text, '/') ||
                       (strspn(text, "0123456789") == 4 && text[4] == '-' && text[7] == '-'));
    return is_digit(*text) && text[strspn(text, "0123456789:/-+. TZAPM")] == '\0' &&
           (clock || date);
}

static value_form form_of(const char *text) {
    double value = 0;
    if (parse_real(text, &value)) {
        return floor(value) < value             ? FORM_FRACTION
               : value >= 1900 && value <= 2100 ? FORM_YEAR
                                                : FORM_WHOLE;
    }
    if (!has_digit(text)) {
        return *text != '\0' ? FORM_WORD : FORM_BLANK;
    }
    const squashed stem = squash(text, "0123456789");
    const bool is_port = is_listed(stem.text, strchr(text, '/') != NULL
                                                  ? "gi gigabitethernet ge xe te fa eth ethernet"
                                                  : "eth ethernet swp");
    return is_time(text) ? FORM_TIME : is_port ? FORM_PORT : FORM_CODE;
}

profile profile_column(const sample *data, size_t column) {
    profile found = {.counts_up = data->count > 2};
    name_set seen = {0};
    uint64_t last = 0;
    for (size_t i = 0; i < data->count; i++) {
        const char *text = row_field(&data->rows[i], column);
        uint64_t number = 0;
        found.counts_up &=
            parse_count(text + strcspn(text, "0123456789"), &number) && (i == 0 || number > last);
        last = number;
        found.forms[form_of(text)]++;
        found.sites += data->known != NULL &&
                       row_find_vertex(&data->rows[i], column, data->known) != KECM_NO_VERTEX;
        names_add(&seen, text);
    }
    const size_t numbers =
        found.forms[FORM_WHOLE] + found.forms[FORM_YEAR] + found.forms[FORM_FRACTION];
    found.texts = data->count - numbers - found.forms[FORM_BLANK];
    found.is_numeric = 2 * numbers > data->count;
    found.is_key = seen.count == data->count;
    found.counts_rows = found.counts_up && last <= data->count;
    names_free(&seen);
    return found;
}

bool table_is_matrix(const table *rows) {
    const size_t size = rows->width < SAMPLE_ROWS ? rows->width : SAMPLE_ROWS - 1;
    if (size < 3 || rows->sample_count < size || rows->sample_count > size + 1) {
        return false;
    }
    const row *top = &rows->sample[0];
    if (same_word(row_field(top, 0), "source") && same_word(row_field(top, 1), "target")) {
        return false; /* as -o writes it: links may have zeros on the diagonal too */
    }
    const size_t below = rows->sample_count > size && !parse_real(row_field(top, 0), NULL);
    bool bare = rows->sample_count == size + below || rows->sample_count == SAMPLE_ROWS;
    bool labelled = !parse_real(row_field(top, 0), NULL);
    for (size_t i = 0; i < size; i++) {
        const row *cells = &rows->sample[i];
        double diagonal = 1;
        bare = bare && parse_real(row_field(cells + below, i), &diagonal) && !(diagonal > 0);
        labelled = labelled && same_word(row_field(cells, 0), row_field(top, i)) &&
                   (i == 0 || parse_real(row_field(cells, i), NULL));
    }
    return bare || labelled;
}

/*
 * Finds the columns with a comma that can only be a decimal one, as in 2,5. Semicolons are the sign
 * of a country with decimal commas, so there one column speaks for all.
 */
static void find_decimal_commas(table *rows) {
    rows->decimal_commas = allocate(MAX_COLUMNS, sizeof *rows->decimal_commas);
    for (const row *cells = rows->sample; cells < rows->sample + rows->sample_count; cells++) {
        for (size_t column = 0; column < cells->width; column++) {
            const char *text = row_field(cells, column);
            rows->decimal_commas[rows->separator == ';' ? 0 : column] |=
                strchr(text, ',') != NULL && parse_plain_real(text, NULL);
        }
    }
}

bool table_check_mark(table *rows, const row *cells, size_t column) {
    const char *text = row_field(cells, column);
    if (rows->decimal_commas == NULL) {
        find_decimal_commas(rows);
    }
    const bool unclear = rows->decimal_commas[rows->separator == ';' ? 0 : column]
                             ? could_be_thousands(text, '.')
                             : could_be_thousands(text, ',') && rows->separator != ';';
    return !unclear || fail_at(cells->where,
                               "'%s' is ambiguous: drop the mark if it separates thousands, or "
                               "add a 0 at the end if it is a decimal one",
                               text);
}

bool table_number(const row *cells, size_t column, const char *meaning, double *value) {
    const char *text = row_field(cells, column);
    if (*text == '\0') {
        return fail_at(cells->where, "the %s in column %zu is missing", meaning, column + 1);
    }
    return parse_real(text, value) ||
           fail_at(cells->where,
                   "the %s '%.80s' is not a plain finite number such as 1234.5, with no unit or "
                   "thousands separator",
                   meaning, text);
}

bool table_amount(table *rows, const row *cells, size_t column, const char *meaning,
                  double *value) {
    return table_number(cells, column, meaning, value) && table_check_mark(rows, cells, column) &&
           (*value >= 0 ||
            fail_at(cells->where, "the %s %.80s is negative", meaning, row_field(cells, column)));
}

const char *table_title(table *rows, size_t column) {
    buffer title = {0};
    while (rows->titles.count <= column) {
        buffer_set(&title, row_field(rows->header, rows->titles.count));
        while (title.length == 0 || names_find(&rows->titles, title.data) != NO_NAME) {
            buffer_printf(&title, "%s_%" PRIu32, title.length == 0 ? "column" : "",
                          rows->titles.count + 1);
        }
        names_add(&rows->titles, title.data);
    }
    buffer_free(&title);
    return names_get(&rows->titles, (uint32_t)column);
}

bool table_check_width(const table *rows, const row *cells) {
    const size_t width = table_width(rows);
    return cells->width <= width ||
           fail_at(cells->where,
                   "%zu fields, where %s %zu; put quotes around a value that holds %s",
                   cells->width, rows->header != NULL ? "the header has" : "most rows have", width,
                   rows->separator == ' ' ? "a space" : "the separator");
}

void table_close(table *rows) {
    for (size_t i = 0; i < SAMPLE_ROWS; i++) {
        row_free(&rows->sample[i]);
    }
    free(rows->sample);
    free(rows->decimal_commas);
    row_free(&rows->comment);
    row_free(&rows->current);
    names_free(&rows->titles);
    names_free(&rows->hash_names);
}
