#include "read/row.h"

#include "base/limits.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct splitter {
    row *out;
    const char *at;
    char separator;
} splitter;

static bool ends_line(char c) {
    return c == '\0' || c == '\n';
}

static bool ends_field(const splitter *s, char c) {
    return ends_line(c) || c == s->separator || (s->separator == ' ' && c == '\t');
}

static const char *skip_padding(const splitter *s, const char *text) {
    while ((*text == ' ' || *text == '\t') && !ends_field(s, *text)) {
        text++;
    }
    return text;
}

static const char *read_double_quoted(splitter *s) {
    for (s->at++; *s->at != '"' || s->at[1] == '"'; s->at++) {
        if (*s->at == '\0' || (*s->at == '\n' && s->separator == ' ') ||
            s->at - s->out->start > MAX_LINE_BYTES) {
            return "a quote is never closed";
        }
        s->at += *s->at == '"';
        buffer_append(&s->out->text, s->at, 1);
    }
    s->at = skip_padding(s, s->at + 1);
    return ends_field(s, *s->at) ? NULL : "text follows a closing quote; write \"\" for a quote";
}

/* These marks also occur in names, so they are quotes only if they enclose a whole field. */
static bool read_loosely_quoted(splitter *s, const char *opening, const char *closing) {
    if (*s->at != *opening || !starts_with(s->at, opening)) {
        return false;
    }
    const char *start = s->at + strlen(opening);
    const char *end = start;
    while (!ends_line(*end) && !starts_with(end, closing) && !starts_with(end, opening)) {
        end++;
    }
    if (!starts_with(end, closing) || !ends_field(s, *skip_padding(s, end + strlen(closing)))) {
        return false;
    }
    buffer_append(&s->out->text, start, (size_t)(end - start));
    s->at = skip_padding(s, end + strlen(closing));
    return true;
}

size_t tuple_length(const char *text) {
    size_t depth = *text == '(';
    bool has_comma = false;
    size_t length = depth;
    for (; depth > 0 && !ends_line(text[length]) && length < MAX_NAME_BYTES; length++) {
        depth += text[length] == '(';
        depth -= text[length] == ')';
        has_comma |= text[length] == ',' && text[length + 1] == ' ';
    }
    return depth == 0 && has_comma ? length : 0;
}

static void read_bare(splitter *s) {
    const char *start = s->at;
    s->at += s->separator == ' ' ? tuple_length(start) : 0;
    while (!ends_field(s, *s->at)) {
        s->at++;
    }
    buffer_append(&s->out->text, start, (size_t)(s->at - start));
}

/* Trims the field just read, and drops the apostrophe that keeps a spreadsheet from computing. */
static void finish_field(const splitter *s, field *cell) {
    buffer *text = &s->out->text;
    while (text->length > cell->start &&
           (text->data[text->length - 1] == ' ' || text->data[text->length - 1] == '\t')) {
        text->length--;
    }
    buffer_append(text, "", 1);
    const char *value = skip_blanks(text->data + cell->start);
    value += s->separator != ' ' && *value == '\'' && looks_like_formula(value);
    cell->start = (size_t)(value - text->data);
}

static const char *read_field(splitter *s, field *cell) {
    const char *problem = NULL;
    *cell = (field){s->out->text.length, true};
    s->at = skip_padding(s, s->at);
    if (*s->at == '"') {
        problem = read_double_quoted(s);
    } else if (!read_loosely_quoted(s, "'", "'") &&
               !read_loosely_quoted(s, "\xE2\x80\x9C", "\xE2\x80\x9D")) {
        cell->quoted = false;
        read_bare(s);
    }
    finish_field(s, cell);
    return problem;
}

/* Between blanks, passes the arrow of "a -- b", a comment, and the attributes NetworkX writes. */
static void skip_decoration(splitter *s, size_t count) {
    static const char *const arrows[] = {"-- ", "-> ", "<-> ", "- "};
    s->at = skip_blanks(s->at);
    for (size_t i = 0; count == 1 && *s->at < 'A' && i < COUNT_OF(arrows); i++) {
        if (starts_with(s->at, arrows[i]) && !ends_line(*skip_blanks(s->at + strlen(arrows[i])))) {
            s->at = skip_blanks(s->at + strlen(arrows[i]));
            break;
        }
    }
    if (count >= 2 && ((*s->at == '#' && !is_digit(s->at[1])) || *s->at == '{')) {
        s->out->dictionary = *s->at == '{' ? s->at : NULL;
        while (!ends_line(*s->at)) {
            s->at++;
        }
    }
}

const char *row_split(row *out, const char *text, char separator) {
    splitter s = {out, text, separator};
    row_clear(out);
    out->start = text;
    out->end = after_line(text);
    if (out->end - text > MAX_LINE_BYTES + 1) {
        return "the line is longer than the limit of 1048576 bytes";
    }
    for (size_t count = 0;; count++) {
        if (separator == ' ') {
            skip_decoration(&s, count);
        }
        if (ends_line(*s.at)) {
            out->count +=
                count > 0 && count < MAX_COLUMNS && separator != ' ' && s.at[-1] == separator;
            break;
        }
        if (count == MAX_COLUMNS) {
            return "more columns than the limit of 4096";
        }
        out->fields = reserve(out->fields, &out->capacity, count + 1, sizeof *out->fields);
        const char *problem = read_field(&s, &out->fields[count]);
        if (problem != NULL) {
            return problem;
        }
        if (out->text.data[out->fields[count].start] != '\0') {
            out->width = count + 1;
        }
        out->count = count + 1;
        s.at += !ends_line(*s.at);
    }
    out->end = after_line(s.at);
    return NULL;
}

void row_clear(row *cells) {
    buffer_clear(&cells->text);
    cells->width = cells->count = 0;
    cells->dictionary = NULL;
}

void row_append(row *cells, const char *text) {
    cells->fields =
        reserve(cells->fields, &cells->capacity, cells->count + 1, sizeof *cells->fields);
    cells->fields[cells->count++] = (field){cells->text.length, true};
    cells->width = cells->count;
    buffer_append(&cells->text, text, strlen(text) + 1);
}

const char *row_field(const row *cells, size_t column) {
    return cells != NULL && column < cells->width ? cells->text.data + cells->fields[column].start
                                                  : "";
}

bool has_numbers(const row *cells) {
    for (size_t column = 0; column < cells->width; column++) {
        if (parse_real(row_field(cells, column), NULL)) {
            return true;
        }
    }
    return false;
}

kecm_vertex row_find_vertex(const row *cells, size_t column, network *net) {
    const char *name = row_field(cells, column);
    const kecm_vertex v = network_find(net, name);
    return v != KECM_NO_VERTEX ? v : network_find(net, UNPADDED(name));
}

named_value row_value(const row *cells, size_t column, const char *key) {
    const char *text = row_field(cells, column);
    const bool quoted = column < cells->width && cells->fields[column].quoted;
    return (named_value){key, text, quoted ? VALUE_TEXT : type_of_text(text), false};
}

bool row_vertex(const row *cells, size_t column, network *net, bool may_add, kecm_vertex *v) {
    const char *name = row_field(cells, column);
    if (*name == '\0') {
        return fail_at(cells->where, "column %zu should name a vertex, but is empty", column + 1);
    }
    char integer[INTEGER_BYTES];
    if (!cells->fields[column].quoted && unpad_integer(name, integer) == integer &&
        network_find(net, name) == KECM_NO_VERTEX) {
        name = integer;
    }
    return may_add ? network_add(net, name, cells->where, v)
                   : network_require(net, name, cells->where, v);
}

void row_free(row *cells) {
    buffer_free(&cells->text);
    free(cells->fields);
    *cells = (row){0};
}

bool is_blank_line(const char *line) {
    while (!ends_line(*line) && strchr(SEPARATORS, *line) != NULL) {
        line++;
    }
    return ends_line(*line);
}

bool is_comment_line(const char *line) {
    line = skip_blanks(line);
    return *line == '#' || *line == '%' || (*line == '/' && line[1] == '/') ||
           (*line == '`' && starts_with(line, "```"));
}

bool looks_like_formula(const char *text) {
    text += strspn(text, "'");
    text += strspn(text, " \n"); /* which a spreadsheet may trim */
    return *text != '\0' && strchr("=+-@\t\r", *text) != NULL && !parse_real(text, NULL);
}
